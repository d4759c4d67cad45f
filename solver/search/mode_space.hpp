#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/support/random.hpp"
#include "solver/modes/project.hpp"
#include "solver/search/dispatch_network.hpp"

namespace tauplus::solver {

/// A mode for each activity, which only a ModeSpace changes. Empty for a plain project.
struct Assignment {
  /// Indices of the project's alternatives.
  std::vector<Index> chosen;
  std::vector<Period> durations;
  /// What is left of each budget; negative where it is overspent.
  std::vector<Amount> spare;
};

/// The modes as the search sees them, and the ways to change them. Immutable, so threads share it.
class ModeSpace {
 public:
  /// The project must be plain or have a choice.
  explicit ModeSpace(const Project& project);

  /// The activity's alternatives run from first(activity) to first(activity + 1).
  Index first(Index activity) const { return first_[activity]; }
  Period duration(Index alternative) const { return durations_[alternative]; }
  /// The worth of the work, budgets and time that it uses, in about the unit of durations.
  float price(Index alternative) const { return prices_[alternative]; }

  /// Every activity in its first mode.
  Assignment initial() const;
  void set(Assignment& modes, Index activity, Index alternative) const {
    const Amount* before = consumption(modes.chosen[activity]);
    const Amount* after = consumption(alternative);
    for (std::size_t b = 0; b < limits_.size(); ++b) modes.spare[b] += before[b] - after[b];
    modes.chosen[activity] = alternative;
    modes.durations[activity] = durations_[alternative];
  }
  /// Whether the change overspends no budget, or none further.
  bool affords(const Assignment& modes, Index from, Index to) const {
    bool within = true;
    for (std::size_t b = 0; b < limits_.size(); ++b) {
      const Amount more = consumption(to)[b] - consumption(from)[b];
      within &= more <= std::max<Amount>(modes.spare[b], 0);
    }
    return within;
  }
  /// What is overspent, in typical changes of one mode.
  float excess(const Assignment& modes) const { return excess_after(modes, 0, 0); }

  ModeChoice to_choice(const Assignment& modes) const;
  void set_all(Assignment& modes, const ModeChoice& choice) const;

  /// Another of the activity's alternatives, or its only one.
  Index draw_other(const Assignment& modes, Index activity, Random& random) const;
  /// Draws all modes, with a leaning to the cheap, and repairs the budgets.
  void draw(Assignment& modes, Random& random) const;
  /// Changes a drawn activity's mode, more often to a cheap one.
  void mutate(Assignment& modes, Random& random) const;
  /// Changes modes until the budgets hold, at little loss, or until it has tried so many.
  void repair(Assignment& modes, Random& random, int tries) const;

 private:
  const Amount* consumption(Index alternative) const {
    return consumption_.data() + alternative * limits_.size();
  }
  float excess_after(const Assignment& modes, Index from, Index to) const;
  void set_prices(const Project& project);

  std::vector<Index> first_;
  /// The activities with more than one mode.
  std::vector<Index> flexible_;
  /// For each alternative.
  std::vector<Period> durations_;
  std::vector<float> prices_;
  std::vector<Amount> consumption_;
  /// For each budget: its limit, and 1 over the typical difference between two modes.
  std::vector<Amount> limits_;
  std::vector<float> per_unit_;
  /// The typical difference between two modes' durations, to which the prices are scaled.
  float typical_price_ = 1;
};

}  // namespace tauplus::solver
