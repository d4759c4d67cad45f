#pragma once

#include <map>
#include <optional>
#include <string>

#include "formats/text/source.hpp"
#include "model/multi_mode.hpp"
#include "workflows/campaign/command_template.hpp"

namespace tauplus::campaign {

/// An instance in the formats that a solver's command asks for.
struct InstanceCopies {
  /// Throws Error if one of them cannot hold the instance.
  InstanceCopies(const MultiModeInstance& instance, const CommandTemplate& command,
                 Warnings& warnings);

  /// By extension.
  std::map<std::string, std::string> texts;
  /// Set if each copy has gained a source in front and a sink behind: what the solver then sees.
  std::optional<MultiModeInstance> padded;
};

}  // namespace tauplus::campaign
