#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "model/instance.hpp"

namespace tauplus::solver {

/// Starts for some activities, and the capacity that they leave. It is held as steps, so that the
/// size of the times costs nothing.
class PartialSchedule {
 public:
  /// `instance` must outlive this.
  explicit PartialSchedule(const Instance& instance);

  std::optional<Time> start(std::size_t activity) const { return starts_[activity]; }
  /// No start is negative.
  void place(std::size_t activity, Time start);
  void remove(std::size_t activity);

  /// The start from `first` to `last` that is nearest to `wish` and at which the activity's
  /// requests fit; the earlier of two.
  std::optional<Time> nearest_fit(std::size_t activity, Time wish, Time first, Time last) const;

 private:
  void add_use(std::size_t activity, Time start, Amount sign);
  /// `start` if the activity fits there, else the next start in that direction at which it might.
  Time skip_shortage(std::size_t activity, Time start, bool later) const;

  const Instance& instance_;
  std::vector<std::optional<Time>> starts_;
  /// For each resource, what is free from each time on.
  std::vector<std::map<Time, Amount>> free_;
};

}  // namespace tauplus::solver
