#include "workflows/reading_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using Kind = ReadingOption::Kind;

template <std::string ScheduleOptions::*Member>
void set_text(CheckOptions& options, const std::string& value) {
  options.schedule.*Member = value;
}

template <bool ScheduleOptions::*Member>
void set_flag(CheckOptions& options, const std::string& /*value*/) {
  options.schedule.*Member = true;
}

void set_first_period(CheckOptions& options, const std::string& value) {
  const auto period = Node{.kind = Node::Kind::number, .text = value}.integer();
  if (!period)
    throw Error(fmt::format("found the first period {}, expected a whole number", excerpt(value)));
  options.schedule.first_period = *period;
}

void add_schedule_sheet(CheckOptions& options, const std::string& name) {
  options.schedule.sheet.names.push_back(name);
  options.schedule.sheet.is_for_two_files = options.reading.sheet.is_for_two_files = true;
}

constexpr std::array<ReadingOption, 17> all_reading_options{{
    {"capacity", Kind::several, "NAME=N", "The capacity of one of a task table's resources",
     [](ReadOptions& options, const std::string& value) { options.add_capacity(value); }},
    {"column", Kind::several, "ROLE=HEADING",
     "What a task table's column holds: id, name, duration, predecessors, successors, resources, "
     "release, deadline, link_type, lag, level or ignore",
     [](ReadOptions& options, const std::string& value) { options.add_column(value); }},
    {"sheet", Kind::several, "NAME", "The sheet of a workbook, if several hold a table",
     [](ReadOptions& options, const std::string& name) { options.sheet.names.push_back(name); },
     add_schedule_sheet},
    {"pattern", Kind::text, "TEXT",
     "The schedule's lines, with {id} and {start}, {finish} or {mode}; {} skips words", nullptr,
     set_text<&ScheduleOptions::pattern>},
    {"ids", Kind::choice, "detect|own|from-0|from-1|real-from-0|real-from-1",
     "What the schedule's ids are", nullptr,
     [](CheckOptions& options, const std::string& word) {
       options.schedule.ids = parse_numbering(word);
     }},
    {"omitted", Kind::choice, "detect|source|sink", "What a list that is one short leaves out",
     nullptr,
     [](CheckOptions& options, const std::string& word) {
       options.schedule.omitted = parse_omitted_dummy(word);
     }},
    {"columns", Kind::text, "A,B,...",
     "What each of the schedule's columns holds: id, start, finish, mode, duration, or - to skip "
     "it",
     nullptr,
     [](CheckOptions& options, const std::string& words) {
       options.schedule.columns = parse_schedule_columns(words);
     }},
    {"id_field", Kind::text, "NAME", "The column or key of the ids", nullptr,
     set_text<&ScheduleOptions::id_field>},
    {"start_field", Kind::text, "NAME", "The column or key of the starts", nullptr,
     set_text<&ScheduleOptions::start_field>},
    {"mode_field", Kind::text, "NAME", "The column or key of the modes", nullptr,
     set_text<&ScheduleOptions::mode_field>},
    {"select", Kind::text, "NAME",
     "Which of several schedules: its key, its number or last; or which set of a table", nullptr,
     set_text<&ScheduleOptions::select>},
    {"first_period", Kind::number, "N", "What the file calls period 0", nullptr, set_first_period},
    {"order", Kind::flag, "",
     "The lists are orders of activities, to be decoded to earliest starts", nullptr,
     set_flag<&ScheduleOptions::order>},
    {"finishes", Kind::flag, "", "The times are finishes", nullptr,
     set_flag<&ScheduleOptions::finishes>},
    {"inclusive_finish", Kind::flag, "", "A finish is the last period of work", nullptr,
     set_flag<&ScheduleOptions::inclusive_finish>},
    {"modes_from_0", Kind::flag, "", "Modes count from 0", nullptr,
     set_flag<&ScheduleOptions::modes_from_0>},
    {"as_read", Kind::flag, "", "Give the verdict although the reading is in doubt", nullptr,
     [](CheckOptions& options, const std::string& /*value*/) { options.as_read = true; }},
}};

}  // namespace

std::string_view to_string(ReadingOption::Kind kind) {
  constexpr std::array<std::string_view, 5> words{"flag", "number", "choice", "text", "several"};
  return words.at(static_cast<std::size_t>(kind));
}

std::span<const ReadingOption> reading_options() {
  return all_reading_options;
}

const ReadingOption* find_reading_option(std::string_view name) {
  const auto* found = std::ranges::find(all_reading_options, name, &ReadingOption::name);
  return found == all_reading_options.end() ? nullptr : found;
}

void set_reading_option(CheckOptions& options, const Option& option) {
  const ReadingOption* known = find_reading_option(option.name);
  if (known == nullptr) throw Error("found the unknown option " + excerpt(option.name));
  if (known->set_for_instance != nullptr) known->set_for_instance(options.reading, option.value);
  if (known->set_for_schedule != nullptr) known->set_for_schedule(options, option.value);
}

void set_reading_option(ReadOptions& options, const Option& option) {
  const ReadingOption* known = find_reading_option(option.name);
  if (known == nullptr || known->set_for_instance == nullptr)
    throw Error("found " + excerpt(option.name) + ", expected an option for reading an instance");
  known->set_for_instance(options, option.value);
}

}  // namespace tauplus
