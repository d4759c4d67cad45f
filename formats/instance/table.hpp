#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "formats/instance/draft.hpp"

namespace tauplus::reading {

/// Every number within the limits fits, and so does the sum of two.
using Cell = std::int32_t;

/// Rows of whole numbers, which is what the classic formats are made of.
class Table {
 public:
  static constexpr std::size_t most_rows = 30'000'000;
  static constexpr std::size_t most_cells = 130'000'000;

  struct Row {
    std::span<const Cell> cells;
    /// The byte offset in the file.
    Place place = nowhere;
    /// How many of the last cells stood in square brackets.
    std::size_t bracketed = 0;

    std::size_t size() const { return cells.size(); }
    std::int64_t operator[](std::size_t column) const { return cells[column]; }
  };

  void reserve(std::size_t rows, std::size_t cells) {
    rows_.reserve(rows);
    cells_.reserve(cells);
  }
  /// This and the next two throw std::length_error past the limits.
  void begin_row(Place place) {
    if (rows_.size() == most_rows) throw std::length_error("rows of numbers");
    rows_.push_back({place, static_cast<std::uint32_t>(cells_.size()), 0});
  }
  void add(Cell value) {
    if (cells_.size() == most_cells) throw std::length_error("numbers");
    cells_.push_back(value);
  }
  void add_bracketed(Cell value) {
    add(value);
    ++rows_.back().bracketed;
  }

  std::size_t size() const { return rows_.size(); }
  bool empty() const { return rows_.empty(); }
  /// All rows' cells in one run.
  std::span<const Cell> cells() const { return cells_; }
  Row operator[](std::size_t row) const {
    const std::size_t end = row + 1 < size() ? rows_[row + 1].first : cells_.size();
    const Start& start = rows_[row];
    return {cells().subspan(start.first, end - start.first), start.place, start.bracketed};
  }

 private:
  struct Start {
    Place place;
    std::uint32_t first;
    std::uint32_t bracketed;
  };

  std::vector<Start> rows_;
  std::vector<Cell> cells_;
};

/// Adds a resource for each cell, or a budget where `is_budget` says so. It may be empty.
void add_capacities(Draft& draft, Place place, std::span<const Cell> cells,
                    const std::vector<bool>& is_budget = {});

/// A mode from a duration followed by an amount for each resource and budget.
Mode mode_from(const Draft& draft, Place place, std::span<const Cell> cells,
               const std::vector<bool>& is_budget = {});

/// Adds an activity with one mode, keeping the lists of modes if the instance has budgets.
void add_job(Draft& draft, Place place, std::int64_t id, Mode mode, bool keep_modes);

/// For a file that ends right after its last capacity, which may have lost digits.
void remark_on_open_end(Draft& draft, const Table::Row& capacities);

/// The index of the successor with this id, which must exist.
std::size_t successor_index(const Draft& draft, Place place, std::int64_t id);

}  // namespace tauplus::reading
