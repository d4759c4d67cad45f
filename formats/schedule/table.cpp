#include "formats/schedule/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

using Field = ScheduleField;
/// For each field the column that holds it.
using Layout = std::array<std::optional<std::size_t>, 6>;

std::optional<std::size_t>& slot(Layout& layout, Field field) {
  return layout.at(static_cast<std::size_t>(field));
}

std::vector<std::size_t> best_names(const Reading& reading, const std::vector<std::string>& names,
                                    Field field) {
  // A vague name such as "end user" will do for a start or an id, which must be somewhere.
  int rank = field == Field::start || field == Field::id ? 1 : 2;
  if ((field == Field::start && !reading.options.start_field.empty()) ||
      (field == Field::id && !reading.options.id_field.empty())) {
    rank = option_rank;
  }
  std::vector<std::size_t> best;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const FieldName name = field_named(names[k], reading.options);
    if (name.field != field || name.rank < rank) continue;
    if (name.rank > rank) best.clear();
    rank = name.rank;
    best.push_back(k);
  }
  return best;
}

/// Among equally good names, the columns whose content is the instance's ids have the say.
std::size_t settle_id_column(const Reading& reading, const Table& table,
                             const std::vector<std::size_t>& candidates) {
  std::optional<std::size_t> chosen;
  Matching chosen_matching;
  for (const std::size_t k : candidates) {
    Matching matching = best_matching(reading, table.columns[k]);
    if (!matching.plausible()) continue;
    if (chosen && matching.activities != chosen_matching.activities) {
      reading.fail(table.line,
                   fmt::format("both {} and {} could hold the ids; name one with --id-field",
                               excerpt(table.names[*chosen]), excerpt(table.names[k])));
    }
    chosen = k;
    chosen_matching = std::move(matching);
  }
  return chosen.value_or(candidates.front());
}

std::optional<std::size_t> id_column(const Reading& reading, const Table& table) {
  std::vector<std::size_t> candidates = best_names(reading, table.names, Field::id);
  if (!reading.options.id_field.empty() && candidates.empty()) {
    reading.fail(table.line, fmt::format("found no {}, which --id-field names",
                                         excerpt(reading.options.id_field)));
  }
  // A row number or a label is weak evidence, so a column that we have no word for competes.
  const bool named = !candidates.empty() &&
                     field_named(table.names[candidates[0]], reading.options).rank >= plain_rank;
  const std::size_t by_name = candidates.size();
  for (std::size_t k = 0; !named && k < table.names.size(); ++k) {
    if (field_named(table.names[k], reading.options).field != Field::ignored) continue;
    const Matching matching = best_matching(reading, table.columns[k]);
    if (matching.flawless() || (k == 0 && matching.plausible())) candidates.push_back(k);
  }
  if (candidates.empty()) return std::nullopt;
  if (by_name == 1 && candidates.size() == 2 && words_of(table.names[candidates[0]]).empty()) {
    return candidates[1];
  }
  return candidates.size() == 1 ? candidates[0] : settle_id_column(reading, table, candidates);
}

RawSchedule from_layout(Table& table, Layout layout) {
  RawSchedule raw;
  for (const Field field : {Field::start, Field::finish, Field::mode, Field::duration}) {
    if (const auto k = slot(layout, field))
      raw.series.push_back({field, std::move(table.columns[*k])});
  }
  if (const auto k = slot(layout, Field::id)) raw.series.front().ids = std::move(table.columns[*k]);
  return raw;
}

void require_ids_first(const Reading& reading, const Table& table, std::string_view part) {
  const Matching first = best_matching(reading, table.columns[0]);
  if (first.flawless()) return;
  const bool reversed = table.columns[1].size() > 3 && first.unknown + first.repeated > 1 &&
                        best_matching(reading, table.columns[1]).flawless();
  if (first.plausible() && !reversed) return;
  reading.fail(table.line,
               fmt::format("found two {0}s, but the first does not hold the instance's activity "
                           "ids; say what each {0} holds, as in --columns {1}",
                           part,
                           reversed        ? "start,id"
                           : part == "row" ? "mode,start"
                                           : "id,start"));
}

}  // namespace

