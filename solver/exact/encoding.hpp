#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "model/lag_network.hpp"
#include "solver/bounds/distances.hpp"
#include "solver/bounds/propagation.hpp"
#include "solver/deadline.hpp"
#include "solver/exact/formula.hpp"

namespace tauplus::solver {

struct EncodingOptions {
  std::size_t memory_limit = 0;
  /// Distances that hold in all schedules. They show which activities never overlap, which makes
  /// the formula much smaller. Not for use with `switches`.
  const Distances* distances = nullptr;
  /// Puts each side of each lag, and each resource, under a literal of its own.
  bool switches = false;
};

/// The time-indexed order encoding: a variable for "activity j starts at t or earlier" for each t
/// in its window. The formula's models are exactly the valid schedules within the windows,
/// including those that are not left-shifted.
class Encoding {
 public:
  /// None if it would pass the memory limit, or the deadline passes. No window may be empty.
  static std::optional<Encoding> make(const Instance& instance, const LagNetwork& network,
                                      Windows windows, const EncodingOptions& options,
                                      const Deadline& deadline = {});

  const Formula& formula() const { return formula_; }
  const Windows& windows() const { return windows_; }

  Literal starts_by(std::size_t activity, Time period) const {
    if (period < windows_.earliest[activity]) return never;
    if (period >= windows_.latest[activity]) return always;
    return first_start_[activity] + static_cast<Literal>(period - windows_.earliest[activity]);
  }
  /// `always` without switches.
  Literal lag_switch(Explanation::LagSide side) const;
  Literal resource_switch(std::size_t resource) const;

  Starts decode(const std::function<bool(Literal)>& is_true) const;

 private:
  friend class ResourceEncoder;

  Encoding(Windows windows, std::size_t memory_limit);
  void add_starts();
  void add_distance(std::size_t from, std::size_t to, Time length, Literal guard);

  Formula formula_;
  Windows windows_;
  std::vector<Literal> first_start_;
  Literal first_lag_switch_ = 0;
  Literal first_resource_switch_ = 0;
};

}  // namespace tauplus::solver
