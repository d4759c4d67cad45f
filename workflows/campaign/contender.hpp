#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/solve.hpp"
#include "workflows/campaign/campaign.hpp"
#include "workflows/campaign/command_template.hpp"

namespace tauplus::campaign {

/// A solver in a campaign: one of ours, an outside program, or the caller's function.
struct Contender {
  std::string name;
  /// As the user wrote it; empty for one of ours.
  std::string command_text;
  std::optional<CommandTemplate> command;
  const SolverFunction* function = nullptr;
  SolveOptions built_in;
  /// Changes when the program, or a file that the command names, does.
  std::string program_hash;
};

/// From "tabu", "tabu:2swap,3select" or "NAME=COMMAND" each, and then the functions. Throws Error
/// on an unknown or repeated name and on a program that cannot be found.
std::vector<Contender> parse_contenders(const CampaignOptions& options, Warnings& warnings);

}  // namespace tauplus::campaign
