#include "formats/schedule/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/table_rows.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

using Field = ScheduleField;
/// For each field the column that holds it.
using FieldColumns = std::array<std::optional<std::size_t>, 6>;

std::optional<std::size_t>& slot(FieldColumns& layout, Field field) {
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

/// The refusal of two names that say `field` equally well.
[[noreturn]] void refuse_rivals(const Reading& reading, std::size_t line, Field field,
                                const std::string& one, const std::string& other) {
  // These are no names, but a line of values such as "s[1]=0, s[2]=4".
  if (one.find_first_of("=(") != std::string::npos && has_digit(one) && has_digit(other))
    reading.fail_layout(line, "found several starts in one line, in a form that is not known");
  const std::string word(field_word(field));
  const auto choice = [&](const std::string& name) {
    return PossibleReading{fmt::format("it is {}", excerpt(name)), {{word + "_field", name}}};
  };
  reading.refuse(
      line, fmt::format("both {} and {} could hold the {}s", excerpt(one), excerpt(other), word),
      {choice(one), choice(other)});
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
      refuse_rivals(reading, table.line, Field::id, table.names[*chosen], table.names[k]);
    }
    chosen = k;
    chosen_matching = std::move(matching);
  }
  return chosen.value_or(candidates.front());
}

std::optional<std::size_t> id_column(const Reading& reading, const Table& table) {
  std::vector<std::size_t> candidates = best_names(reading, table.names, Field::id);
  if (!reading.options.id_field.empty() && candidates.empty()) {
    reading.fail(table.line,
                 fmt::format("found no {}, which {} names", excerpt(reading.options.id_field),
                             spell({"id_field", ""})));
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

Candidate from_layout(Table& table, FieldColumns layout) {
  // With no times at all, the rows are an order of the activities.
  if (!slot(layout, Field::start) && !slot(layout, Field::finish))
    std::swap(slot(layout, Field::start), slot(layout, Field::id));
  Candidate raw{.by_row = true};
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
  const char* likely = reversed ? "start,id" : part == "row" ? "mode,start" : "id,start";
  reading.refuse(
      table.line,
      fmt::format("found two {}s, but the first does not hold the instance's activity ids", part),
      {{fmt::format("the {}s are {}", part, likely), {{"columns", likely}}}});
}

}  // namespace

std::optional<std::size_t> best_name(const Reading& reading, const std::vector<std::string>& names,
                                     Field field, std::size_t line) {
  const std::vector<std::size_t> best = best_names(reading, names, field);
  if (best.size() > 1 &&
      (field == Field::start || (field == Field::mode && reading.options.expects_modes &&
                                 field_named(names[best[0]], reading.options).rank >= plain_rank)))
    refuse_rivals(reading, line, field, names[best[0]], names[best[1]]);
  return best.empty() ? std::nullopt : std::optional(best.front());
}

void note_name(const std::string& name, const Reading& reading, Candidate& raw) {
  raw.name = name;
  if (field_named(name, reading.options).rank != 1) return;
  raw.meaning = ScheduleEvidence::Meaning::guessed;
  raw.label = name;
}

bool names_times(const Reading& reading, const std::vector<std::string>& names) {
  if (!best_names(reading, names, Field::start).empty()) return true;
  // With further columns, one of those may be the start under a name that we do not know.
  const auto known = [&](const std::string& name) {
    return field_named(name, reading.options).field != Field::ignored;
  };
  return reading.options.start_field.empty() &&
         (reading.options.order || !best_names(reading, names, Field::finish).empty()) &&
         !best_names(reading, names, Field::id).empty() &&
         std::all_of(names.begin(), names.end(), known);
}

Candidate from_named_columns(const Reading& reading, Table table, std::string_view form) {
  FieldColumns layout;
  slot(layout, Field::id) = id_column(reading, table);
  for (const Field field : {Field::start, Field::finish, Field::mode, Field::duration}) {
    slot(layout, field) = best_name(reading, table.names, field, table.line);
  }
  if (!names_times(reading, table.names)) {
    std::string names;
    for (const std::string& name : table.names) {
      if (names.size() < 200) names += (names.empty() ? "" : ", ") + excerpt(name);
    }
    reading.refuse(table.line, "found no starts among " + names,
                   {{"one of these holds them", {{"start_field", "NAME"}}}});
  }
  std::string used;
  for (const Field field : {Field::id, Field::start, Field::finish, Field::mode, Field::duration}) {
    const auto k = slot(layout, field);
    if (!k) continue;
    used += fmt::format("{}{} in {}", used.empty() ? "" : ", ", field_word(field),
                        table.names[*k].empty() ? "an unnamed column" : excerpt(table.names[*k]));
  }
  Column merged;
  if (const auto ids = slot(layout, Field::id)) {
    split_shared_rows(reading, table, *ids);
    merged = merge_agreeing_rows(reading, table, *ids);
  }
  Candidate raw = from_layout(table, layout);
  raw.merged_rows = std::move(merged);
  raw.form = fmt::format("{} with {}", form, used);
  if (const auto k = slot(layout, Field::start)) note_name(table.names[*k], reading, raw);
  for (std::size_t k = 0; k < table.names.size(); ++k) {
    if (std::count(layout.begin(), layout.end(), k) == 0)
      raw.unused_columns.emplace_back(table.names[k], std::move(table.columns[k]));
  }
  for (const auto& [name, column] : raw.unused_columns) {
    if (!names_makespan(name)) continue;
    // The last, in case the column is a running maximum.
    for (const Cell& cell : column) {
      if (!is_no_value(cell.text)) raw.makespan = cell;
    }
  }
  return raw;
}

Candidate from_unnamed_columns(const Reading& reading, Table table, std::string_view part) {
  std::vector<Field> fields = reading.options.columns;
  const bool assumed = fields.empty();
  if (assumed && reading.options.order) {
    reading.refuse(
        table.line,
        fmt::format("found {} {}s, expected one list of the activities", table.columns.size(),
                    part),
        {{"positions come first and the activities second", {{"columns", "-,id"}}},
         {"the activities come first and their positions second", {{"columns", "id,start"}}},
         {"the activities come first and their modes second", {{"columns", "id,mode"}}}});
  }
  if (assumed && table.columns.size() != 2) {
    reading.refuse(
        table.line,
        fmt::format("found {} {}s and no header that says which holds the starts",
                    table.columns.size(), part),
        {{"they are, say, id, start and finish (- skips one)", {{"columns", "id,start,finish"}}},
         {"a header has a name of its own for the starts", {{"start_field", "NAME"}}},
         {"only some of the lines matter", {{"pattern", "TEXT"}}}});
  }
  if (assumed) {
    require_ids_first(reading, table, part);
    fields = {Field::id, Field::start};
  }
  if (fields.size() != table.columns.size()) {
    reading.fail(table.line, fmt::format("found {} {}s, but {} names {}", table.columns.size(),
                                         part, spell({"columns", ""}), fields.size()));
  }
  FieldColumns layout;
  std::string used;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    slot(layout, fields[k]) = k;
    used += fmt::format("{}{}", k == 0 ? "" : ", ", field_word(fields[k]));
  }
  if (!slot(layout, Field::start) &&
      !slot(layout, reading.options.order ? Field::id : Field::finish))
    reading.fail(0, spell({"columns", ""}) + " names neither a start nor a finish");
  Candidate raw = from_layout(table, layout);
  raw.form = fmt::format("{}s of {}", part, used);
  if (assumed) raw.meaning = ScheduleEvidence::Meaning::assumed;
  return raw;
}

Candidate from_bare_list(const Reading& reading, Column values, std::string_view form) {
  const std::size_t line = values.empty() ? 0 : values.front().line;
  if (!reading.options.columns.empty()) {
    return from_unnamed_columns(reading, {.columns = {std::move(values)}, .line = line}, "list");
  }
  // Among a handful of activities, starts may well be each number once.
  if (!reading.options.order && values.size() > 5 && best_matching(reading, values).flawless()) {
    reading.refuse(line, "the list holds each activity's number once",
                   {{"it is an order of the activities", {{"order", ""}}},
                    {"these are starts", {{"columns", "start"}}}});
  }
  Candidate raw{.form = std::string(reading.options.order ? "a list" : form),
                .meaning = ScheduleEvidence::Meaning::assumed};
  raw.series.push_back({Field::start, std::move(values)});
  return raw;
}

}  // namespace tauplus::schedules
