#include <fmt/format.h>

#include "formats/schedule/columns.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {

Candidates read_r_vector(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  for (std::size_t first = 0; first < lines.size(); ++first) {
    if (!lines[first].text.starts_with("[1] ") || lines[first].words().size() < 3) continue;
    // Each line begins with the place of its first value.
    Column values;
    for (std::size_t k = first;
         k < lines.size() && lines[k].text.starts_with(fmt::format("[{}] ", values.size() + 1));
         ++k) {
      const Column row = column_of(lines[k].words(), lines[k].number);
      values.insert(values.end(), row.begin() + 1, row.end());
    }
    const auto is_value = [](const Cell& cell) {
      return number_in(cell.text) || cell.text == "NA";
    };
    if (!fits_as_list(reading, values.size()) || !std::ranges::all_of(values, is_value)) continue;
    return only(from_bare_list(reading, std::move(values), "a vector as R prints it"));
  }
  return {};
}

}  // namespace tauplus::schedules
