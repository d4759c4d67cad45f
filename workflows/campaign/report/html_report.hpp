#pragma once

#include <string>

#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// One page that needs no other file and runs no script. Without runs, it describes the family.
std::string html_report(const Family& family, const Results& results);

}  // namespace tauplus::campaign
