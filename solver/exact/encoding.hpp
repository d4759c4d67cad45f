#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "solver/bounds/distances.hpp"
#include "solver/bounds/propagation.hpp"
#include "solver/deadline.hpp"
#include "solver/exact/formula.hpp"
#include "solver/exact/mode_literals.hpp"

namespace tauplus::solver {

struct EncodingOptions {
  std::size_t memory_limit = 0;
  /// Distances that hold in all schedules. They show which activities never overlap, which makes
  /// the formula much smaller. Not for use with `switches`.
  const Distances* distances = nullptr;
  /// Puts each side of each lag, and each resource, under a literal of its own.
  bool switches = false;
  /// All finish by this time. Windows of starts say so only where durations are fixed.
  Time end = INT64_MAX;
  /// Adds what `end` and the budgets imply for the modes. Not for use with `switches`.
  bool knapsacks = false;
};

/// The time-indexed order encoding: a variable for "activity j starts at t or earlier" for each t
/// in its window, the same for its finish if its duration depends on the mode, and one for each
/// mode. The formula's models are exactly the valid schedules within the windows, including those
/// that are not left-shifted.
class Encoding {
 public:
  /// A start or a finish. Variable `first + t - earliest` says that it lies at t or earlier.
  struct Event {
    Time earliest = 0;
    Time latest = 0;
    Literal first = 0;

    Literal by(Time period) const {
      if (period < earliest) return never;
      if (period >= latest) return always;
      return first + static_cast<Literal>(period - earliest);
    }
  };

  /// None if it would pass the memory limit, or the deadline passes. No window may be empty.
  static std::optional<Encoding> make(const Project& project, const Windows& windows,
                                      const EncodingOptions& options,
                                      const Deadline& deadline = {});

  const Formula& formula() const { return formula_; }
  const Event& start(std::size_t activity) const { return starts_[activity]; }
  const Event& finish(std::size_t activity) const { return finishes_[activity]; }
  const ModeLiterals& modes() const { return modes_; }

  /// `always` without switches.
  Literal lag_switch(LagSide side) const;
  Literal resource_switch(std::size_t resource) const;

  /// The starts in a model; modes() has the modes.
  Starts decode(const std::function<bool(Literal)>& is_true) const;

 private:
  friend class ResourceEncoder;

  Encoding(const Project& project, std::size_t memory_limit);
  Event add_event(Time earliest, Time latest);
  void add_events(const Project& project, const Windows& windows, const EncodingOptions& options);
  void add_durations(const Project& project, std::size_t activity);
  void add_lag(const Lag& lag, Literal guard);
  void add_distance(const Event& from, const Event& to, Time length,
                    const std::array<Literal, 3>& guards = {always, always, always});

  Formula formula_;
  ModeLiterals modes_;
  std::vector<Event> starts_, finishes_;
  Literal first_lag_switch_ = 0;
  Literal first_resource_switch_ = 0;
};

}  // namespace tauplus::solver
