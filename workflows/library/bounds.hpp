#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "workflows/library/library.hpp"

namespace tauplus::library {

/// Reads a family's bounds.csv, as tools/improve_bounds.py writes it.
std::vector<BestKnown> read_stored_bounds(std::string_view table);

/// The text of best_known.csv.
std::string best_known_csv(const std::vector<BestKnown>& bounds);

/// A paragraph of Markdown on how many instances are closed, and how wide the others are open.
std::string describe_bounds(const std::vector<BestKnown>& bounds);

}  // namespace tauplus::library
