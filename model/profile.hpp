#pragma once

#include <span>
#include <vector>

#include "model/units.hpp"

namespace tauplus {

/// An amount for each period from 0 on, held as steps: its size follows the number of changes, not
/// the number of periods. The last value holds forever.
class Profile {
 public:
  struct Step {
    Time from = 0;
    Amount value = 0;
    bool operator==(const Step&) const = default;
  };

  /// All three ways to make a profile throw Error on a value outside 0 to max_amount.
  Profile(Amount constant = 0);
  static Profile per_period(std::span<const Amount> values);
  /// The steps start at period 0 and strictly ascend.
  static Profile from_steps(std::vector<Step> steps);

  /// Never empty, starts at 0, and neighbours differ in value.
  std::span<const Step> steps() const { return steps_; }
  bool is_constant() const { return steps_.size() == 1; }
  Amount at(Time period) const;

  /// The extremes over all periods.
  Amount min() const;
  Amount max() const;
  /// The total over periods 0 to `end`, exclusive.
  Work sum(Time end) const;
  /// One value for each of the first `length` periods.
  std::vector<Amount> values(Time length) const;
  /// Without the steps from `length` on; the first step always stays.
  Profile truncated(Time length) const;

  /// Calls visit(begin, end, value) for each run of equal values before `length`.
  template <typename Visit>
  void for_each_run(Time length, Visit&& visit) const {
    for (std::size_t k = 0; k < steps_.size() && steps_[k].from < length; ++k) {
      const bool last = k + 1 == steps_.size() || steps_[k + 1].from > length;
      visit(steps_[k].from, last ? length : steps_[k + 1].from, steps_[k].value);
    }
  }

  bool operator==(const Profile&) const = default;

 private:
  explicit Profile(std::vector<Step> steps);

  std::vector<Step> steps_;
};

}  // namespace tauplus
