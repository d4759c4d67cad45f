#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "workflows/solve.hpp"

namespace tauplus {

struct SolveFilesRequest {
  /// Files, or folders of them.
  std::vector<std::filesystem::path> instances;
  /// For one file, its schedule file, or `-`. For more, a folder that gets NAME.json for each.
  std::filesystem::path output = "-";
  /// The time limit holds for each instance, and covers reading and writing it.
  SolveOptions options;
  std::optional<ModeRule> mode_rule;
  ReadOptions reading;
  /// These three are for one instance only. `proof` is the prefix of the files of write_proof.
  std::filesystem::path warm_start;
  std::string proof;
  std::optional<Time> proof_before;

  /// Hears what a person should read, as soon as it is known: a summary for each instance, and what
  /// a proof shows.
  std::function<void(const std::string&)> on_result;
  /// Hears why one of several instances could not be solved.
  std::function<void(const std::string&)> on_error;
};

struct SolvedFiles {
  std::size_t scheduled = 0;
  /// Infeasible, out of time, or not reached before a stop.
  std::size_t unscheduled = 0;
  std::size_t failed = 0;
};

/// Solves the instances one after another and writes their schedule files. No input is ever written
/// over, nor any file in the output folder that is not a schedule of ours.
SolvedFiles solve_files(const SolveFilesRequest& request, Warnings& warnings);

}  // namespace tauplus
