#pragma once

#include <vector>

#include "formats/drawing/canvas.hpp"
#include "model/units.hpp"

namespace tauplus::drawing {

/// Maps the periods from `begin` to `end` onto `width` pixels from `left`.
struct TimeAxis {
  Time begin = 0;
  Time end = 1;
  double left = 0;
  double width = 0;

  double x(Time time) const {
    return left + width * static_cast<double>(time - begin) / static_cast<double>(end - begin);
  }
  double right() const { return left + width; }

  void draw_grid(Canvas& canvas, double top, double bottom) const;
  void draw_numbers(Canvas& canvas, double y) const;
  void draw_name(Canvas& canvas, double y) const;

 private:
  /// Round times, far enough apart for their numbers.
  std::vector<Time> ticks() const;
};

}  // namespace tauplus::drawing
