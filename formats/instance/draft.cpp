#include "formats/instance/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "formats/instance/instance_io.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

constexpr std::size_t most_warnings = 10;

bool implies(const Lag& tight, const Lag& loose) {
  return tight.type == loose.type && tight.from_mode == loose.from_mode &&
         tight.to_mode == loose.to_mode && tight.after >= loose.after &&
         (!loose.within || (tight.within && *tight.within <= *loose.within));
}

/// Most files list their arcs in order, which proves at a glance that none is repeated.
bool strictly_ascend(const std::vector<Lag>& lags) {
  return std::adjacent_find(lags.begin(), lags.end(), [](const Lag& a, const Lag& b) {
           return std::tie(a.from, a.to) >= std::tie(b.from, b.to);
         }) == lags.end();
}

}  // namespace

Draft::Draft(const Input& input, Places places)
    : source_(input.source), warnings_(input.warnings), doubts_(input.doubts), places_(places) {
  data.name = file_stem(source_.name);
}

std::size_t Draft::line_of(Place place) const {
  if (place == nowhere) return 0;
  return places_ == Places::lines ? place : text::line_at(source_.text, place);
}

void Draft::fail(Place place, std::string_view cause) const {
  throw Error(source_.name, line_of(place), plain_line(cause));
}

void Draft::fail_range(Place place, std::string_view what, std::int64_t value, std::int64_t least,
                       std::int64_t most) const {
  fail(place, fmt::format("found {} {}, expected {} to {}{}", what, value, least, most,
                          value > most && most >= 100'000 ? " (the limit)" : ""));
}

void Draft::refuse(Place place, std::string_view doubt,
                   std::vector<PossibleReading> readings) const {
  throw AmbiguousInput(source_.name, line_of(place), doubt, std::move(readings));
}

void Draft::warn(Place place, std::string_view remark) {
  if (++warning_count_ > most_warnings) return;
  warnings_.emplace_back(Error(source_.name, line_of(place), plain_line(remark)).what());
}

void Draft::doubt(Place place, std::string_view remark) {
  warn(place, remark);
  if (doubts_.size() >= most_warnings) return;
  doubts_.emplace_back(Error(source_.name, line_of(place), plain_line(remark)).what());
}

void Draft::check_room(Place place, std::size_t count, std::size_t limit,
                       std::string_view what) const {
  if (count >= limit) fail(place, fmt::format("found more than the limit of {} {}", limit, what));
}

void Draft::reserve(std::size_t activities, std::size_t lags) {
  data.activities.reserve(std::min(activities, max_activities));
  activity_places_.reserve(data.activities.capacity());
  data.lags.reserve(std::min(lags, max_lags));
  lag_places_.reserve(data.lags.capacity());
}

void Draft::add_resource(Place place, std::string name, Profile capacity) {
  check_room(place, data.resources.size(), max_resources, "resources");
  data.resources.push_back({std::move(name), std::move(capacity)});
  resource_places_.push_back(place);
}

void Draft::add_resource(Place place, Profile capacity) {
  add_resource(place, "R" + std::to_string(data.resources.size() + 1), std::move(capacity));
}

void Draft::add_budget(Place place, Amount limit) {
  add_budget(place, "N" + std::to_string(budgets.size() + 1), limit);
}

void Draft::add_budget(Place place, std::string name, Amount limit) {
  check_room(place, budgets.size(), max_resources, "resources");
  budgets.push_back({std::move(name), limit});
}

Activity& Draft::add_activity(Place place, std::string id, Time duration) {
  check_room(place, data.activities.size(), max_activities, "activities");
  // Doubling again and again would need twice the memory that the limit does.
  if (data.activities.size() == data.activities.capacity() &&
      data.activities.size() > max_activities / 4) {
    data.activities.reserve(max_activities);
  }
  activity_places_.push_back(place);
  Activity& activity = data.activities.emplace_back();
  activity.id = std::move(id);
  activity.duration = duration;
  return activity;
}

void Draft::add_mode(Place place, Mode mode) {
  check_room(place, modes.back().size(), max_modes, "modes of one activity");
  modes.back().push_back(std::move(mode));
}

void Draft::add_lag(Place place, const Lag& lag) {
  check_room(place, data.lags.size(), max_lags, "lags");
  data.lags.push_back(lag);
  lag_places_.push_back(place);
}

void Draft::index_ids() {
  const std::vector<Activity>& activities = data.activities;
  if (activities.empty()) fail(nowhere, "found no activities, expected at least one");
  first_id_ = integer_id(activities[0].id);
  for (std::size_t j = 0; j < activities.size() && first_id_; ++j) {
    const auto id = integer_id(activities[j].id);
    if (!id || *id < *first_id_ || find(*id) != j) first_id_.reset();
  }
  if (first_id_) return;
  index_.reserve(activities.size());
  for (std::size_t j = 0; j < activities.size(); ++j) {
    const auto [entry, fresh] = index_.emplace(activities[j].id, j);
    if (fresh) continue;
    fail(place_of(j), fmt::format("found the duplicate id {}, first defined on line {}",
                                  excerpt(activities[j].id), line_of(place_of(entry->second))));
  }
}

std::optional<std::size_t> Draft::find(std::string_view id) const {
  if (first_id_) {
    const auto number = integer_id(id);
    return number ? find(*number) : std::nullopt;
  }
  const auto entry = index_.find(id);
  if (entry == index_.end()) return std::nullopt;
  return entry->second;
}

bool Draft::is_idle_loop(std::size_t lag) {
  const Lag& loop = data.lags[lag];
  const Activity& activity = data.activities[loop.from];
  const auto holds = [&](Time duration) {
    const Time gap = -loop.offset(duration, duration);
    return loop.after <= gap && loop.within.value_or(gap) >= gap;
  };
  const bool idle = modes.empty()
                        ? holds(activity.duration)
                        : std::all_of(modes[loop.from].begin(), modes[loop.from].end(),
                                      [&](const Mode& mode) { return holds(mode.duration); });
  const bool has_modes = !modes.empty() && modes[loop.from].size() > 1;
  warn(lag_places_[lag],
       fmt::format("activity {} has an arc to itself (a self-loop), which {}", activity.id,
                   idle        ? "changes nothing and is ignored"
                   : has_modes ? "may rule out modes"
                               : "no schedule can meet"));
  return idle;
}

/// The lags that an earlier one between the same activities implies, found in linear time.
std::vector<std::size_t> Draft::repeated_lags() const {
  const std::vector<Lag>& lags = data.lags;
  if (strictly_ascend(lags)) return {};
  std::vector<std::uint32_t> offsets(data.activities.size() + 1), by_origin(lags.size());
  for (const Lag& lag : lags) ++offsets[lag.from + 1];
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  for (std::uint32_t k = 0; k < lags.size(); ++k) by_origin[offsets[lags[k].from]++] = k;
  std::vector<const Lag*> last_into(data.activities.size());
  std::vector<std::size_t> repeated;
  for (const std::uint32_t k : by_origin) {
    const Lag*& last = last_into[lags[k].to];
    if (last != nullptr && last->from == lags[k].from && implies(*last, lags[k])) {
      if (lags[k].from != lags[k].to) repeated.push_back(k);
    } else {
      last = &lags[k];
    }
  }
  return repeated;
}

void Draft::review_lags(Repeats repeats) {
  std::vector<Lag>& lags = data.lags;
  std::vector<bool> dropped(lags.size());
  for (const std::size_t k : repeated_lags()) {
    warn(lag_places_[k],
         fmt::format("the arc from {} to {} is repeated, which changes nothing",
                     data.activities[lags[k].from].id, data.activities[lags[k].to].id));
    dropped[k] = repeats == Repeats::drop;
  }
  std::size_t kept = 0;
  for (std::size_t k = 0; k < lags.size(); ++k) {
    if (dropped[k] || (lags[k].from == lags[k].to && is_idle_loop(k))) continue;
    lags[kept] = lags[k];
    lag_places_[kept++] = lag_places_[k];
  }
  lags.resize(kept);
}

MultiModeInstance Draft::finish(Repeats repeats) {
  for (std::size_t j = 0; j < data.activities.size(); ++j) {
    // No line of a schedule could name such an activity.
    const std::string& id = data.activities[j].id;
    if (std::ranges::none_of(id, [](char c) { return c == '\n' || c == '\r' || c == '\0'; }))
      continue;
    fail(place_of(j), fmt::format("found the id {}, expected one without a line break or NUL",
                                  json_string(id.substr(0, 80))));
  }
  review_lags(repeats);
  if (warning_count_ > most_warnings) {
    warnings_.push_back(
        fmt::format("{}: {} more warnings", source_.name, warning_count_ - most_warnings));
  }
  index_ = {};
  try {
    if (modes.empty()) return MultiModeInstance(Instance(std::move(data)));
    return {std::move(data), std::move(modes), std::move(budgets)};
  } catch (const ModelError& error) {
    Place place = nowhere;
    if (error.part == ModelError::Part::resource) place = resource_places_[error.index];
    if (error.part == ModelError::Part::activity) place = activity_places_[error.index];
    if (error.part == ModelError::Part::lag) place = lag_places_[error.index];
    fail(place, error.what());
  }
}

}  // namespace tauplus::reading
