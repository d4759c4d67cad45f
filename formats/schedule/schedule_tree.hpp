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
  /// The keys, and the numbers of list items, that lead to them, each after a dot.
  std::string path;
};

/// Looks for starts in a JSON or YAML value, at any depth. Of several sets of them, the option
/// `select` has to choose one.
std::optional<FoundStarts> find_starts(const Reading& reading, const Node& node);

/// Whether a key, in lower case, says something about the whole schedule, as "makespan" does.
bool is_statement_key(std::string_view key);

}  // namespace tauplus::schedules
