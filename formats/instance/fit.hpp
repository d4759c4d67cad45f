#pragma once

#include <string_view>

#include "formats/instance/instance_io.hpp"

namespace tauplus::writing {

/// What a classic format can hold.
struct Abilities {
  std::string_view extension;
  bool horizon = false;
  bool profiles = false;
  bool time_lags = false;
  /// The first activity is number 0, and it and the last one must be a source and a sink.
  bool needs_dummies = false;
};

/// The instance as the format will hold it. Throws Error, naming the feature, if that would change
/// what a schedule must meet, or ids in more than the number that they count from.
Instance fit_to_format(const Instance& instance, const Abilities& format,
                       const WriteOptions& options, Warnings& warnings);

}  // namespace tauplus::writing
