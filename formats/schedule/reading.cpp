#include "formats/schedule/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/schedule/examination.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

/// An activity of duration 0 that none must precede (for `first`) or follow. Files put it at that
/// end; elsewhere it counts only when it is the only one and has lags on its other side.
std::optional<std::size_t> find_dummy(const Instance& instance, bool first) {
  std::vector<bool> blocked(instance.size());
  std::vector<bool> linked(instance.size());
  for (const Lag& lag : instance.lags()) {
    if (lag.from == lag.to || lag.after + instance.offset(lag) < 0) continue;
    blocked[first ? lag.to : lag.from] = true;
    linked[first ? lag.from : lag.to] = true;
  }
  const auto fits = [&](std::size_t j) {
    return instance.activity(j).duration == 0 && !blocked[j];
  };
  const std::size_t usual = first ? 0 : instance.size() - 1;
  if (fits(usual)) return usual;
  std::optional<std::size_t> found;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (blocked[j]) continue;
    if (found || !fits(j) || !linked[j]) return std::nullopt;
    found = j;
  }
  return found;
}

/// Undoes what CSV does to text: doubled quotes, and the apostrophe that disarms a formula.
std::string unescaped_cell(std::string_view text) {
  std::string plain(text.substr(text.starts_with('\'') ? 1 : 0));
  for (std::size_t at = plain.find("\"\""); at != std::string::npos;
       at = plain.find("\"\"", at + 1)) {
    plain.erase(at, 1);
  }
  return plain;
}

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

