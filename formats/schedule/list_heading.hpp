#pragma once

#include "formats/schedule/candidate.hpp"

namespace tauplus::schedules {

/// Lets the words above or beside bare numbers have their say: refuses the numbers if they are
/// called something other than starts, and notes a name that we do not know.
void heed_heading(const Reading& reading, const TextLines& lines, Candidate& raw);

}  // namespace tauplus::schedules