std::optional<std::size_t> best_name(const Reading& reading, const std::vector<std::string>& names,
                                     Field field, std::size_t line) {
  const std::vector<std::size_t> best = best_names(reading, names, field);
  if (best.size() > 1 && field == Field::start) {
    reading.fail(line,
                 fmt::format("both {} and {} could hold the starts; name one with --start-field",
                             excerpt(names[best[0]]), excerpt(names[best[1]])));
  }
  return best.empty() ? std::nullopt : std::optional(best.front());
}

bool names_times(const Reading& reading, const std::vector<std::string>& names) {
  if (!best_names(reading, names, Field::start).empty()) return true;
  // With further columns, one of those may be the start under a name that we do not know.
  const auto known = [&](const std::string& name) {
    return field_named(name, reading.options).field != Field::ignored;
  };
  return reading.options.start_field.empty() &&
         !best_names(reading, names, Field::finish).empty() &&
         !best_names(reading, names, Field::id).empty() &&
         std::all_of(names.begin(), names.end(), known);
}

RawSchedule from_named_columns(const Reading& reading, Table table, std::string_view form) {
  Layout layout;
  slot(layout, Field::id) = id_column(reading, table);
  for (const Field field : {Field::start, Field::finish, Field::mode, Field::duration}) {
    slot(layout, field) = best_name(reading, table.names, field, table.line);
  }
  if (!names_times(reading, table.names)) {
    std::string names;
    for (const std::string& name : table.names) {
      if (names.size() < 200) names += (names.empty() ? "" : ", ") + excerpt(name);
    }
    reading.fail(table.line, fmt::format("found no starts among {}; name the field that holds them "
                                         "with --start-field",
                                         names));
  }
  std::string used;
  for (const Field field : {Field::id, Field::start, Field::finish, Field::mode, Field::duration}) {
    const auto k = slot(layout, field);
    if (!k) continue;
    used += fmt::format("{}{} in {}", used.empty() ? "" : ", ", field_word(field),
                        table.names[*k].empty() ? "an unnamed column" : excerpt(table.names[*k]));
  }
  RawSchedule raw = from_layout(table, layout);
  raw.form = fmt::format("{} with {}", form, used);
  for (std::size_t k = 0; k < table.names.size(); ++k) {
    if (!names_makespan(table.names[k])) continue;
    // The last, in case the column is a running maximum.
    for (const Cell& cell : table.columns[k]) {
      if (!is_no_value(cell.text)) raw.makespan = cell;
    }
  }
  return raw;
}

RawSchedule from_unnamed_columns(const Reading& reading, Table table, std::string_view part) {
  std::vector<Field> fields = reading.options.columns;
  if (fields.empty() && table.columns.size() == 2) {
    require_ids_first(reading, table, part);
    fields = {Field::id, Field::start};
  }
  if (fields.empty()) {
    reading.fail(
        table.line,
        fmt::format("found {0} {1}s and no header that says which holds the starts; say what "
                    "each {1} holds, as in --columns id,start,finish (- skips one), or name "
                    "the header's field with --start-field",
                    table.columns.size(), part));
  }
  if (fields.size() != table.columns.size()) {
    reading.fail(table.line, fmt::format("found {} {}s, but --columns names {}",
                                         table.columns.size(), part, fields.size()));
  }
  Layout layout;
  std::string used;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    slot(layout, fields[k]) = k;
    used += fmt::format("{}{}", k == 0 ? "" : ", ", field_word(fields[k]));
  }
  if (!slot(layout, Field::start) && !slot(layout, Field::finish)) {
    reading.fail(0, "--columns names neither a start nor a finish");
  }
  RawSchedule raw = from_layout(table, layout);
  raw.form = fmt::format("{}s of {}", part, used);
  return raw;
}

RawSchedule from_bare_list(const Reading& reading, Column values, std::string_view form) {
  const std::size_t line = values.empty() ? 0 : values.front().line;
  if (!reading.options.columns.empty()) {
    return from_unnamed_columns(reading, {.columns = {std::move(values)}, .line = line}, "list");
  }
  // Among a handful of activities, starts may well be each number once.
  if (values.size() > 5 && best_matching(reading, values).flawless()) {
    reading.fail(line,
                 "the list holds each activity's number once, so it looks like an order of the "
                 "activities; if these are starts, say so with --columns start");
  }
  RawSchedule raw{.form = std::string(form)};
  raw.series.push_back({Field::start, std::move(values)});
  return raw;
}

}  // namespace tauplus::schedules
