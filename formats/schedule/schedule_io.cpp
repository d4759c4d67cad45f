#include "formats/schedule/schedule_io.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/schedule/conventions.hpp"
#include "formats/schedule/decoration.hpp"
#include "formats/schedule/examination.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/results_table.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace schedules {
namespace {

/// The lines and cells of a file take many times its size, so one far too large is refused first.
void require_proportionate(const Reading& reading, std::string_view content) {
  const auto lines = static_cast<std::size_t>(std::count(content.begin(), content.end(), '\n'));
  const std::size_t activities = reading.instance.size();
  if (content.size() > (std::size_t{8} << 20U) + 400 * activities ||
      lines > 500'000 + 4 * activities) {
    reading.fail(0, fmt::format("{} bytes in {} lines are too many for a schedule of {} activities",
                                content.size(), lines, activities));
  }
}

/// A row whose id begins with `#` or `%` is no comment.
void restore_marked_ids(const Reading& reading, TextLines& lines) {
  for (TextLine& line : lines) {
    if (!line.comment) continue;
    const std::string_view marked(line.text.data() - 1, line.text.size() + 1);
    if (reading.instance.find(marked.substr(0, marked.find_first_of(",;\t"))))
      line = {marked, line.number};
  }
}

void require_not_an_instance(const Reading& reading, const TextLines& lines) {
  for (const TextLine& line : lines) {
    if (line.text.starts_with("PRECEDENCE RELATIONS")) {
      reading.fail(line.number, "found an instance, expected a schedule; the instance comes first");
    }
  }
}

std::optional<RawSchedule> read_text_form(const Reading& reading, const TextLines& lines) {
  const ScheduleOptions& options = reading.options;
  if (!options.columns.empty()) return read_bare_numbers(reading, lines);
  for (const auto read :
       {read_lines_by_time, read_headed_table, read_named_lists, read_worded_lines}) {
    if (auto raw = read(reading, lines)) return raw;
  }
  for (const std::string* name : {&options.start_field, &options.id_field}) {
    if (!name->empty())
      reading.fail(
          0, fmt::format("found no table or list of starts with the field {}", excerpt(*name)));
  }
  return read_bare_numbers(reading, lines);
}

StatedSchedule read_plain_form(const Reading& reading, const Source& source) {
  if (auto stated = read_mip_solution(reading, source)) return std::move(*stated);
  if (auto stated = read_document(reading, source)) return std::move(*stated);
  require_proportionate(reading, source.text);
  return read_lines_or_variables(reading, source.text);
}

bool has_decorated_names(const Instance& instance) {
  const auto& all = instance.activities();
  return std::any_of(all.begin(), all.end(), [](const Activity& activity) {
    return without_decoration(activity.id) || without_decoration(activity.name);
  });
}

}  // namespace

StatedSchedule read_lines(const Reading& reading, TextLines lines) {
  restore_marked_ids(reading, lines);
  require_not_an_instance(reading, lines);
  const Statements said = find_statements(reading, lines);
  std::optional<RawSchedule> raw = read_text_form(reading, lines);
  if (!raw && (said.status == Status::infeasible || said.status == Status::unknown)) {
    return without_starts(*said.status, "text");
  }
  if (!raw) {
    reading.fail(
        0,
        fmt::format("found {}, expected a schedule such as lines of `id,start` or a list of starts",
                    lines.empty() ? "an empty file" : "no starts"));
  }
  add_listed_modes(reading, lines, *raw);
  StatedSchedule stated = interpret(reading, *raw);
  examine_rest(reading, *raw, lines);
  if (said.makespan) stated.makespan = said.makespan;
  if (reading.evidence != nullptr) reading.evidence->makespans = said.every_makespan;
  stated.status = said.status;
  return stated;
}

StatedSchedule read_any_form(const Reading& reading, const Source& source) {
  std::optional<std::string> plain = without_decoration(source.text);
  if (!plain || has_decorated_names(reading.instance)) return read_plain_form(reading, source);
  return read_plain_form(reading, {source.name, std::move(*plain)});
}

}  // namespace schedules

namespace {

template <typename Choice, std::size_t count>
Choice choice_named(std::string_view name, const std::array<std::string_view, count>& names,
                    std::string_view what) {
  const auto* found = std::find(names.begin(), names.end(), text::lower(text::trim(name)));
  if (found != names.end()) return static_cast<Choice>(found - names.begin());
  std::string all;
  for (const std::string_view known : names)
    all += fmt::format("{}{}", all.empty() ? "" : ", ", known);
  throw Error(fmt::format("found the {} {}, expected one of {}", what, excerpt(name), all));
}

}  // namespace

Numbering parse_numbering(std::string_view name) {
  return choice_named<Numbering>(name, schedules::numbering_words, "numbering");
}

OmittedDummy parse_omitted_dummy(std::string_view name) {
  constexpr std::array<std::string_view, 3> names{"detect", "source", "sink"};
  return choice_named<OmittedDummy>(name, names, "omitted activity");
}

std::vector<ScheduleField> parse_schedule_columns(std::string_view names) {
  constexpr std::array<std::string_view, 6> known{"-", "id", "start", "finish", "mode", "duration"};
  std::vector<ScheduleField> fields;
  for (const std::string_view name : schedules::split_at(names, ',')) {
    const auto field = choice_named<ScheduleField>(name, known, "column");
    if (field != ScheduleField::ignored && std::count(fields.begin(), fields.end(), field) > 0) {
      throw Error(fmt::format("the column {} is named twice", excerpt(name)));
    }
    fields.push_back(field);
  }
  return fields;
}

StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options) {
  return read_schedule(source, instance, options, nullptr);
}

StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options, ScheduleEvidence* evidence) {
  std::optional<ResultsTable> table = read_results_table(source);
  const std::string& name = instance.name();
  if (!table && !name.empty() && !instance.find(name) &&
      source.text.find(name) != std::string::npos) {
    table = read_listed_results(
        source, [&](std::string_view id) { return names_instance({.id = id}, name); });
  }
  if (table) {
    const ResultRow& row = only_result_for(source, *table, instance);
    StatedSchedule stated = read_result(source, row, instance, options, evidence);
    if (schedules::has_letter(row.id)) stated.instance = row.id;
    return stated;
  }
  const schedules::Reading reading(source.name, instance, options, evidence);
  std::optional<StatedSchedule> stated = schedules::read_minizinc_output(reading, source);
  return with_conventions(stated ? std::move(*stated) : schedules::read_any_form(reading, source),
                          instance, options);
}

}  // namespace tauplus
