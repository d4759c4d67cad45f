#include "formats/schedule/other_readings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/numbering.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

/// In fewer values than this, starts may well be each activity's number once.
constexpr std::size_t telling_order_length = 4;

using Offers = std::vector<OtherReading>;

/// Adds what `raw` says under `options` to the offers, unless it says nothing coherent.
OtherReading* offer_reading(Offers& offers, const Reading& reading, const Candidate& raw,
                            const ScheduleOptions& options, PossibleReading how) {
  try {
    StatedSchedule stated = interpret({reading.file, reading.instance, options}, raw);
    return &offers.emplace_back(OtherReading{std::move(how), std::move(stated)});
  } catch (const Error&) {
    return nullptr;
  }
}

void offer_with_ids(Offers& offers, const Reading& reading, Candidate raw, Column ids,
                    PossibleReading how) {
  raw.series.front().ids = std::move(ids);
  offer_reading(offers, reading, raw, reading.options, std::move(how));
}

void offer_numberings(Offers& offers, const Reading& reading, const Candidate& raw,
                      Numbering taken) {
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
        offers, reading, raw, options,
        {numbering == Numbering::own ? "the ids are the instance's own" : other.how,
         {{"ids", std::string(numbering_words.at(static_cast<std::size_t>(numbering)))}}});
  }
}

/// A list without ids is matched by its length, which a figure or two beside it, or the loss of its
/// end, can make up by chance.
void offer_other_ends(Offers& offers, const Reading& reading, const Candidate& raw) {
  const Column& values = raw.series.front().values;
  if (values.size() < reading.instance.size() && reading.options.omitted == OmittedDummy::detect) {
    Candidate cut = raw;
    for (Series& series : cut.series) series.values.resize(reading.instance.size());
    offer_reading(offers, reading, cut, reading.options, {"the list ends early", {}});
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
      Candidate inner = raw;
      inner.series.front().values.assign(values.begin() + before, values.end() - (extra - before));
      for (const OmittedDummy omitted : {OmittedDummy::source, OmittedDummy::sink}) {
        ScheduleOptions options = reading.options;
        options.omitted = omitted;
        offer_reading(offers, reading, inner, options,
                      {fmt::format("only the numbers {} to {} are starts, remove the others",
                                   before + 1, values.size() - (extra - before)),
                       {}});
        if (values.size() - extra == reading.real_activities()) break;
      }
    }
  }
}

/// Two figures above the rows look like one more row, and so does a makespan and a figure below.
void offer_inner_rows(Offers& offers, const Reading& reading, const Candidate& raw) {
  const Series& lead = raw.series.front();
  const bool makespan_last =
      std::any_of(lead.values.begin(), lead.values.end(),
                  [&](const Cell& start) { return start.text == lead.ids->back().text; }) &&
      !reading.activity_called(lead.ids->back().text);
  for (const std::size_t row : {std::size_t{0}, lead.values.size() - 1}) {
    if (lead.values.size() <= reading.real_activities() || (row > 0 && !makespan_last)) continue;
    Candidate inner = raw;
    Series& series = inner.series.front();
    series.values.erase(series.values.begin() + row);
    series.ids->erase(series.ids->begin() + row);
    offer_reading(offers, reading, inner, reading.options,
                  {fmt::format("'{} {}' is no activity and its start, remove it",
                               (*lead.ids)[row].text, lead.values[row].text),
                   {}});
  }
}

/// A program's array goes by ascending id, where an instance need not, and a sorted map of strings
/// has 10 before 2.
void offer_orders_of_ids(Offers& offers, const Reading& reading, const Candidate& raw) {
  const auto& activities = reading.instance.activities();
  const Matching listed = match_positions(reading, raw.series.front());
  const auto offer_sorted = [&](const auto& key, const char* how) {
    std::vector<std::size_t> order;
    order.reserve(listed.activities.size());
    for (const std::optional<std::size_t> j : listed.activities) order.push_back(j.value_or(0));
    if (std::ranges::is_sorted(order, {}, key)) return;
    std::ranges::sort(order, {}, key);
    Column ids;
    for (const std::size_t j : order) ids.push_back({activities[j].id, 0});
    offer_with_ids(offers, reading, raw, std::move(ids),
                   {fmt::format("the list goes by {}, add the ids", how), {}});
  };
  // Among a few activities, some order is valid by chance.
  constexpr std::size_t telling_size = 10;
  if (std::ranges::all_of(activities,
                          [](const Activity& one) { return integer_id(one.id).has_value(); }))
    offer_sorted([&](std::size_t j) { return integer_id(activities[j].id); }, "ascending id");
  if (activities.size() < telling_size) return;
  offer_sorted([&](std::size_t j) { return std::string_view(activities[j].id); },
               "ids sorted as text");
  offer_sorted([](std::size_t j) { return std::to_string(j); }, "numbers from 0 sorted as text");
}

void offer_activity_order(Offers& offers, const Reading& reading, const Candidate& raw) {
  const Series& lead = raw.series.front();
  if (lead.values.size() < 2 || !best_matching(reading, lead.values).flawless()) return;
  ScheduleOptions options = reading.options;
  options.order = true;
  Candidate order = raw;
  order.series.front().ids.reset();
  if (lead.ids && !is_ascending(*lead.ids)) return;
  PossibleReading how{"the numbers are an order of the activities", {{"order", ""}}};
  if (lead.ids) how.options.push_back({"columns", "-,id"});
  if (OtherReading* other = offer_reading(offers, reading, order, options, std::move(how))) {
    other->is_order = true;
    other->equally_likely = raw.meaning != ScheduleEvidence::Meaning::named &&
                            lead.values.size() >= telling_order_length;
  }
}

}  // namespace

std::vector<OtherReading> other_readings(const Reading& reading, const Candidate& raw,
                                         Numbering taken,
                                         const std::vector<ScheduleEvidence::Excerpt>& order) {
  Offers offers;
  const Series& lead = raw.series.front();
  if (lead.values.empty() || raw.id_rule == IdRule::position) return offers;
  if (lead.field == ScheduleField::start) offer_activity_order(offers, reading, raw);
  if (lead.field == ScheduleField::finish && raw.meaning != ScheduleEvidence::Meaning::named) {
    Candidate starts = raw;
    starts.series.front().field = ScheduleField::start;
    offer_reading(offers, reading, starts, reading.options,
                  {"the numbers are starts", {{"columns", "id,start"}}});
  }
  for (const auto& [name, column] : raw.unused_columns) {
    if (reading.options.id_field.empty() && !is_ascending(column) &&
        best_matching(reading, column).flawless())
      offer_with_ids(offers, reading, raw, column,
                     {excerpt(name) + " holds the ids", {{"id_field", name}}});
  }
  if (lead.ids && raw.loose_ends) offer_inner_rows(offers, reading, raw);
  if (!lead.ids) {
    offer_other_ends(offers, reading, raw);
    offer_orders_of_ids(offers, reading, raw);
  } else if (reading.options.ids == Numbering::detect &&
             (raw.id_rule == IdRule::open ||
              match_ids_as(reading, *lead.ids, taken, raw.id_rule).unknown > 0)) {
    offer_numberings(offers, reading, raw, taken);
  }
  if (!order.empty()) {
    Column ids;
    for (const auto& [line, id] : order) ids.push_back({id, line});
    offer_with_ids(
        offers, reading, raw, std::move(ids),
        {fmt::format("the starts follow the order on line {}, call that list 'id'", order[0].line),
         {}});
  }
  return offers;
}

}  // namespace tauplus::schedules
