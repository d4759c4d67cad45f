#include "formats/schedule/columns.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/numbering.hpp"

namespace tauplus::schedules {

Candidates read_matlab_vector(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  Column values;
  // Each line of values stands under "Columns 17 through 32", or "Column 33".
  for (std::size_t k = 0; k + 1 < lines.size(); ++k) {
    if (!lines[k].text.starts_with("Column") || lines[k].words().size() < 2) continue;
    const Cells& range = lines[k].words();
    const Column row = column_of(lines[k + 1].words(), lines[k + 1].number);
    if (whole_number_in(range[1]) != std::ssize(values) + 1 ||
        whole_number_in(range.back()) != std::ssize(values) + std::ssize(row) ||
        (k + 2 < lines.size() && !has_letter(lines[k + 2].text))) {
      break;
    }
    values.insert(values.end(), row.begin(), row.end());
  }
  if (!fits_as_list(reading, values.size())) return {};
  return only(from_bare_list(reading, std::move(values), "a vector as MATLAB prints it"));
}

}  // namespace tauplus::schedules
