#include "formats/schedule/layouts/layouts.hpp"

#include <array>

namespace tauplus::schedules {
namespace {

struct LayoutEntry {
  Layout* read;
  /// Whether it goes by the words in a text's lines, which the option `columns` overrules.
  bool goes_by_names;
};

constexpr std::array known_layouts{
    LayoutEntry{read_own_format, false},        LayoutEntry{read_mip_solution, false},
    LayoutEntry{read_document, false},          LayoutEntry{read_instantiation, true},
    LayoutEntry{read_printed_records, true},    LayoutEntry{read_r_vector, false},
    LayoutEntry{read_optional_intervals, true}, LayoutEntry{read_lines_by_time, true},
    LayoutEntry{read_headed_table, true},       LayoutEntry{read_named_lists, true},
    LayoutEntry{read_worded_lines, true},       LayoutEntry{read_time_indexed, true},
    LayoutEntry{read_bare_numbers, false},
};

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
