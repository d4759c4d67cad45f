#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/examination.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::schedules {
namespace {

/// In fewer values than this, starts may well be each activity's number once.
constexpr std::size_t telling_order_length = 4;

/// Adds what `raw` says under `options` to the evidence, unless it says nothing coherent.
OtherReading* offer_reading(const Reading& reading, const RawSchedule& raw,
                            const ScheduleOptions& options, PossibleReading how) {
  try {
    StatedSchedule stated = interpret({reading.file, reading.instance, options}, raw);
    return &reading.evidence->others.emplace_back(OtherReading{std::move(how), std::move(stated)});
  } catch (const Error&) {
    return nullptr;
  }
}

void offer_numberings(const Reading& reading, const RawSchedule& raw, Numbering taken) {
  const Column& ids = *raw.series.front().ids;
  std::vector<std::vector<std::optional<std::size_t>>> seen{
      match_ids_as(reading, ids, taken).activities};
  for (const Numbering numbering : {Numbering::own, Numbering::from_0, Numbering::from_1,
                                    Numbering::real_from_0, Numbering::real_from_1}) {
    Matching other = match_ids_as(reading, ids, numbering);
    if (other.unknown > 0 || std::count(seen.begin(), seen.end(), other.activities) > 0) continue;
    seen.push_back(std::move(other.activities));
    ScheduleOptions options = reading.options;
    options.ids = numbering;
    offer_reading(
        reading, raw, options,
        {numbering == Numbering::own ? "the ids are the instance's own" : other.how,
         {{"ids", std::string(numbering_words.at(static_cast<std::size_t>(numbering)))}}});
  }
}

/// A list without ids is matched by its length, which a figure or two beside it, or the loss of its
/// end, can make up by chance.
void offer_other_ends(const Reading& reading, const RawSchedule& raw) {
  const Column& values = raw.series.front().values;
  if (values.size() < reading.instance.size() && reading.options.omitted == OmittedDummy::detect) {
    RawSchedule cut = raw;
    for (Series& series : cut.series) series.values.resize(reading.instance.size());
    offer_reading(reading, cut, reading.options, {"the list ends early", {}});
  }
  const auto [least, most] = std::minmax_element(
      values.begin(), values.end(),
      [](const Cell& a, const Cell& b) { return number_in(a.text) < number_in(b.text); });
  // A whole list begins with the source's start and ends with the sink's.
  const bool odd_ends = number_in(values.front().text) != number_in(least->text) ||
                        number_in(values.back().text) != number_in(most->text);
  if (!raw.loose_ends || (!odd_ends && number_in(values.front().text) == 0)) return;
  for (std::size_t extra = 1; extra + reading.real_activities() <= values.size(); ++extra) {
    for (std::size_t before = 0; before <= extra; ++before) {
      RawSchedule inner = raw;
      inner.series.front().values.assign(values.begin() + before, values.end() - (extra - before));
      for (const OmittedDummy omitted : {OmittedDummy::source, OmittedDummy::sink}) {
        ScheduleOptions options = reading.options;
        options.omitted = omitted;
        offer_reading(reading, inner, options,
                      {fmt::format("only the numbers {} to {} are starts, remove the others",
                                   before + 1, values.size() - (extra - before)),
                       {}});
        if (values.size() - extra == reading.real_activities()) break;
      }
    }
  }
}

/// Two figures above the rows look like one more row, and so does a makespan and a figure below.
void offer_inner_rows(const Reading& reading, const RawSchedule& raw) {
  const Series& lead = raw.series.front();
  const bool makespan_last =
      std::any_of(lead.values.begin(), lead.values.end(),
                  [&](const Cell& start) { return start.text == lead.ids->back().text; }) &&
      !reading.activity_called(lead.ids->back().text);
  for (const std::size_t row : {std::size_t{0}, lead.values.size() - 1}) {
    if (lead.values.size() <= reading.real_activities() || (row > 0 && !makespan_last)) continue;
    RawSchedule inner = raw;
    Series& series = inner.series.front();
    series.values.erase(series.values.begin() + row);
    series.ids->erase(series.ids->begin() + row);
    offer_reading(reading, inner, reading.options,
                  {fmt::format("'{} {}' is no activity and its start, remove it",
                               (*lead.ids)[row].text, lead.values[row].text),
                   {}});
  }
}

/// An instance need not list its activities by ascending id, but a program's array does.
void offer_order_of_ids(const Reading& reading, const RawSchedule& raw) {
  Column ids;
  for (const Activity& activity : reading.instance.activities()) {
    if (!integer_id(activity.id)) return;
    ids.push_back({activity.id, 0});
  }
  if (is_ascending(ids) || ids.size() != raw.series.front().values.size()) return;
  std::sort(ids.begin(), ids.end(),
            [](const Cell& a, const Cell& b) { return integer_id(a.text) < integer_id(b.text); });
  offer_with_ids(reading, raw, std::move(ids), {"the list goes by ascending id, add the ids", {}});
}

void offer_activity_order(const Reading& reading, const RawSchedule& raw) {
  const Series& lead = raw.series.front();
  if (lead.values.size() < 2 || !best_matching(reading, lead.values).flawless()) return;
  ScheduleOptions options = reading.options;
  options.order = true;
  RawSchedule order = raw;
  order.series.front().ids.reset();
  if (lead.ids && !is_ascending(*lead.ids)) return;
  PossibleReading how{"the numbers are an order of the activities", {{"order", ""}}};
  if (lead.ids) how.options.push_back({"columns", "-,id"});
  if (OtherReading* other = offer_reading(reading, order, options, std::move(how))) {
    other->is_order = true;
    other->equally_likely = raw.meaning != ScheduleEvidence::Meaning::named &&
                            lead.values.size() >= telling_order_length;
  }
}

}  // namespace

void offer_with_ids(const Reading& reading, RawSchedule raw, Column ids, PossibleReading how) {
  raw.series.front().ids = std::move(ids);
  offer_reading(reading, raw, reading.options, std::move(how));
}

void offer_other_layouts(const Reading& reading, const RawSchedule& raw, Numbering taken) {
  const Series& lead = raw.series.front();
  if (lead.field == ScheduleField::start) offer_activity_order(reading, raw);
  if (lead.field == ScheduleField::finish && raw.meaning != ScheduleEvidence::Meaning::named) {
    RawSchedule starts = raw;
    starts.series.front().field = ScheduleField::start;
    offer_reading(reading, starts, reading.options,
                  {"the numbers are starts", {{"columns", "id,start"}}});
  }
  for (const auto& [name, column] : raw.unused_columns) {
    if (reading.options.id_field.empty() && !is_ascending(column) &&
        best_matching(reading, column).flawless())
      offer_with_ids(reading, raw, column,
                     {excerpt(name) + " holds the ids", {{"id_field", name}}});
  }
  if (lead.ids && raw.loose_ends) offer_inner_rows(reading, raw);
  if (!lead.ids) {
    offer_other_ends(reading, raw);
    offer_order_of_ids(reading, raw);
  } else if (reading.options.ids == Numbering::detect && !raw.declares_own_ids) {
    offer_numberings(reading, raw, taken);
  }
}

}  // namespace tauplus::schedules
