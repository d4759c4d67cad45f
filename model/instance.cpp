#include "model/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <unordered_set>
#include <utility>

#include "model/error.hpp"

namespace tauplus {
namespace {

using Part = ModelError::Part;

void check_resources(const std::vector<Resource>& resources) {
  std::unordered_set<std::string_view> names;
  for (std::size_t r = 0; r < resources.size(); ++r) {
    const std::string& name = resources[r].name;
    if (name.empty()) {
      throw ModelError(Part::resource, r, fmt::format("resource {} has an empty name", r + 1));
    }
    if (!names.insert(name).second) {
      throw ModelError(Part::resource, r, fmt::format("resource {} is defined twice", name));
    }
  }
}

void normalise_activity(Activity& activity, std::size_t index,
                        const std::vector<Resource>& resources) {
  const auto fail = [&](const std::string& cause) {
    throw ModelError(Part::activity, index, fmt::format("activity {}: {}", activity.id, cause));
  };
  if (activity.duration < 0 || activity.duration > max_time) {
    fail(fmt::format("found the duration {}, expected 0 to {}", activity.duration, max_time));
  }
  if (activity.release < 0 || activity.release > max_time) {
    fail(fmt::format("found the release date {}, expected 0 to {}", activity.release, max_time));
  }
  if (activity.deadline && (*activity.deadline < 0 || *activity.deadline > max_time)) {
    fail(fmt::format("found the deadline {}, expected 0 to {}", *activity.deadline, max_time));
  }
  auto& requests = activity.requests;
  std::sort(requests.begin(), requests.end(),
            [](const Request& a, const Request& b) { return a.resource < b.resource; });
  for (std::size_t k = 0; k < requests.size(); ++k) {
    Request& request = requests[k];
    if (request.resource >= resources.size()) {
      fail(fmt::format("requests resource number {}, but there are {}", request.resource + 1,
                       resources.size()));
    }
    if (k > 0 && requests[k - 1].resource == request.resource) {
      fail(fmt::format("requests {} twice", resources[request.resource].name));
    }
    if (request.amount.steps().back().from >= activity.duration) {
      request.amount = request.amount.truncated(activity.duration);
    }
  }
  std::erase_if(requests, [&](const Request& request) {
    return activity.duration == 0 || request.amount.max() == 0;
  });
}

constexpr std::array<std::string_view, 4> lag_type_names{"FS", "SS", "FF", "SF"};

}  // namespace

std::string_view to_string(LagType type) {
  return lag_type_names.at(static_cast<std::size_t>(type));
}

std::optional<LagType> parse_lag_type(std::string_view name) {
  const auto same_letter = [](char upper, char any) { return any == upper || any == upper + 32; };
  for (std::size_t k = 0; k < lag_type_names.size(); ++k) {
    if (std::ranges::equal(lag_type_names[k], name, same_letter)) return static_cast<LagType>(k);
  }
  return std::nullopt;
}

void check_lag(const Lag& lag, std::size_t index, const std::vector<Activity>& activities) {
  if (lag.from >= activities.size() || lag.to >= activities.size()) {
    throw ModelError(Part::lag, index,
                     fmt::format("lag {} joins an activity that does not exist", index + 1));
  }
  const auto fail = [&](const std::string& cause) {
    throw ModelError(Part::lag, index,
                     fmt::format("lag from {} to {}: {}", activities[lag.from].id,
                                 activities[lag.to].id, cause));
  };
  if (lag.after < -max_time || lag.after > max_time) {
    fail(fmt::format("found after {}, expected {} to {}", lag.after, -max_time, max_time));
  }
  if (lag.within && (*lag.within < lag.after || *lag.within > max_time)) {
    fail(fmt::format("found within {}, expected {} (its after) to {}", *lag.within, lag.after,
                     max_time));
  }
}

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  if (data_.activities.empty()) {
    throw ModelError(Part::instance, 0, "found no activities, expected at least one");
  }
  if (data_.horizon && (*data_.horizon < 0 || *data_.horizon > max_time)) {
    throw ModelError(
        Part::instance, 0,
        fmt::format("found the horizon {}, expected 0 to {}", *data_.horizon, max_time));
  }
  check_resources(data_.resources);
  index_ids();
  for (std::size_t j = 0; j < size(); ++j) {
    normalise_activity(data_.activities[j], j, data_.resources);
  }
  for (std::size_t k = 0; k < data_.lags.size(); ++k) {
    Lag& lag = data_.lags[k];
    check_lag(lag, k, data_.activities);
    if (!lag.holds_in(0, 0)) {
      throw ModelError(Part::lag, k,
                       fmt::format("lag from {} to {}: names a mode that its activity lacks",
                                   activity(lag.from).id, activity(lag.to).id));
    }
    lag.from_mode = lag.to_mode = 0;
  }
}

bool Instance::has_windows() const {
  return std::any_of(activities().begin(), activities().end(),
                     [](const Activity& one) { return one.release > 0 || one.deadline; });
}

void Instance::index_ids() {
  slots_.assign(std::bit_ceil(2 * size()), 0);
  for (std::size_t j = 0; j < size(); ++j) {
    const std::string& id = activity(j).id;
    if (id.empty()) {
      throw ModelError(Part::activity, j, fmt::format("activity number {} has an empty id", j + 1));
    }
    std::uint32_t& slot = slots_[slot_of(id)];
    if (slot != 0) {
      throw ModelError(Part::activity, j, fmt::format("activity {} is defined twice", id));
    }
    slot = static_cast<std::uint32_t>(j + 1);
  }
}

std::size_t Instance::slot_of(std::string_view id) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>{}(id)&mask;
  while (slots_[slot] != 0 && activity(slots_[slot] - 1).id != id) slot = (slot + 1) & mask;
  return slot;
}

std::optional<std::size_t> Instance::find(std::string_view id) const {
  // Most files number their activities in order, and then this spares a cache miss per look-up.
  const auto number = integer_id(id);
  const auto first = number ? integer_id(activity(0).id) : std::nullopt;
  if (first) {
    const auto guess = static_cast<std::size_t>(*number) - static_cast<std::size_t>(*first);
    if (guess < size() && activity(guess).id == id) return guess;
  }
  const std::uint32_t slot = slots_[slot_of(id)];
  if (slot == 0) return std::nullopt;
  return slot - 1;
}

std::optional<std::int64_t> integer_id(std::string_view id) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(id.data(), id.data() + id.size(), number);
  if (error != std::errc{} || end != id.data() + id.size()) return std::nullopt;
  if (id != "0" && id[id[0] == '-' ? 1 : 0] == '0') return std::nullopt;
  return number;
}

}  // namespace tauplus
