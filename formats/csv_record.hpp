#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// For the tables that we wrote ourselves: removes one record from `rest`, and returns its cells.
std::vector<std::string> take_csv_record(std::string_view& rest);

}  // namespace tauplus
