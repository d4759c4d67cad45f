#include "formats/schedule/numbering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "formats/schedule/field_names.hpp"

namespace tauplus::schedules {
namespace {

/// The activities as they are counted: by id where the ids are consecutive integers.
std::vector<std::size_t> counting_order(const Instance& instance) {
  std::vector<std::size_t> order(instance.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::int64_t> numbers;
  for (const Activity& activity : instance.activities()) {
    const auto number = integer_id(activity.id);
    if (!number) return order;
    numbers.push_back(*number);
  }
  const auto [least, most] = std::minmax_element(numbers.begin(), numbers.end());
  if (Work{*most} - *least + 1 != static_cast<Work>(numbers.size())) return order;
  for (std::size_t j = 0; j < numbers.size(); ++j) order[numbers[j] - *least] = j;
  return order;
}

bool counts_real_only(Numbering numbering) {
  return numbering == Numbering::real_from_0 || numbering == Numbering::real_from_1;
}

std::int64_t first_number(Numbering numbering) {
  return numbering == Numbering::from_0 || numbering == Numbering::real_from_0 ? 0 : 1;
}

std::string numbering_in_words(const Reading& reading, Numbering numbering,
                               const std::vector<std::size_t>& order) {
  if (numbering == Numbering::own || order.empty()) return "the instance's own ids";
  return fmt::format("ids count {}from {}, so {} is activity {}",
                     counts_real_only(numbering) ? "the real activities " : "",
                     first_number(numbering), first_number(numbering),
                     reading.instance.activity(order.front()).id);
}

/// People label the dummies' rows with words, among numbered ones.
std::optional<std::size_t> dummy_called(const Reading& reading, std::string_view id) {
  const std::string name = joined_words(id);
  if (is_among(name, "source supersource start dummystart projectstart")) return reading.source;
  if (is_among(name, "sink supersink end finish dummyend projectend")) return reading.sink;
  return std::nullopt;
}

void count_flaws(const Reading& reading, Matching& matching) {
  std::vector<bool> seen(reading.instance.size());
  matching.missing = reading.real_activities();
  for (const std::optional<std::size_t>& j : matching.activities) {
    if (!j) {
      ++matching.unknown;
    } else if (seen[*j]) {
      ++matching.repeated;
    } else {
      seen[*j] = true;
      if (j != reading.source && j != reading.sink) --matching.missing;
    }
  }
}

bool mentions(const Matching& matching, std::optional<std::size_t> activity) {
  const auto& all = matching.activities;
  return activity && std::find(all.begin(), all.end(), activity) != all.end();
}

bool has_id_0(const Column& ids) {
  return std::ranges::any_of(ids, [](const Cell& id) { return whole_number_in(id.text) == 0; });
}

/// Our model counts from 1, but the like that people write in Python have an activity 0.
Matching match_subscripts(const Reading& reading, const Column& ids) {
  const std::int64_t first = has_id_0(ids) ? 0 : 1;
  Matching matching{.how = first == 0 ? "counting from 0" : ""};
  for (const Cell& id : ids) {
    const auto j = static_cast<std::uint64_t>(whole_number_in(id.text).value_or(-1) - first);
    matching.activities.push_back(j < reading.instance.size() ? std::optional<std::size_t>(j)
                                                              : std::nullopt);
  }
  count_flaws(reading, matching);
  return matching;
}

/// Ids 1 to n-1 of n are the own ids without the sink, or count from 0 without the source. They are
/// the own ids unless the supposed source starts after another activity.
bool source_is_in_doubt(const Reading& reading, const Series& series, const Matching& own) {
  if (!own.flawless() || !mentions(own, reading.source) || mentions(own, reading.sink))
    return false;
  std::optional<double> earliest;
  std::optional<double> of_source;
  for (std::size_t k = 0; k < series.values.size(); ++k) {
    const std::optional<double> start = number_in(series.values[k].text);
    if (start && (!earliest || *start < *earliest)) earliest = start;
    if (own.activities[k] == reading.source) of_source = start;
  }
  if (!of_source || *of_source < 0.5 || *of_source <= *earliest + 0.5) return false;
  const Matching other = match_ids_as(reading, *series.ids, Numbering::from_0);
  return other.flawless() && other.activities != own.activities;
}

}  // namespace

std::optional<std::int64_t> number_of_id(std::string_view id) {
  if (const auto whole = whole_number_in(id)) return whole;
  const std::size_t digits = id.find_first_of("0123456789");
  if (digits == std::string_view::npos || !has_letter(id.substr(0, digits))) return std::nullopt;
  if (id.find_first_not_of("0123456789", digits) != std::string_view::npos) return std::nullopt;
  return whole_number_in(id.substr(digits));
}

Matching match_ids_as(const Reading& reading, const Column& ids, Numbering numbering, IdRule rule) {
  std::vector<std::size_t> order;
  if (numbering != Numbering::own) order = counting_order(reading.instance);
  if (counts_real_only(numbering)) {
    std::erase_if(order, [&](std::size_t j) { return j == reading.source || j == reading.sink; });
  }
  // "A7" is 7 only where the instance's ids are numbers and the file has no plain ones.
  const bool labelled =
      rule != IdRule::own && integer_id(reading.instance.activity(0).id) &&
      std::none_of(ids.begin(), ids.end(), [](const Cell& id) { return number_in(id.text); });
  const auto activity_for = [&](std::string_view id) -> std::optional<std::size_t> {
    if (numbering == Numbering::own || !number_in(id)) {
      if (const auto called = reading.activity_called(id)) return called;
    }
    const auto number = labelled ? number_of_id(id) : whole_number_in(id);
    if (!number) return dummy_called(reading, id);
    if (numbering == Numbering::own) return reading.instance.find(std::to_string(*number));
    const auto position = static_cast<std::uint64_t>(*number - first_number(numbering));
    return position < order.size() ? std::optional(order[position]) : std::nullopt;
  };
  Matching matching{.numbering = numbering, .how = numbering_in_words(reading, numbering, order)};
  matching.activities.reserve(ids.size());
  for (const Cell& id : ids) matching.activities.push_back(activity_for(id.text));
  count_flaws(reading, matching);
  return matching;
}

Matching best_matching(const Reading& reading, const Column& ids, IdRule rule) {
  if (rule == IdRule::position) return match_subscripts(reading, ids);
  if (reading.options.ids != Numbering::detect)
    return match_ids_as(reading, ids, reading.options.ids);
  Matching best = match_ids_as(reading, ids, Numbering::own, rule);
  if (best.unknown == 0 && (best.missing == 0 || rule != IdRule::open)) return best;
  if (rule == IdRule::own) {
    const bool from_0 = has_id_0(ids) && !reading.instance.find("0");
    Matching other = from_0 ? match_ids_as(reading, ids, Numbering::from_0, rule) : best;
    return other.unknown < best.unknown && other.missing <= best.missing + 1 ? other : best;
  }
  for (const Numbering numbering :
       {Numbering::from_0, Numbering::from_1, Numbering::real_from_0, Numbering::real_from_1}) {
    Matching other = match_ids_as(reading, ids, numbering);
    if (other.unknown + other.missing == 0) return other;
    // A file cut short must not be shifted just because that leaves one activity fewer missing,
    // nor one with a stray id because a shift happens to find a place for it.
    if (other.unknown < best.unknown && other.missing <= best.missing + 1 &&
        !counts_real_only(numbering)) {
      best = std::move(other);
    }
  }
  return best;
}

Matching match_ids(const Reading& reading, const Series& series, IdRule rule) {
  Matching matching = best_matching(reading, *series.ids, rule);
  if (rule == IdRule::position) return matching;
  if (reading.options.ids == Numbering::detect && matching.numbering == Numbering::own &&
      rule == IdRule::open && !reading.options.order && series.field == ScheduleField::start &&
      source_is_in_doubt(reading, series, matching)) {
    reading.refuse(0, "the ids fit two numberings",
                   {{"they are the instance's own, without the sink", {{"ids", "own"}}},
                    {"they count from 0, without the source", {{"ids", "from-0"}}}});
  }
  // The ids of the real activities, renumbered, are also those of a file that lacks its last rows.
  if (reading.options.ids == Numbering::detect && matching.numbering != Numbering::own &&
      reading.source && !mentions(matching, reading.source) && !mentions(matching, reading.sink)) {
    const bool own = match_ids_as(reading, *series.ids, Numbering::own).unknown == 0;
    if (own || matching.numbering == Numbering::real_from_0) {
      matching.how += fmt::format(" (if instead the last rows are missing, use {})",
                                  spell({"ids", own ? "own" : "from-0"}));
    }
  }
  return matching;
}

bool fits_as_list(const Reading& reading, std::size_t length) {
  return length > 0 && length >= reading.real_activities() && length <= reading.instance.size();
}

Matching match_positions(const Reading& reading, const Series& series) {
  const std::size_t all = reading.instance.size();
  const std::size_t real = reading.real_activities();
  const std::size_t length = series.values.size();
  const std::size_t line = length == 0 ? 0 : series.values.front().line;
  const std::string found =
      fmt::format("found a list of {} {} values", length, field_word(series.field));
  if (!fits_as_list(reading, length)) {
    reading.fail_layout(
        line, fmt::format("{}, expected {}, one for each activity{}", found, all,
                          real < all ? fmt::format(", or {} without dummies", real) : ""));
  }
  const OmittedDummy omitted = reading.options.omitted;
  if (length > real && length < all && omitted == OmittedDummy::detect) {
    reading.refuse(line, fmt::format("{} for {} activities", found, all),
                   {{"it leaves out the source", {{"omitted", "source"}}},
                    {"it leaves out the sink", {{"omitted", "sink"}}}});
  }
  const bool no_source = length == real || (length < all && omitted == OmittedDummy::source);
  const bool no_sink = length == real || (length < all && omitted == OmittedDummy::sink);
  Matching matching{.how = "in the instance's order"};
  for (std::size_t j = 0; j < all; ++j) {
    if ((no_source && j == reading.source) || (no_sink && j == reading.sink)) continue;
    matching.activities.emplace_back(j);
  }
  return matching;
}

}  // namespace tauplus::schedules
