#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "model/error.hpp"
#include "model/multi_mode.hpp"
#include "model/support/random.hpp"

namespace tauplus {
namespace {

constexpr std::array<std::string_view, 4> mode_rule_names{"first", "shortest", "longest",
                                                          "feasible"};

struct UsableMode {
  std::size_t index;
  Mode mode;
};

/// The modes that fit the capacities, or all if none does, from the shortest to the longest.
std::vector<UsableMode> usable_modes(const MultiModeInstance& instance, std::size_t activity) {
  std::vector<UsableMode> modes;
  for (std::size_t m = 0; m < instance.mode_count(activity); ++m) {
    modes.push_back({m, instance.mode(activity, m)});
  }
  const auto too_large = [&](const UsableMode& usable) {
    return std::any_of(usable.mode.requests.begin(), usable.mode.requests.end(), [&](auto& need) {
      return need.amount.max() > instance.base().resources()[need.resource].capacity.max();
    });
  };
  if (!std::all_of(modes.begin(), modes.end(), too_large)) std::erase_if(modes, too_large);
  std::sort(modes.begin(), modes.end(), [](const UsableMode& a, const UsableMode& b) {
    return std::tie(a.mode.duration, a.index) < std::tie(b.mode.duration, b.index);
  });
  return modes;
}

/// Meeting two budgets is NP-complete, so this is a local search from the shortest modes.
class BudgetSearch {
 public:
  BudgetSearch(const std::vector<Budget>& budgets, const std::vector<std::vector<UsableMode>>& all)
      : modes_(all), picks_(all.size()) {
    for (const Budget& budget : budgets) over_.push_back(-budget.limit);
    for (const auto& list : modes_) {
      for (std::size_t b = 0; b < over_.size(); ++b) over_[b] += list[0].mode.consumption[b];
    }
  }

  /// Positions in each activity's usable modes.
  std::optional<std::vector<std::size_t>> run() {
    Random random(1);
    for (std::size_t step = 0; step < 5'000'000 + 100 * modes_.size() && excess() > 0; ++step) {
      const std::size_t j = random.below(modes_.size());
      const Amount before = excess();
      const std::size_t old = pick(j, random.below(modes_[j].size()));
      // A worse choice is kept now and then, to leave a local minimum.
      const auto worse = static_cast<std::uint64_t>(std::max<Amount>(excess() - before, 0));
      if (worse > 0 && random.below(modes_.size() * std::min<std::uint64_t>(worse, 4)) > 0) {
        pick(j, old);
      }
    }
    if (excess() > 0) return std::nullopt;
    for (std::size_t j = 0; j < modes_.size(); ++j) {
      std::size_t position = 0;
      for (pick(j, position); excess() > 0;) pick(j, ++position);
    }
    return picks_;
  }

 private:
  Amount excess() const {
    Amount total = 0;
    for (const Amount amount : over_) total += std::max<Amount>(amount, 0);
    return total;
  }

  std::size_t pick(std::size_t j, std::size_t position) {
    for (std::size_t b = 0; b < over_.size(); ++b) {
      over_[b] +=
          modes_[j][position].mode.consumption[b] - modes_[j][picks_[j]].mode.consumption[b];
    }
    return std::exchange(picks_[j], position);
  }

  const std::vector<std::vector<UsableMode>>& modes_;
  std::vector<std::size_t> picks_;
  std::vector<Amount> over_;
};

}  // namespace

ModeRule parse_mode_rule(std::string_view name) {
  const auto* const found = std::find(mode_rule_names.begin(), mode_rule_names.end(), name);
  if (found == mode_rule_names.end()) {
    throw Error(fmt::format(
        "found the mode rule '{}', expected first, shortest, longest or feasible", name));
  }
  return static_cast<ModeRule>(found - mode_rule_names.begin());
}

std::string_view mode_rule_name(ModeRule rule) {
  return mode_rule_names.at(static_cast<std::size_t>(rule));
}

ModeChoice choose_modes(const MultiModeInstance& instance, ModeRule rule) {
  ModeChoice choice(instance.base().size());
  if (rule == ModeRule::first || instance.is_plain()) return choice;
  std::vector<std::vector<UsableMode>> modes;
  for (std::size_t j = 0; j < choice.size(); ++j) modes.push_back(usable_modes(instance, j));
  if (rule == ModeRule::feasible) {
    const auto picks = BudgetSearch(instance.budgets(), modes).run();
    if (!picks) throw Error("found no choice of modes within the budgets; there may be none");
    choice = *picks;
  }
  for (std::size_t j = 0; j < choice.size(); ++j) {
    choice[j] = (rule == ModeRule::longest ? modes[j].back() : modes[j][choice[j]]).index;
  }
  return choice;
}

}  // namespace tauplus
