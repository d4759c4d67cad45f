#include "formats/drawing/time_axis.hpp"

#include <algorithm>
#include <string>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {

std::vector<Time> TimeAxis::ticks() const {
  const double room =
      24 + std::max(text_width(std::to_string(begin), 10), text_width(std::to_string(end), 10));
  const auto step = static_cast<Time>(round_step(static_cast<double>(end - begin) * room / width));
  std::vector<Time> times;
  for (Time time = begin / step * step; time <= end; time += step) {
    if (time >= begin) times.push_back(time);
  }
  return times;
}

void TimeAxis::draw_grid(Canvas& canvas, double top, double bottom) const {
  for (const Time time : ticks()) {
    canvas.line({{x(time), top}, {x(time), bottom}}, {time == 0 ? colour::arc : colour::grid, 0.8});
  }
}

void TimeAxis::draw_numbers(Canvas& canvas, double y) const {
  for (const Time time : ticks()) {
    canvas.text({x(time), y}, std::to_string(time), {10, colour::muted, Anchor::middle});
  }
}

void TimeAxis::draw_name(Canvas& canvas, double y) const {
  canvas.text({left + width / 2, y}, "time", {10, colour::muted, Anchor::middle});
}

}  // namespace tauplus::drawing
