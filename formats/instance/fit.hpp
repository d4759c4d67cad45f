#pragma once

#include <string_view>

#include "formats/instance/instance_io.hpp"
#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// What a classic format can hold, and what the programs that read it expect.
struct Abilities {
  enum class Dummies {
    /// Its readers minimise the latest finish.
    optional,
    /// Most of its files have a source and a sink, so their absence gets a warning.
    usual,
    /// Its header counts on them, so they are added.
    required,
  };

  std::string_view extension;
  bool horizon = false;
  bool profiles = false;
  /// Distances from start to start, which also serve for time windows.
  bool time_lags = false;
  /// And budgets.
  bool modes = false;
  Dummies dummies = Dummies::required;
  /// The number of the first activity.
  int first_number = 1;
};

/// The instance as the format will hold it. Throws Error, naming each feature, if that would change
/// what a schedule must meet, or ids in more than the number that they count from.
MultiModeInstance fit_to_format(const InstanceView& instance, const Abilities& format,
                                const WriteOptions& options, Warnings& warnings);

}  // namespace tauplus::writing
