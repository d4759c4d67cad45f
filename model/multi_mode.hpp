#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace tauplus {

/// A non-renewable resource: the chosen modes together may use no more than `limit`.
struct Budget {
  std::string name;
  Amount limit = 0;
  bool operator==(const Budget&) const = default;
};

/// One way to carry out an activity.
struct Mode {
  Time duration = 0;
  std::vector<Request> requests;
  /// An amount for each budget.
  std::vector<Amount> consumption;
  bool operator==(const Mode&) const = default;
};

/// An instance whose activities may have several modes, which draw on budgets. Choosing a mode for
/// each activity turns it into a plain instance. A plain instance is held at no extra cost.
class MultiModeInstance {
 public:
  explicit MultiModeInstance(Instance plain);
  /// `modes` has a list for each activity of `network`, whose own durations and requests are
  /// ignored. Throws ModelError as Instance does, for any mode.
  MultiModeInstance(InstanceData network, std::vector<std::vector<Mode>> modes,
                    std::vector<Budget> budgets);

  /// The name, horizon, resources, ids, windows and lags, with every activity in its first mode.
  const Instance& base() const& { return base_; }
  Instance base() && { return std::move(base_); }
  const std::vector<Budget>& budgets() const { return budgets_; }
  /// Those of base(), and those that hold in other modes only.
  const std::vector<Lag>& lags() const { return has_mode_lags() ? lags_ : base_.lags(); }
  /// Whether some lag holds in certain modes only.
  bool has_mode_lags() const { return !lags_.empty(); }

  /// One mode for each activity and no budgets, so that base() says everything.
  bool is_plain() const { return modes_.empty(); }
  /// Whether some activity has more than one mode.
  bool has_choices() const;
  std::size_t mode_count(std::size_t activity) const;
  Mode mode(std::size_t activity, std::size_t index) const;

  /// Both throw Error unless `choice` holds an existing mode for each activity.
  Instance with_modes(const ModeChoice& choice) const;
  /// What the chosen modes use of each budget.
  std::vector<Amount> consumption(const ModeChoice& choice) const;

  bool operator==(const MultiModeInstance&) const = default;

 private:
  void check(const ModeChoice& choice) const;

  /// Empty unless some lag depends on modes.
  std::vector<Lag> lags_;
  Instance base_;
  std::vector<std::vector<Mode>> modes_;
  std::vector<Budget> budgets_;
};

/// How to choose modes where one is needed for each activity.
enum class ModeRule : std::uint8_t {
  /// The first listed.
  first,
  /// The shortest, or the longest, of those whose requests fit the capacities.
  shortest,
  longest,
  /// The shortest, then changed until the budgets hold.
  feasible,
};

/// Throws Error, with the list of rules, on an unknown name.
ModeRule parse_mode_rule(std::string_view name);
std::string_view mode_rule_name(ModeRule rule);

/// The same on every run. Only `feasible` heeds the budgets, and it throws Error if its search
/// finds no choice within them.
ModeChoice choose_modes(const MultiModeInstance& instance, ModeRule rule);

}  // namespace tauplus
