#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/schedule/reading.hpp"
#include "formats/text/document.hpp"

namespace tauplus::schedules {

struct FoundStarts {
  RawSchedule raw;
  /// The maps that enclose the starts, from the outermost in.
  std::vector<const Node*> maps;
};

/// Looks for starts in a JSON or YAML value, at any depth. Fails if it has two sets of them.
std::optional<FoundStarts> find_starts(const Reading& reading, const Node& node);

/// Whether a key, in lower case, says something about the whole schedule, as "makespan" does.
bool is_statement_key(std::string_view key);

}  // namespace tauplus::schedules
