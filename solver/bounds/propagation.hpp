#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "solver/bounds/lone_fit.hpp"

namespace tauplus::solver {

/// The first and the last start that each activity can have.
struct Windows {
  Starts earliest;
  Starts latest;
};

/// Narrows start windows without losing any schedule. The rules are the lags; pairs of activities
/// that cannot overlap; starts that do not fit beside the parts of other activities that are
/// certain (time-tabling); and the work that must be done before, or after, each period.
class Propagation {
 public:
  /// Both must outlive this, and the lags must have no positive cycle.
  Propagation(const Instance& instance, const LagNetwork& network);

  /// The windows of the schedules that end by `deadline`, given starts that none precedes; none if
  /// there is no such schedule. Rules are skipped once the effort is spent.
  std::optional<Windows> narrow(const Starts& earliest, Time deadline, Effort effort);

 private:
  /// A request period by period, and the part of it that is certain, from the latest start on.
  struct Use {
    std::size_t resource = 0;
    std::size_t offset = 0;
  };

  Time duration(std::size_t j) const { return instance_.activity(j).duration; }
  std::span<const Use> uses(std::size_t j) const;
  bool raise(std::size_t j, Time start);
  bool lower(std::size_t j, Time start);
  bool apply_lags();
  bool apply_clashes();
  bool apply_time_table();
  void reserve_certain_part(std::size_t j);
  void release_certain_part(std::size_t j);
  bool fits(std::size_t j, Time start);
  bool work_fits();

  const Instance& instance_;
  const LagNetwork& network_;
  /// The least time from each start to the end of the project.
  std::vector<Time> tails_;
  std::vector<std::pair<std::size_t, std::size_t>> clashing_;
  /// Whether the requests are small enough to be held period by period.
  bool tabulated_ = false;
  std::vector<Use> uses_;
  /// Where each activity begins in uses_.
  std::vector<std::size_t> first_use_;
  /// From each Use::offset on: the request, and its certain part.
  std::vector<Amount> amounts_, certain_;

  Windows windows_;
  Time deadline_ = 0;
  Effort effort_ = 0;
  bool changed_ = false;
  /// For each resource and period, the capacity less the certain parts.
  std::vector<Amount> free_;
  /// The periods over which each activity's certain part has been taken from free_.
  std::vector<std::pair<Time, Time>> reserved_;
};

}  // namespace tauplus::solver
