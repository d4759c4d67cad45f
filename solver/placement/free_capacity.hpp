#pragma once

#include <cstddef>
#include <vector>

#include "solver/placement/packed_requests.hpp"
#include "solver/placement/step_table.hpp"

namespace tauplus::solver {

/// What is left of each resource in each period while a schedule is built. It is a table with a
/// word for each period, or a StepTable, as the requests have chosen.
class FreeCapacity {
 public:
  /// `requests` must outlive this. Call set_capacities before placing anything.
  explicit FreeCapacity(const PackedRequests& requests);
  FreeCapacity(const FreeCapacity&) = delete;
  FreeCapacity& operator=(const FreeCapacity&) = delete;

  /// One profile per resource, none above the instance's largest capacity. Frees everything.
  void set_capacities(const std::vector<Profile>& capacities);
  /// Frees everything, given that nothing placed ends after `end`.
  void clear(Period end);

  /// Places the activity at its first start from `first` to `last` that fits and returns that
  /// start, or more than `last` if there is none. It must end within the table when at `last`.
  Period place(std::size_t activity, Period first, Period last) {
    if (by_steps_) return steps_.place(demands_[activity], first, last);
    return kernel_.place(planes_, demands_[activity], first, last);
  }
  /// Places the activity at a start that is known to fit.
  void take(std::size_t activity, Period start) {
    by_steps_ ? steps_.take(demands_[activity], start)
              : kernel_.take(planes_, demands_[activity], start);
  }
  void give_back(std::size_t activity, Period start) {
    by_steps_ ? steps_.give_back(demands_[activity], start)
              : kernel_.give_back(planes_, demands_[activity], start);
  }

 private:
  const PackedRequests& requests_;
  const Demand* demands_;
  bool by_steps_;
  StepTable steps_;
  Kernel kernel_ = select_kernel();
  std::vector<Word> capacities_;
  std::vector<Word> storage_;
  Planes planes_;
};

}  // namespace tauplus::solver
