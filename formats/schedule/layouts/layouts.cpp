#include "formats/schedule/layouts/layouts.hpp"

#include <array>

namespace tauplus::schedules {
namespace {

struct LayoutEntry {
  Layout* read;
  /// Whether it goes by the words in a text's lines, which the option `columns` overrules.
  bool goes_by_names;
};

constexpr auto known_layouts = std::to_array<LayoutEntry>({
    {read_own_format, false},
    {read_mip_solution, false},
    {read_document, false},
    {read_instantiation, true},
    {read_printed_records, true},
    {read_r_vector, false},
    {read_matlab_vector, false},
    {read_optional_intervals, true},
    {read_lines_by_time, true},
    {read_headed_table, true},
    {read_named_lists, true},
    {read_worded_lines, true},
    {read_time_indexed, true},
    {read_bare_numbers, false},
});

}  // namespace

Candidates recognise_schedule(const Reading& reading, const ScheduleText& file) {
  if (!reading.options.pattern.empty()) return read_pattern(reading, file);
  for (const auto& [read, goes_by_names] : known_layouts) {
    if (goes_by_names && !reading.options.columns.empty()) continue;
    if (Candidates found = read(reading, file); !found.empty()) return found;
  }
  return {};
}

}  // namespace tauplus::schedules
