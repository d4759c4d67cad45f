#include "formats/instance/native_lags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "formats/text/escape.hpp"

namespace tauplus::reading {
namespace {

/// No UTF-8 text has this byte.
constexpr char id_end = '\xFF';

/// People take a source for time 0, but it is an activity like any other and moves to meet a
/// maximum lag. Generated files, which have `meta`, mean just that.
void warn_of_moving_source(Draft& draft, const std::vector<std::pair<Lag, Place>>& maximum_lags) {
  if (maximum_lags.empty() || !draft.data.meta.empty()) return;
  std::vector<bool> follows(draft.data.activities.size());
  for (const Lag& lag : draft.data.lags) follows[lag.to] = true;
  for (const auto& [lag, place] : maximum_lags) {
    if (follows[lag.from]) continue;
    const std::string& source = draft.data.activities[lag.from].id;
    return draft.warn(
        place, fmt::format("activity {} is not fixed at time 0, and moves to meet this 'within'; "
                           "for a latest time, give activity {} a 'deadline'",
                           source, draft.data.activities[lag.to].id));
  }
}

bool is_free_milestone(const Draft& draft, std::size_t activity) {
  const bool instant = draft.modes.empty()
                           ? draft.data.activities[activity].duration == 0
                           : std::all_of(draft.modes[activity].begin(), draft.modes[activity].end(),
                                         [](const Mode& mode) { return mode.duration == 0; });
  return instant && !draft.data.activities[activity].deadline;
}

}  // namespace

void NativeLags::read(const Draft& draft, const Node& item) {
  static constexpr std::array<std::string_view, 7> keys{"from", "to",        "after",  "within",
                                                        "type", "from_mode", "to_mode"};
  const Record record(draft, item, "a lag", keys);
  const auto number = [&](std::string_view key, std::int64_t least, std::int64_t most) {
    const Node* value = record.optional(key);
    if (value == nullptr) return std::optional<std::int32_t>();
    return std::optional(static_cast<std::int32_t>(integer_field(draft, *value, key, least, most)));
  };
  Pending lag;
  lag.place = item.line;
  lag.after = number("after", -max_time, max_time).value_or(0);
  lag.within = number("within", lag.after, max_time);
  lag.from_mode = static_cast<std::uint16_t>(number("from_mode", 1, max_modes).value_or(0));
  lag.to_mode = static_cast<std::uint16_t>(number("to_mode", 1, max_modes).value_or(0));
  if (const Node* name = record.optional("type")) {
    const auto type = parse_lag_type(name->text);
    if (!type) {
      draft.fail(name->line,
                 fmt::format("found {} for the type, expected FS, SS, FF or SF", describe(*name)));
    }
    lag.type = *type;
  }
  const std::string from = id_field(draft, record.required("from"), "from");
  add(draft, lag, from, id_field(draft, record.required("to"), "to"));
}

void NativeLags::read_neighbours(const Draft& draft, const Record& activity,
                                 const std::string& id) {
  for (const Origin origin : {Origin::predecessors, Origin::successors}) {
    const bool before = origin == Origin::predecessors;
    const Node* list = activity.optional(before ? "predecessors" : "successors");
    if (list == nullptr) continue;
    (before ? has_predecessors_ : has_successors_) = true;
    for (const Node& item : list->is_list() ? std::span(list->children) : std::span(list, 1)) {
      const std::string other = id_field(draft, item, before ? "a predecessor" : "a successor");
      Pending lag;
      lag.place = item.line;
      lag.origin = origin;
      add(draft, lag, before ? other : id, before ? id : other);
    }
  }
}

void NativeLags::add(const Draft& draft, const Pending& lag, std::string_view from,
                     std::string_view to) {
  draft.check_room(lag.place, pending_.size(), max_lags, "lags");
  pending_.push_back(lag);
  for (const std::string_view id : {from, to}) {
    std::copy(id.begin(), id.end(), std::back_inserter(ids_));
    ids_.push_back(id_end);
  }
}

std::size_t NativeLags::take_activity(const Draft& draft, const Pending& lag) {
  std::string id;
  for (; ids_.front() != id_end; ids_.pop_front()) id += ids_.front();
  ids_.pop_front();
  if (const auto exact = draft.find(id)) return *exact;
  if (ids_in_any_case_.empty()) {
    const std::vector<Activity>& activities = draft.data.activities;
    for (std::size_t j = 0; j < activities.size(); ++j) ids_in_any_case_.add(activities[j].id, j);
  }
  if (const auto similar = ids_in_any_case_.find(id)) return *similar;
  constexpr std::array<std::string_view, 3> kinds{
      "a lag with the unknown activity", "the unknown predecessor", "the unknown successor"};
  draft.fail(lag.place, fmt::format("found {} {}, expected an id from 'activities'",
                                    kinds.at(static_cast<std::size_t>(lag.origin)), excerpt(id)));
}

void NativeLags::resolve(Draft& draft) {
  draft.reserve(0, pending_.size());
  draft.index_ids();
  std::unordered_set<std::uint64_t> neighbours;
  std::vector<std::pair<Lag, Place>> from_milestones;
  for (; !pending_.empty(); pending_.pop_front()) {
    const Pending& next = pending_.front();
    const std::size_t from = take_activity(draft, next);
    const std::size_t to = take_activity(draft, next);
    // An arc may be listed at both of its ends.
    if (has_predecessors_ && has_successors_ && next.origin != Origin::lags &&
        !neighbours.insert(from * max_activities + to).second) {
      continue;
    }
    const Lag lag{from, to, next.after, next.within, next.type, next.from_mode, next.to_mode};
    draft.add_lag(next.place, lag);
    if (lag.within && is_free_milestone(draft, from) &&
        (from_milestones.empty() || from_milestones.back().first.from != from)) {
      from_milestones.emplace_back(lag, next.place);
    }
  }
  warn_of_moving_source(draft, from_milestones);
}

}  // namespace tauplus::reading
