#include "workflows/library/bounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <sstream>

#include "formats/csv_record.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::library {
namespace {

std::vector<Time> numbers_in(const std::string& cell) {
  std::istringstream words(cell);
  words.imbue(std::locale::classic());
  return {std::istream_iterator<Time>(words), std::istream_iterator<Time>()};
}

/// The cells are instance, lower_bound, upper_bound, lower_by, upper_by, starts and modes.
BestKnown read_bounds_row(const std::vector<std::string>& cells) {
  BestKnown known{.instance = cells.at(0), .lower_by = cells.at(3), .upper_by = cells.at(4)};
  Solution& solution = known.solution;
  if (cells.at(1) == "infeasible") {
    solution.status = Status::infeasible;
    return known;
  }
  solution.lower_bound = std::stoll(cells.at(1));
  if (cells.at(2).empty()) return known;
  known.upper_bound = std::stoll(cells.at(2));
  solution.status = solution.lower_bound == known.upper_bound ? Status::optimal : Status::feasible;
  solution.starts = numbers_in(cells.at(5));
  for (const Time mode : numbers_in(cells.at(6))) {
    solution.modes.push_back(static_cast<std::size_t>(mode - 1));
  }
  return known;
}

}  // namespace

std::vector<BestKnown> read_stored_bounds(std::string_view table) {
  take_csv_record(table);
  std::vector<BestKnown> bounds;
  while (!table.empty()) bounds.push_back(read_bounds_row(take_csv_record(table)));
  return bounds;
}

std::string best_known_csv(const std::vector<BestKnown>& bounds) {
  const auto cell = [](std::optional<Time> bound) { return bound ? std::to_string(*bound) : ""; };
  std::string table = "instance,lower_bound,upper_bound,status,lower_by,upper_by\n";
  for (const BestKnown& known : bounds) {
    table += fmt::format("{},{},{},{},{},{}\n", csv_cell(known.instance),
                         cell(known.solution.lower_bound), cell(known.upper_bound),
                         to_string(known.solution.status), csv_cell(known.lower_by),
                         csv_cell(known.upper_by));
  }
  return table;
}

std::string describe_bounds(const std::vector<BestKnown>& bounds) {
  const auto count = [&](Status status) {
    return std::ranges::count(bounds, status, [](const auto& row) { return row.solution.status; });
  };
  std::string text =
      fmt::format("Instances: {}. Proved optimal: {}.", bounds.size(), count(Status::optimal));
  if (count(Status::infeasible) > 0) {
    text += fmt::format(" Proved infeasible: {}.", count(Status::infeasible));
  }
  text += fmt::format(" Open: {}.\n", count(Status::feasible) + count(Status::unknown));
  if (count(Status::feasible) == 0) return text;
  double gaps = 0;
  for (const BestKnown& known : bounds) {
    if (!known.upper_bound || !known.solution.lower_bound) continue;
    gaps += 1 - static_cast<double>(*known.solution.lower_bound) /
                    static_cast<double>(*known.upper_bound);
  }
  return text + fmt::format(
                    "On the open ones, the lower bound lies {:.1f} % below the best makespan on "
                    "average.\n",
                    100 * gaps / static_cast<double>(count(Status::feasible)));
}

}  // namespace tauplus::library
