#include "formats/schedule/candidate.hpp"

#include <fmt/format.h>

#include "formats/schedule/mode_numbering.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

void store_value(const Reading& reading, ScheduleField field, const Cell& cell,
                 StatedActivity& entry) {
  if (is_no_value(cell.text)) return;
  if (field == ScheduleField::start) {
    entry.start = reading.whole_number(cell, "a start");
  } else if (field == ScheduleField::finish) {
    entry.finish = reading.whole_number(cell, "a finish");
  } else if (field == ScheduleField::mode) {
    entry.mode = reading.whole_number(cell, "a mode");
  } else if (entry.start && !entry.finish) {
    entry.finish = *entry.start + reading.whole_number(cell, "a duration");
  }
}

void require_no_thousands_point(const Reading& reading, const Column& values) {
  table::ThousandsWatch watch;
  const Cell* grouped = nullptr;
  for (const Cell& cell : values) {
    if (watch.note(cell.text)) grouped = &cell;
  }
  const auto units =
      watch.is_unclear() && grouped != nullptr ? whole_number_in(grouped->text) : std::nullopt;
  if (!units) return;
  reading.refuse(grouped->line,
                 fmt::format("found {} among numbers without a point", excerpt(grouped->text)),
                 {{fmt::format("the point sets off thousands, write {}", 1000 * *units), {}},
                  {fmt::format("it is a decimal point, write {}", *units), {}}});
}

void store_series(const Reading& reading, const Series& series, const Matching& matching,
                  StatedSchedule& stated) {
  require_no_thousands_point(reading, series.values);
  std::vector<bool> seen(reading.instance.size());
  for (std::size_t k = 0; k < series.values.size(); ++k) {
    const std::optional<std::size_t> j = matching.activities[k];
    StatedActivity unused;
    store_value(reading, series.field, series.values[k],
                j && !seen[*j] ? stated.activities[*j] : unused);
    if (series.ids && !j) stated.unknown.emplace_back((*series.ids)[k].text);
    if (j && seen[*j]) stated.duplicates.push_back(*j);
    if (j) seen[*j] = true;
  }
}

/// The list's values are the ids, and their positions stand in for the starts.
StatedSchedule interpret_order(const Reading& reading, Candidate raw) {
  Series& lead = raw.series.front();
  lead.ids = lead.values;
  std::vector<std::string> positions(lead.values.size());
  for (std::size_t k = 0; k < positions.size(); ++k) {
    positions[k] = std::to_string(k);
    lead.values[k].text = positions[k];
  }
  for (Series& series : raw.series) series.apart = !raw.by_row;
  return interpret(reading, raw);
}

template <typename Item>
void keep_one_of_each(std::vector<Item>& items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

void note_omitted_dummies(const Reading& reading, IdRule rule, StatedSchedule& stated) {
  const auto omitted = [&](std::optional<std::size_t> j) {
    return j && !stated.activities[*j].start && !stated.activities[*j].finish ? j : std::nullopt;
  };
  // A model may do without both dummies. With one of them, its solution has lost the other.
  if (rule == IdRule::position && !(omitted(reading.source) && omitted(reading.sink))) return;
  stated.omitted_source = omitted(reading.source);
  stated.omitted_sink = omitted(reading.sink);
  if (stated.omitted_source) stated.read_as += "; source omitted, put at 0";
  if (stated.omitted_sink) stated.read_as += "; sink omitted, put at its earliest start";
}

}  // namespace

Candidates only(Candidate candidate) {
  Candidates one;
  one.push_back(std::move(candidate));
  return one;
}

Candidate without_starts(Status status, std::string_view form) {
  return {.form = fmt::format("{} with the status {} and no starts", form, to_string(status)),
          .claims = Claims{.status = status}};
}

StatedSchedule interpret(const Reading& reading, const Candidate& candidate, Numbering* taken) {
  if (candidate.series.empty()) return {.read_as = candidate.form};
  const Series& lead = candidate.series.front();
  if (reading.options.order && !lead.ids) return interpret_order(reading, candidate);
  const Matching leading =
      lead.ids ? match_ids(reading, lead, candidate.id_rule) : match_positions(reading, lead);
  if (taken != nullptr) *taken = leading.numbering;
  StatedSchedule stated;
  stated.activities.resize(reading.instance.size());
  stated.read_as = candidate.form + (leading.how.empty() ? "" : "; ") + leading.how;
  if (lead.field == ScheduleField::finish) stated.read_as += "; starts are finishes less durations";
  for (const Series& series : candidate.series) {
    if (&series == &lead ||
        (!series.ids && !series.apart && series.values.size() == lead.values.size())) {
      store_series(reading, series, leading, stated);
    } else if (series.ids) {
      store_series(reading, series, match_ids_as(reading, *series.ids, leading.numbering), stated);
    } else if (series.field == ScheduleField::mode && flags_each_mode(reading, series.values)) {
      store_flagged_modes(reading, series.values, stated);
    } else {
      store_series(reading, series, match_positions(reading, series), stated);
    }
  }
  if (candidate.makespan) stated.makespan = reading.whole_number(*candidate.makespan, "a makespan");
  keep_one_of_each(stated.unknown);
  keep_one_of_each(stated.duplicates);
  note_omitted_dummies(reading, candidate.id_rule, stated);
  settle_mode_numbers(reading, candidate, stated);
  return stated;
}

}  // namespace tauplus::schedules
