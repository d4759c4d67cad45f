#include "generator/stages/skyline.hpp"

#include <algorithm>

namespace tauplus::generator {
namespace {

using FreeSteps = std::vector<Profile::Step>;

std::size_t step_at(const FreeSteps& steps, Time period) {
  const auto before = [](Time t, const Profile::Step& step) { return t < step.from; };
  return std::upper_bound(steps.begin(), steps.end(), period, before) - steps.begin() - 1;
}

/// The first start from `start` on at which one request fits.
std::optional<Time> fit_request(const FreeSteps& free, const Profile& request, Time duration,
                                Time start) {
  const auto runs = request.steps();
  std::size_t first = step_at(free, start);
  std::size_t at = first;
  for (std::size_t k = 0; k < runs.size();) {
    const Time end = start + (k + 1 < runs.size() ? runs[k + 1].from : duration);
    const bool last = at + 1 == free.size();
    if (free[at].value < runs[k].value) {
      if (last) return std::nullopt;
      // This run must begin after the step that is too low.
      start = free[at + 1].from - runs[k].from;
      while (first + 1 < free.size() && free[first + 1].from <= start) ++first;
      at = first;
      k = 0;
      continue;
    }
    const Time step_end = last ? end + 1 : free[at + 1].from;
    if (step_end <= end) ++at;
    if (end <= step_end) ++k;
  }
  return start;
}

}  // namespace

Skyline::Skyline(const std::vector<Resource>& resources) {
  free_.reserve(resources.size());
  for (const Resource& resource : resources) {
    FreeSteps& steps = free_.emplace_back();
    steps.reserve(resource.capacity.steps().size() + 128);
    steps.assign(resource.capacity.steps().begin(), resource.capacity.steps().end());
  }
}

std::optional<Time> Skyline::first_fit(const Activity& activity, Time from) const {
  const std::size_t count = activity.requests.size();
  for (std::size_t k = 0, agreeing = 0; agreeing < count; k = k + 1 == count ? 0 : k + 1) {
    const Request& request = activity.requests[k];
    const auto fit = fit_request(free_[request.resource], request.amount, activity.duration, from);
    if (!fit) return std::nullopt;
    agreeing = *fit == from ? agreeing + 1 : 1;
    from = *fit;
  }
  return from;
}

std::span<const Profile::Step> Skyline::from(std::size_t resource, Time period) const {
  return std::span(free_[resource]).subspan(step_at(free_[resource], period));
}

void Skyline::add(const Activity& activity, Time start, Amount sign) {
  for (const Request& request : activity.requests) {
    FreeSteps& free = free_[request.resource];
    std::size_t at = step_at(free, start);
    const auto split_at = [&](Time period) {
      free.insert(free.begin() + static_cast<std::ptrdiff_t>(at) + 1, {period, free[at].value});
    };
    if (free[at].from < start) {
      split_at(start);
      ++at;
    }
    request.amount.for_each_run(activity.duration, [&](Time, Time end, Amount value) {
      for (; free[at].from < start + end; ++at) {
        if (at + 1 == free.size() || free[at + 1].from > start + end) split_at(start + end);
        free[at].value += sign * value;
      }
    });
  }
}

}  // namespace tauplus::generator
