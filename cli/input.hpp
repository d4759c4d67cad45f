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

/// Declares --capacity, for commands that read an instance.
void add_capacity_flag(CLI::App& app, ReadOptions& options);

/// Declares --ids and the other flags that the schedule reader's messages name.
void add_schedule_flags(CLI::App& app, ScheduleOptions& options);

/// Declares --finishes and the other flags that settle what a schedule's numbers mean.
void add_convention_flags(CLI::App& app, CheckOptions& options);

}  // namespace tauplus::cli
