#include <fmt/core.h>

#include <algorithm>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

std::string lag_label(const Scene& scene, std::size_t lag) {
  const Time after = scene.instance.lags()[lag].after;
  const std::optional<Time> within = scene.instance.lags()[lag].within;
  const std::string& fault = scene.lag_faults[lag];
  std::string bounds;
  if (after != 0 && within == after) {
    bounds = fmt::format("= {}", after);
  } else if (within) {
    bounds = after == 0 ? fmt::format("≤ {}", *within) : fmt::format("{} … {}", after, *within);
  } else if (after != 0) {
    bounds = fmt::format("≥ {}", after);
  }
  return bounds.empty() || fault.empty() ? bounds + fault : fmt::format("{}: {}", bounds, fault);
}

Paint activity_paint(Mark mark, const Paint& plain) {
  switch (mark) {
    case Mark::critical:
      return {colour::yellow, {colour::ink, 1.6}, "activity critical"};
    case Mark::overloading:
      return {colour::pale_orange, {colour::vermilion, 0.8}, "activity overloading"};
    case Mark::explained:
      return {colour::pale_purple, {colour::purple, 2}, "activity explained"};
    case Mark::broken:
      return {colour::paper, {colour::vermilion, 2.4}, "activity broken"};
    case Mark::none:
      break;
  }
  return plain;
}

Pen lag_pen(const Lag& lag, Mark mark) {
  Pen pen{mark == Mark::critical ? colour::ink : colour::arc, mark == Mark::none ? 1 : 2.4};
  if (lag.within) {
    pen = {colour::green, std::max(pen.width, 1.6), "1.6,2.6"};
  } else if (lag.after != 0) {
    pen = {colour::blue, std::max(pen.width, 1.2), "5,2"};
  }
  if (mark == Mark::explained) pen.colour = colour::purple;
  if (mark == Mark::broken) pen.colour = colour::vermilion;
  return pen;
}

void add_mark_legend(const Scene& scene, std::vector<LegendEntry>& legend) {
  const auto add = [&](Mark mark, const char* meaning) {
    if (std::any_of(scene.activities.begin(), scene.activities.end(),
                    [&](std::size_t j) { return scene.activity_marks[j] == mark; })) {
      legend.push_back({LegendEntry::Symbol::box, activity_paint(mark, {}), meaning});
    }
  };
  add(Mark::critical, "on a critical path");
  add(Mark::overloading, "runs in an overload");
  add(Mark::explained, "part of the conflict");
  add(Mark::broken, "at fault");
}

}  // namespace tauplus::drawing
