#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "workflows/family/family_folder.hpp"

// What the commands that write family folders share.
namespace tauplus::cli {

/// The options, with a stop on Ctrl-C and "DOING 3 of 10" on the line.
FamilyOptions interruptible(FamilyOptions options, ProgressLine& line, const char* doing);

/// As Slurm's --array takes them: "2,5-7".
std::string shard_numbers(const std::vector<Shard>& shards);

/// Prints the warnings, and what the folder now holds.
Exit report_written(const FamilyWritten& written, const std::string& folder);

}  // namespace tauplus::cli
