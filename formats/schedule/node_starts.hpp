#pragma once

#include <optional>

#include "formats/schedule/candidate.hpp"
#include "formats/text/document.hpp"

namespace tauplus::schedules {

/// The schedule that one list or map of a document is, if it is one. `expected` says that its place
/// or name promises starts, so that bare numbers will do.
std::optional<Candidate> starts_here(const Reading& reading, const Node& node, bool expected);

}  // namespace tauplus::schedules
