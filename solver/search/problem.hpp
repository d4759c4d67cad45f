#pragma once

#include <cstddef>
#include <vector>

#include "solver/bounds/root_bounds.hpp"
#include "solver/search/mode_space.hpp"

namespace tauplus::solver {

/// An instance prepared for the search. Immutable, so threads share it.
///
/// Past the horizon, and before period 0, every resource is given its largest capacity. A list that
/// does not fit thus still gets a length, which tells the search how far off it is.
class Problem {
 public:
  /// All that differs between forward and backward scheduling.
  struct Side {
    PackedRequests requests;
    DispatchNetwork network;
    /// The least time before each activity's start, and from its start to the end.
    std::vector<Period> heads, tails;
    /// The tail of each alternative.
    std::vector<Period> mode_tails = {};
    /// The time that must follow each activity's finish: backward, its release date.
    std::vector<Period> margins = {};
  };

  /// Throws Error if the tables would be too large. `network`, `distances` and `bounds` are
  /// those of the project's relaxation. The tables also hold a warm start that ends by `warm_end`.
  Problem(const Project& project, const LagNetwork& network, const Distances* distances,
          const RootBounds& bounds, std::size_t memory_limit, Time warm_end = 0);

  const Project& project() const { return project_; }
  /// The project's relaxation.
  const Instance& instance() const { return project_.relaxation(); }
  bool has_modes() const { return !project_.is_plain(); }
  const ModeSpace& modes() const { return modes_; }
  Index size() const { return static_cast<Index>(durations_.size()); }
  /// The shortest.
  const std::vector<Period>& durations() const { return durations_; }
  const Period* durations(const Assignment& modes) const {
    return has_modes() ? modes.durations.data() : durations_.data();
  }
  double mean_duration() const { return mean_duration_; }
  bool has_deadlines() const { return has_deadlines_; }
  /// The starts that the deadlines and the horizon allow at the latest.
  const std::vector<Period>& latest_starts() const { return latest_starts_; }
  /// Valid schedules end by this time.
  Period horizon() const { return horizon_; }
  const Side& side(Direction direction) const {
    return direction == Direction::forward ? forward_ : backward_;
  }
  /// Forward, or backward from `end`.
  std::vector<Profile> capacities(Direction direction, Period end) const;

  /// Whether a schedule stays valid when it is moved later.
  bool is_shiftable() const { return shiftable_; }
  /// Whether a capacity often falls so low that typical activities must wait even if alone. Never
  /// with repairs, whose penalty has the say.
  bool has_gaps() const { return has_gaps_; }
  /// Whether earliest starts can miss the optimum in every order.
  bool needs_delays() const { return needs_delays_; }
  /// Whether placing an activity can break its deadline, or a lag to one that is already placed.
  bool needs_repair() const { return forward_.network.has_checks || backward_.network.has_checks; }
  /// Each activity's work as a share of one period's capacities.
  const std::vector<float>& loads() const { return loads_; }
  /// The activities that lie on a cycle of lags with this one, itself included.
  const std::vector<Index>& cycle_structure(Index activity) const {
    return structures_[structure_of_[activity]];
  }

 private:
  Side make_side(const Instance& relaxed, const LagNetwork& network, const Distances* distances,
                 const RootBounds& bounds, Direction direction, std::size_t memory_limit) const;
  Side make_backward_side(const LagNetwork& network, const Distances* distances,
                          const RootBounds& bounds, std::size_t memory_limit) const;

  Project project_;
  Period horizon_;
  Side forward_, backward_;
  ModeSpace modes_;
  bool shiftable_, has_deadlines_, needs_delays_;
  bool has_gaps_ = false;
  double mean_duration_ = 0;
  std::vector<Period> durations_, latest_starts_;
  std::vector<float> loads_;
  std::vector<std::vector<Index>> structures_;
  std::vector<std::size_t> structure_of_;
};

}  // namespace tauplus::solver
