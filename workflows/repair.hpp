#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "solver/repair.hpp"
#include "workflows/check/check.hpp"

namespace tauplus {

struct RepairRequest {
  RepairOptions options;
  /// How to read the schedule, and the rule for any modes that it does not state.
  CheckOptions check;
  ReadOptions reading;
};

/// What a repair did to one activity.
struct Move {
  std::size_t activity = 0;
  /// None if the schedule lacked the activity.
  std::optional<Time> from;
  Time to = 0;
  /// Counted from 1, and set only where the mode had to change. `from_mode` is none if unstated.
  std::optional<std::int64_t> from_mode, to_mode;
};

struct Repaired {
  /// Its schedule has passed the validator.
  Solution solution;
  std::optional<Time> makespan;
  /// In the instance's order.
  std::vector<Move> moves;
  /// The stated activities with another start, and their distances in all.
  std::size_t moved = 0;
  Work shift = 0;
  /// As in RepairResult, among the schedules in the stated modes. Never if a mode had to change.
  bool fewest = false;
  bool least = false;
};

/// Keeps the stated modes if they have a schedule at all, and else takes the solver's. With
/// `doubts` about the instance's reading, it is never called infeasible.
Repaired repair_schedule(const MultiModeInstance& instance, const Source& schedule,
                         const RepairRequest& request, Warnings& warnings,
                         const Warnings& doubts = {});

/// The same for a schedule that has been checked, such as a row of a table.
Repaired repair_checked(const MultiModeInstance& instance, const Verdict& verdict,
                        const RepairRequest& request, Warnings& warnings, const Warnings& doubts);

/// For people, and as one line of JSON.
std::string repair_text(const MultiModeInstance& instance, const Repaired& repaired);
std::string repair_json(const MultiModeInstance& instance, const Repaired& repaired);

struct RepairedFile {
  MultiModeInstance instance;
  Repaired repaired;
};

/// Reads both files, and writes the schedule to `output` if there is one and `output` is not empty.
RepairedFile repair_files(const std::filesystem::path& instance,
                          const std::filesystem::path& schedule,
                          const std::filesystem::path& output, const RepairRequest& request,
                          Warnings& warnings);

}  // namespace tauplus