/// Among plain whole numbers, 1.000 is a thousand as much of Europe writes it, or else one.
void require_no_thousands_point(const Reading& reading, const Column& values) {
  const Cell* grouped = nullptr;
  bool plain = false;
  for (const Cell& cell : values) {
    const std::size_t point = cell.text.find('.');
    if (point == std::string_view::npos) {
      plain = plain || integer_id(cell.text);
    } else if (point <= 3 && cell.text.size() == point + 4 && !cell.text.starts_with('0')) {
      if (grouped == nullptr) grouped = &cell;
    } else {
      return;
    }
  }
  if (grouped == nullptr || !plain || !whole_number_in(grouped->text)) return;
  const std::int64_t units = *whole_number_in(grouped->text);
  reading.refuse(grouped->line,
                 fmt::format("found {} among numbers without a point", excerpt(grouped->text)),
                 {{fmt::format("the point sets off thousands, write {}", 1000 * units), {}},
                  {fmt::format("it is a decimal point, write {}", units), {}}});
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

/// PyJobShop numbers the modes of all activities in one run, so with one each they count up.
bool modes_count_activities(const std::vector<StatedActivity>& all) {
  for (std::size_t j = 0; j < all.size(); ++j) {
    if (all[j].mode != static_cast<std::int64_t>(j)) return false;
  }
  return all.size() > 4;
}

/// Programs that count modes from 0, or choose none for a dummy, leave zeros. A few zeros among
/// real activities are faults, and so are any where a dummy's only mode is called 1.
void settle_zero_modes(const Reading& reading, StatedSchedule& stated) {
  if (reading.options.modes_from_0) return;
  auto& all = stated.activities;
  if (modes_count_activities(all)) {
    for (StatedActivity& entry : all) entry.mode = 1;
    stated.read_as += "; modes are numbered across the activities, one each";
    return;
  }
  bool from_one = false;
  for (const auto dummy : {reading.source, reading.sink}) {
    if (dummy && all[*dummy].mode == 0) all[*dummy].mode.reset();
    from_one = from_one || (dummy && all[*dummy].mode);
  }
  const auto zeros = static_cast<std::size_t>(std::count_if(
      all.begin(), all.end(), [](const StatedActivity& entry) { return entry.mode == 0; }));
  if (from_one || zeros < std::max<std::size_t>(reading.real_activities() / 8, 3)) return;
  for (StatedActivity& entry : all) {
    if (entry.mode) ++*entry.mode;
  }
  stated.read_as += "; modes count from 0";
}

/// The list's values are the ids, and their positions stand in for the starts.
StatedSchedule interpret_order(const Reading& reading, RawSchedule raw) {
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

}  // namespace

Column column_of(const Cells& cells, std::size_t line) {
  Column column;
  column.reserve(cells.size());
  for (const std::string_view text : cells) column.push_back({text, line});
  return column;
}

bool is_ascending(const Column& numbers) {
  return std::is_sorted(numbers.begin(), numbers.end(), [](const Cell& a, const Cell& b) {
    return number_in(a.text) < number_in(b.text);
  });
}

Reading::Reading(std::string_view file_name, const Instance& for_instance,
                 const ScheduleOptions& given, ScheduleEvidence* to_gather)
    : file(file_name), instance(for_instance), options(given), evidence(to_gather) {
  if (instance.size() == 1) return;
  source = find_dummy(instance, true);
  sink = find_dummy(instance, false);
  if (source == sink) sink.reset();
}

void Reading::fail(std::size_t line, std::string_view cause) const {
  throw Error(file, line, cause);
}

void Reading::refuse(std::size_t line, std::string_view doubt,
                     std::vector<PossibleReading> readings) const {
  throw AmbiguousInput(file, line, doubt, std::move(readings));
}

std::int64_t Reading::whole_number(const Cell& cell, std::string_view what) const {
  // A time may head its row, as "4:" does.
  const std::size_t digits = cell.text.size() - (cell.text.ends_with(':') ? 1 : 0);
  if (const auto whole = whole_number_in(cell.text.substr(0, digits))) return *whole;
  const std::optional<double> number = number_in(cell.text);
  const bool huge = number && std::abs(*number) > static_cast<double>(max_start);
  const bool comma = !number && cell.text.find(',') != std::string_view::npos;
  fail(cell.line, fmt::format("found {}, expected {}: a whole number{}", excerpt(cell.text), what,
                              huge    ? " of at most 10^15 in magnitude"
                              : comma ? " without a thousands separator"
                                      : ""));
}

std::optional<std::size_t> Reading::activity_called(std::string_view text) const {
  if (const auto exact = instance.find(text)) return exact;
  if (text.empty() || integer_id(text)) return std::nullopt;
  const std::string plain = unescaped_cell(text);
  if (const auto exact = instance.find(plain)) return exact;
  if (by_name_.empty()) {
    by_name_[""] = std::nullopt;
    for (std::size_t j = 0; j < instance.size(); ++j) {
      for (const std::string* word : {&instance.activity(j).id, &instance.activity(j).name}) {
        if (word->empty() || integer_id(*word)) continue;
        const auto [entry, added] = by_name_.emplace(text::lower(composed(trim_cell(*word))), j);
        if (!added && entry->second != j) entry->second.reset();
      }
    }
  }
  const auto found = by_name_.find(text::lower(composed(trim_cell(plain))));
  return found == by_name_.end() ? std::nullopt : found->second;
}

std::size_t Reading::real_activities() const {
  return instance.size() - (source ? 1 : 0) - (sink ? 1 : 0);
}

StatedSchedule interpret(const Reading& reading, const RawSchedule& raw) {
  const Series& lead = raw.series.front();
  if (reading.options.order && !lead.ids) return interpret_order(reading, raw);
  const Matching leading =
      lead.ids ? match_ids(reading, lead, raw.declares_own_ids) : match_positions(reading, lead);
  StatedSchedule stated;
  stated.activities.resize(reading.instance.size());
  stated.read_as = raw.form + "; " + leading.how;
  if (lead.field == ScheduleField::finish) stated.read_as += "; starts are finishes less durations";
  for (const Series& series : raw.series) {
    if (&series == &lead ||
        (!series.ids && !series.apart && series.values.size() == lead.values.size())) {
      store_series(reading, series, leading, stated);
    } else if (series.ids) {
      store_series(reading, series, match_ids_as(reading, *series.ids, leading.numbering), stated);
    } else {
      store_series(reading, series, match_positions(reading, series), stated);
    }
  }
  if (raw.makespan) stated.makespan = reading.whole_number(*raw.makespan, "a makespan");
  keep_one_of_each(stated.unknown);
  keep_one_of_each(stated.duplicates);
  note_omitted_dummies(reading, stated);
  settle_zero_modes(reading, stated);
  if (!reading.options.order) examine_layout(reading, raw, leading.numbering);
  return stated;
}

void note_omitted_dummies(const Reading& reading, StatedSchedule& stated) {
  const auto omitted = [&](std::optional<std::size_t> j) {
    return j && !stated.activities[*j].start && !stated.activities[*j].finish ? j : std::nullopt;
  };
  stated.omitted_source = omitted(reading.source);
  stated.omitted_sink = omitted(reading.sink);
  if (stated.omitted_source) stated.read_as += "; source omitted, put at 0";
  if (stated.omitted_sink) stated.read_as += "; sink omitted, put at its earliest start";
}

StatedSchedule without_starts(Status status, std::string_view form) {
  return {.status = status,
          .read_as = fmt::format("{} with the status {} and no starts", form, to_string(status))};
}

}  // namespace tauplus::schedules
