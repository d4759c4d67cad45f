#pragma once

#include "formats/schedule/candidate.hpp"
#include "formats/text/document.hpp"

namespace tauplus::schedules {

/// Looks for starts in a JSON or YAML value, at any depth. Of several sets that are called starts,
/// the option `select` has to choose one. After it come the members that could be read as starts.
Candidates schedules_in_tree(const Reading& reading, const Node& root);

/// Whether it has our `format` key. Fails if that, or the version, is not a schedule's.
bool has_own_format(const Reading& reading, const Node& root);

}  // namespace tauplus::schedules
