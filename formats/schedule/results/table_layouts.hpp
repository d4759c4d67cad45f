#pragma once

#include <optional>
#include <string_view>

#include "formats/schedule/results/results_table.hpp"

/// The two layouts of a table of results. Each gives nothing if the text is not of its layout.
namespace tauplus::schedules {

/// How much of a file may come before a table's header.
inline constexpr std::size_t table_head_bytes = 1 << 16;

/// A row for each schedule.
std::optional<ResultsTable> read_wide_table(std::string_view content);
/// A row for each activity. Rows of one instance, solver and seed are a schedule.
std::optional<ResultsTable> read_long_table(std::string_view content);

}  // namespace tauplus::schedules
