#pragma once

#include <optional>
#include <string>

#include "formats/drawing/render.hpp"
#include "workflows/check/check.hpp"
#include "workflows/solve.hpp"

namespace tauplus {

struct DrawRequest {
  RenderOptions options;
  /// Keeps one mode for each activity, by this rule.
  std::optional<ModeRule> mode_rule;
  /// A schedule to show, valid or not, in any form, and how to read it.
  std::optional<Source> schedule;
  CheckOptions reading;
  /// Solve in this way, and highlight why there is no schedule.
  std::optional<SolveRequest> explain;
  /// What messages call the instance; by default its name.
  std::string file;
};

/// The bytes of the picture's file. An invalid schedule is drawn with its faults and a warning.
/// Throws AmbiguousInput, as check_schedule does, if that verdict is in doubt.
std::string draw(const MultiModeInstance& instance, DrawRequest request, Warnings& warnings);

}  // namespace tauplus
