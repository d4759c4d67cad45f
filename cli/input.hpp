#pragma once

#include <CLI/App.hpp>
#include <optional>
#include <string>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "model/instance.hpp"
#include "model/multi_mode.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::cli {

/// Declares --modes, for commands that need one mode for each activity.
void add_mode_rule_flag(CLI::App& app, std::optional<ModeRule>& mode_rule);

/// Declares the reading options for a command that reads instances.
void add_reading_flags(CLI::App& app, ReadOptions& options);
/// Declares all of them, for a command that also reads schedules.
void add_reading_flags(CLI::App& app, CheckOptions& options);

}  // namespace tauplus::cli
