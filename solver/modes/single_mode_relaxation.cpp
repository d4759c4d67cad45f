#include "solver/modes/single_mode_relaxation.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace tauplus::solver {
namespace {

constexpr Time no_distance = INT64_MIN;

std::vector<Request> least_requests(std::span<const Activity> modes) {
  std::vector<Request> least = modes.front().requests;
  for (const Activity& mode : modes.subspan(1)) {
    for (Request& request : least) {
      const Profile* other = request_of(mode, request.resource);
      request.amount = other != nullptr ? pointwise_min(request.amount, *other) : Profile(0);
    }
  }
  return least;
}

/// The distance between two activities' anchors that these sides, all from the one to the other,
/// demand in every pair of modes; no_distance if some pair is free of them.
Time common_distance(const Project& project, std::size_t from, std::size_t to,
                     const std::vector<LagSide>& sides, Anchor anchor) {
  Time common = INT64_MAX;
  for (std::size_t a = 0; a < project.modes(from).size(); ++a) {
    for (std::size_t b = 0; b < project.modes(to).size(); ++b) {
      const Time first = project.modes(from)[a].duration;
      const Time second = project.modes(to)[b].duration;
      const Time shift = anchor == Anchor::finishes ? second - first : 0;
      Time longest = no_distance;
      for (const LagSide& side : sides) {
        const Lag lag = one_side(project.lags()[side.lag], side.within);
        if (!lag.holds_in(a, b)) continue;
        longest = std::max(longest, lag.after + lag.offset(first, second) + shift);
      }
      if (longest == no_distance) return no_distance;
      common = std::min(common, longest);
    }
  }
  return common;
}

}  // namespace

const Profile* request_of(const Activity& activity, std::size_t resource) {
  for (const Request& request : activity.requests) {
    if (request.resource == resource) return &request.amount;
  }
  return nullptr;
}

Profile pointwise_min(const Profile& a, const Profile& b) {
  std::map<Time, Amount> least;
  for (const Profile* profile : {&a, &b}) {
    for (const auto& step : profile->steps()) {
      least[step.from] = std::min(a.at(step.from), b.at(step.from));
    }
  }
  std::vector<Profile::Step> steps;
  steps.reserve(least.size());
  for (const auto& [from, value] : least) steps.push_back({from, value});
  return Profile::from_steps(std::move(steps));
}

SingleModeRelaxation relax(const Project& project, Anchor anchor) {
  InstanceData data = project.relaxation().data();
  for (std::size_t j = 0; j < project.size(); ++j) {
    Activity& activity = data.activities[j];
    activity.duration = project.shortest(j);
    activity.requests.clear();
    if (anchor == Anchor::starts) activity.requests = least_requests(project.modes(j));
  }

  data.lags.clear();
  std::vector<std::vector<LagSide>> origins;
  const auto add = [&](Lag lag, std::vector<LagSide> sides) {
    if (lag.after < -max_time) return;
    lag.after = std::min(lag.after, max_time);
    data.lags.push_back(lag);
    origins.push_back(std::move(sides));
  };
  const auto spread = [&](std::size_t j) { return project.longest(j) - project.shortest(j); };
  std::map<std::pair<std::size_t, std::size_t>, std::vector<LagSide>> by_modes;
  for_each_side(project.lags(), [&](Lag lag, LagSide side) {
    if (lag.from_mode != 0 || lag.to_mode != 0) {
      by_modes[{lag.from, lag.to}].push_back(side);
      return;
    }
    // The end that is not anchored moves, and the lag gives way where that would break it.
    if (anchor == Anchor::starts && lag.reaches_finish()) lag.after -= spread(lag.to);
    if (anchor == Anchor::finishes && !lag.leaves_finish()) lag.after -= spread(lag.from);
    add(lag, {side});
  });
  const LagType type = anchor == Anchor::starts ? LagType::start_start : LagType::finish_finish;
  for (const auto& [ends, sides] : by_modes) {
    const Time distance = common_distance(project, ends.first, ends.second, sides, anchor);
    add({ends.first, ends.second, distance, std::nullopt, type}, sides);
  }
  return {Instance(std::move(data)), std::move(origins)};
}

}  // namespace tauplus::solver
