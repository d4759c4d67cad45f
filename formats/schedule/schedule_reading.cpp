#include "formats/schedule/schedule_reading.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/conventions.hpp"
#include "formats/schedule/decoration.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/lists.hpp"
#include "formats/schedule/other_readings.hpp"
#include "formats/schedule/several_schedules.hpp"
#include "formats/schedule/unused.hpp"
#include "formats/table/sheet_choice.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {

using schedules::Candidate;
using schedules::Candidates;
using schedules::Claims;
using schedules::ScheduleText;

namespace {

/// The activities' own names may look like decoration, and then it stays.
Source undecorated(Source source, const Instance& instance) {
  std::optional<std::string> plain = schedules::without_decoration(source.text);
  if (plain && std::ranges::none_of(instance.activities(), [](const Activity& activity) {
        return schedules::without_decoration(activity.id) ||
               schedules::without_decoration(activity.name);
      })) {
    source.text = std::move(*plain);
  }
  return source;
}

std::optional<ResultsTable> results_in(const Source& source, const Instance& instance) {
  std::optional<ResultsTable> table = read_results_table(source);
  const std::string& name = instance.name();
  if (table || name.empty() || instance.find(name) || source.text.find(name) == std::string::npos)
    return table;
  return read_listed_results(source,
                             [&](std::string_view id) { return names_instance({.id = id}, name); });
}

void require_not_an_instance(const schedules::Reading& reading, std::string_view content) {
  const std::size_t at = content.find("\nPRECEDENCE RELATIONS");
  if (at == std::string_view::npos) return;
  reading.fail(text::line_at(content, at + 1),
               "found an instance, expected a schedule; the instance comes first");
}

[[noreturn]] void refuse_unknown_layout(const schedules::Reading& reading, bool is_empty) {
  if (is_empty) reading.fail(0, "found an empty file, expected a schedule");
  for (const std::string* name : {&reading.options.start_field, &reading.options.id_field}) {
    if (name->empty()) continue;
    reading.fail(0, "found no table or list of starts with the field " + excerpt(*name));
  }
  reading.fail_layout(
      0, "found no starts, expected a schedule such as lines of `id,start` or a list of starts");
}

}  // namespace

ScheduleReading::ScheduleReading(const Source& source, const Instance& instance,
                                 ScheduleOptions options)
    : options_(std::move(options)),
      file_(source.name),
      reading_(file_, instance, options_),
      sheet_(table::chosen_sheet(source, options_.sheet, true)) {
  const Source& content = sheet_ ? *sheet_ : source;
  // Our own format needs no guessing.
  const bool may_be_results =
      options_.pattern.empty() &&
      std::string_view(content.text).substr(0, 64).find("tauplus-schedule") == std::string::npos;
  if (const auto table = may_be_results ? results_in(content, instance) : std::nullopt) {
    const ResultRow& row = only_result_for(content, *table, instance);
    read_row(row);
    if (table::has_letter(row.id)) stated_.instance = row.id;
  } else {
    read_file(content);
  }
  stated_ = with_conventions(std::move(stated_), instance, options_);
}

ScheduleReading::ScheduleReading(const Source& source, const ResultRow& row,
                                 const Instance& instance, ScheduleOptions options)
    : options_(std::move(options)), file_(source.name), reading_(file_, instance, options_) {
  read_row(row);
  stated_ = with_conventions(std::move(stated_), instance, options_);
}

void ScheduleReading::read_file(const Source& source) {
  const Instance& instance = reading_.instance;
  if (options_.pattern.empty()) {
    require_not_an_instance(reading_, source.text);
    for (const auto unwrap :
         {schedules::unwrap_minizinc, schedules::unwrap_cplex, schedules::unwrap_json_variables}) {
      if (!unwrapped_) unwrapped_ = unwrap(reading_, source);
    }
  }
  if (!unwrapped_) return read_text(text_.emplace(undecorated(source, instance), instance));
  const schedules::Unwrapped& inner = *unwrapped_;
  if (inner.text.empty() && inner.variables.empty()) {
    const Status status = inner.status == Status::infeasible ? Status::infeasible : Status::unknown;
    return take(schedules::without_starts(status, inner.form), {.status = status});
  }
  schedules::TextLines variables;
  for (const auto& [text, line] : inner.variables) variables.emplace_back(table::Line{text, line});
  read_text(variables.empty()
                ? text_.emplace(undecorated({source.name, inner.text}, instance), instance)
                : text_.emplace(std::move(variables), instance));
  if (!inner.answer) stated_.status = inner.status;
  stated_.read_as = inner.form + ": " + stated_.read_as;
}

