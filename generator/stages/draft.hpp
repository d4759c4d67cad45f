#pragma once

#include <cstddef>
#include <vector>

#include "model/multi_mode.hpp"

namespace tauplus::generator {

/// An instance in the making. The stages work on `data`, which is the instance in the modes chosen
/// for its witness; the other modes wait beside it. A plain instance has nothing but `data`.
struct Draft {
  explicit Draft(InstanceData plain) : data(std::move(plain)) {}
  /// In the shortest modes.
  explicit Draft(const MultiModeInstance& instance);

  bool has_choices() const;
  /// Changes the modes that `data` shows.
  void choose(ModeChoice next);
  /// Lengthens the activity's shorter modes to its chosen one, so that a proof may count on it.
  void make_shortest(std::size_t activity);
  bool is_shortest(std::size_t activity) const;
  /// Moves the activity at order[k] to position k.
  void reorder(const std::vector<std::size_t>& order);

  /// `data`, and after its lags those of `mode_lags` that hold in the chosen modes.
  InstanceData fixed() const;
  /// With all modes, and `mode_lags` after the other lags.
  MultiModeInstance general() const;

  /// Its lags are those that hold in all modes.
  InstanceData data;
  /// The duration and requests of each chosen mode are out of date here, and are those in `data`.
  std::vector<std::vector<Mode>> modes;
  std::vector<Budget> budgets;
  std::vector<Lag> mode_lags;
  ModeChoice choice;
};

/// Raises each period of the request for `resource` to `least`, or adds such a request.
void raise_request(std::vector<Request>& requests, std::size_t resource, Amount least);

}  // namespace tauplus::generator
