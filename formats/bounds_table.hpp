#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "model/units.hpp"

namespace tauplus {

/// What a table says of one instance's least makespan. Nothing has checked it.
struct PublishedBounds {
  std::optional<Time> lower, upper;
  bool infeasible = false;
  bool operator==(const PublishedBounds&) const = default;
};

struct BoundsTable {
  struct Row {
    std::size_t line = 0;
    /// As written, or "PARAMETER_INSTANCE" in PSPLIB's layout.
    std::string instance;
    PublishedBounds bounds;
    /// Why a cell cannot be read. That is an error only in a row that belongs to an instance, since
    /// tables end in totals and footnotes.
    std::string fault;
  };

  std::string file;
  std::vector<Row> rows;
  /// Whether the rows go by PSPLIB's two numbers, and so lack the name of the set.
  bool by_parameter = false;
  /// What the title or the file's name tells, if anything: "j30", and ".sm" or ".mm".
  std::string set, extension;
};

/// Reads PSPLIB's own tables, and any table with a column of instances and one of bounds, whatever
/// parts its cells. Throws Error if there is no such header.
BoundsTable read_bounds_table(const Source& source, const SheetChoice& sheet = {});

/// For each file, the best that its rows say; none if it has no row. Throws Error on a fault in one
/// of these rows, and if it is unclear which instances the table's numbers stand for.
std::vector<std::optional<PublishedBounds>> published_bounds(
    const BoundsTable& table, const std::vector<std::filesystem::path>& instances);

}  // namespace tauplus
