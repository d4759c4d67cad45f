#pragma once

#include <cstddef>
#include <vector>

#include "solver/placement/packed_requests.hpp"

namespace tauplus::solver {

/// Free capacities as a list of steps for each plane, with the kernel's words. The cost of a
/// placement grows with the steps that it passes, and not with the size of the times.
class StepTable {
 public:
  /// As in FreeCapacity, which this serves.
  void set_capacities(const PackedRequests& requests, const std::vector<Profile>& capacities);
  void clear();
  Period place(const Demand& demand, Period first, Period last);
  void take(const Demand& demand, Period start);
  void give_back(const Demand& demand, Period start);

 private:
  /// It lasts until the next one. The last of a list only marks the end.
  struct Step {
    Period from = 0;
    Word free = 0;
  };
  struct Plane {
    std::vector<Step> capacity;
    /// What is free, up to step `copied` of the capacity. Later steps are copied when they are
    /// needed, so that a long calendar slows neither insertions nor clearing.
    std::vector<Step> steps;
    std::size_t copied = 0;

    void cover(Period end);
    std::size_t step_at(Period time) const;
    /// The first time from `first` on at which the run fits, or one past `last`.
    Period first_fit(const Run& run, Period first, Period last, std::size_t& step);
    /// Adds `change` to `length` periods that begin at `begin`, within `step`.
    void add(std::size_t step, Period begin, Period length, Word change);
  };

  void add(const Demand& demand, Period start, bool taking);

  std::vector<Plane> planes_;
};

}  // namespace tauplus::solver
