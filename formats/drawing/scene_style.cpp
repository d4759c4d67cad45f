#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/drawing/scene.hpp"

namespace tauplus::drawing {

std::string lag_label(const Scene& scene, std::size_t lag) {
  const Lag& drawn = scene.modes.model == nullptr
                         ? scene.instance.lags()[lag]
                         : scene.modes.model->lags()[scene.modes.lag_origins[lag]];
  std::vector<std::string> words;
  if (drawn.type != LagType::finish_start) words.emplace_back(to_string(drawn.type));
  if (drawn.after != 0 && drawn.within == drawn.after) {
    words.push_back(fmt::format("= {}", drawn.after));
  } else if (drawn.within) {
    words.push_back(drawn.after == 0 ? fmt::format("≤ {}", *drawn.within)
                                     : fmt::format("{} … {}", drawn.after, *drawn.within));
  } else if (drawn.after != 0) {
    words.push_back(fmt::format("≥ {}", drawn.after));
  }
  if (drawn.from_mode != 0 || drawn.to_mode != 0) {
    const auto mode = [](int number) { return number == 0 ? "any" : fmt::format("m{}", number); };
    words.push_back(fmt::format("({}→{})", mode(drawn.from_mode), mode(drawn.to_mode)));
  }
  const std::string bounds = fmt::format("{}", fmt::join(words, " "));
  const std::string& fault = scene.lag_faults[lag];
  return bounds.empty() || fault.empty() ? bounds + fault : fmt::format("{}: {}", bounds, fault);
}

std::string_view window_colour(const Scene& scene, std::size_t activity, bool deadline) {
  const Activity& held = scene.instance.activity(activity);
  const Mark mark = scene.activity_marks[activity];
  if (const auto start = scene.starts[activity]; start && mark == Mark::broken) {
    if (deadline ? *start + held.duration > held.deadline : *start < held.release) {
      return colour::vermilion;
    }
  }
  return mark == Mark::explained ? colour::purple : colour::muted;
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
  } else if (lag.after != 0 || lag.type != LagType::finish_start) {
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
