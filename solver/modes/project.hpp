#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/multi_mode.hpp"

namespace tauplus::solver {

using LagSide = Explanation::LagSide;

/// One side of a lag as a lag without `within`. The maximum becomes a minimum the other way round.
Lag one_side(const Lag& lag, bool within);

/// Calls visit(one_side, side) for each minimum and each maximum.
template <typename Visit>
void for_each_side(const std::vector<Lag>& lags, Visit&& visit) {
  for (std::size_t k = 0; k < lags.size(); ++k) {
    visit(one_side(lags[k], false), LagSide{k, false});
    if (lags[k].within) visit(one_side(lags[k], true), LagSide{k, true});
  }
}

/// The solver's view of an instance, with or without modes. Cheap to copy. A plain instance is not
/// copied at all, and must outlive the view.
class Project {
 public:
  Project(const Instance& plain) : relaxation_(&plain) {}
  explicit Project(const MultiModeInstance& instance);

  /// One mode each and no budgets.
  bool is_plain() const { return tables_ == nullptr; }
  std::size_t size() const { return relaxation_->size(); }
  const std::vector<Lag>& lags() const { return tables_ ? tables_->lags : relaxation_->lags(); }
  std::span<const Budget> budgets() const {
    return tables_ ? std::span(tables_->budgets) : std::span<const Budget>();
  }

  /// A plain instance in which the starts of any schedule, in any modes, are valid. So its bounds,
  /// windows and distances hold over all modes. It has the ids, resources, release dates, deadlines
  /// and horizon, and for a plain project it is the instance itself.
  const Instance& relaxation() const { return *relaxation_; }
  /// The sides of lags() that one of the relaxation's stands for.
  std::vector<LagSide> origins(LagSide relaxed) const {
    return tables_ ? tables_->origins[relaxed.lag] : std::vector{relaxed};
  }

  /// Each mode of each activity as an activity of its own, in order.
  const Instance& alternatives() const { return tables_ ? *tables_->alternatives : *relaxation_; }
  /// The index there of the activity's first mode. For size(), the number of alternatives.
  std::size_t first_alternative(std::size_t activity) const {
    return tables_ ? tables_->first[activity] : activity;
  }
  std::span<const Activity> modes(std::size_t activity) const {
    const Activity* all = alternatives().activities().data();
    return {all + first_alternative(activity), all + first_alternative(activity + 1)};
  }
  Amount consumption(std::size_t activity, std::size_t mode, std::size_t budget) const {
    return tables_->consumption[(first_alternative(activity) + mode) * budgets().size() + budget];
  }
  Time shortest(std::size_t activity) const {
    return tables_ ? tables_->shortest[activity] : relaxation_->activity(activity).duration;
  }
  Time longest(std::size_t activity) const {
    return tables_ ? tables_->longest[activity] : shortest(activity);
  }

  /// `chosen` may be empty if the project is plain.
  Time makespan(const Starts& starts, const ModeChoice& chosen) const;

 private:
  struct Tables {
    std::optional<Instance> alternatives, relaxation;
    std::vector<std::size_t> first;
    std::vector<Amount> consumption;
    std::vector<Time> shortest, longest;
    std::vector<Lag> lags;
    std::vector<Budget> budgets;
    std::vector<std::vector<LagSide>> origins;
  };

  const Instance* relaxation_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace tauplus::solver