void ScheduleReading::read_row(const ResultRow& row) {
  // In a table it selects rows, and no part of a cell.
  options_.select.clear();
  const Instance& instance = reading_.instance;
  if (!row.lines.empty()) return read_text(text_.emplace(row.lines, instance));
  // A map or a list of pairs has ids among its numbers.
  if (row.solution.find_first_of(":(") != std::string_view::npos) {
    reading_.file = file_ = fmt::format("{}:{}, the solution", file_, row.line);
    read_text(text_.emplace(undecorated({file_, std::string(row.solution)}, instance), instance));
  } else {
    take(schedules::candidate_in_row(reading_, row), {});
    schedules::UnusedInput(reading_, taken_, numbering_, stated_, evidence_).add_columns();
  }
  const std::string type = table::joined_words(row.type);
  if (!row.value.empty()) {
    (table::is_among(type, "lowerbound lb") ? stated_.lower_bound : stated_.makespan) =
        reading_.whole_number({row.value, row.line}, "a makespan");
  }
  stated_.status = type == "optimal" ? Status::optimal : Status::feasible;
}

void ScheduleReading::read_text(const ScheduleText& text) {
  Candidates found;
  try {
    found = schedules::recognise_schedule(reading_, text);
    if (found.empty()) refuse_unknown_layout(reading_, text.lines().empty());
    const bool has_own_claims = found[0].claims.has_value();
    const bool is_selected = schedules::select_schedule(reading_, text, found);
    Candidate& chosen = found[0];
    // Where there are several schedules, a makespan among the lines may be any one's.
    const Claims claims = has_own_claims || is_selected
                              ? chosen.claims.value_or(Claims{})
                              : schedules::claims_in(reading_, text.lines());
    if (!has_own_claims && !is_selected)
      schedules::add_listed_modes(reading_, text.lines(), chosen);
    if (unwrapped_ && unwrapped_->answer) chosen.answer = unwrapped_->answer;
    take(std::move(chosen), claims);
    if (is_selected || !stated_.has_starts()) return;
  } catch (const Error&) {
    if (take_denial(text)) return;
    throw;
  }
  schedules::UnusedInput unused(reading_, taken_, numbering_, stated_, evidence_);
  unused.add_columns();
  for (std::size_t k = 1; k < found.size(); ++k) unused.add_member(found[k]);
  unused.add_lines(schedules::lines_beside(reading_, text, taken_));
  if (unwrapped_) unused.add_lines({schedules::content_lines(unwrapped_->rest)});
}

bool ScheduleReading::take_denial(const ScheduleText& text) {
  if (!options_.pattern.empty() || text.tree() != nullptr) return false;
  std::optional<Status> status = schedules::solver_answer(text.source().text).status;
  // A layout that knows the text has had its say, but where none does, any word for a status
  // counts.
  if (!Claims{status}.deny_a_schedule() && schedules::recognise_schedule(reading_, text).empty())
    status = schedules::claims_in(reading_, text.lines()).status;
  if (!status || !Claims{status}.deny_a_schedule()) return false;
  take(schedules::without_starts(*status, "text"), {status});
  return true;
}

void ScheduleReading::take(Candidate candidate, const Claims& claims) {
  taken_ = std::move(candidate);
  stated_ = interpret(reading_, taken_, &numbering_);
  state_claims(reading_, claims, taken_.answer, stated_);
  evidence_ = {.meaning = taken_.meaning,
               .label = taken_.label,
               .has_ids = !taken_.series.empty() && taken_.series[0].ids,
               .lists_variables = taken_.lists_variables,
               .unused_numbers = taken_.unused_numbers,
               .makespans = claims.every_makespan,
               .name = taken_.name,
               .makespan_may_be_reference = claims.makespan_may_be_reference,
               .is_own_format = taken_.id_rule == schedules::IdRule::own};
  taken_.for_each_cell([&](const schedules::Cell& cell) {
    if (!evidence_.rounded && table::has_lost_digits(cell.text))
      evidence_.rounded = {cell.line, std::string(cell.text)};
  });
}

std::vector<OtherReading> ScheduleReading::other_readings() const {
  std::vector<OtherReading> others;
  if (options_.order || taken_.series.empty()) return others;
  others = schedules::other_readings(reading_, taken_, numbering_, evidence_.unused_order);
  for (OtherReading& other : others) {
    if (!other.is_order)
      other.stated = with_conventions(std::move(other.stated), reading_.instance, options_);
  }
  return others;
}

}  // namespace tauplus
