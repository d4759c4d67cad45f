#pragma once

#include <string>
#include <vector>

#include "formats/drawing/canvas.hpp"

namespace tauplus::drawing {

struct LegendEntry {
  enum class Symbol { box, diamond, line, arrow, release, deadline };

  Symbol symbol = Symbol::box;
  Paint paint;
  std::string meaning;
};

/// The words around a figure: a heading above it, and a legend and notes below.
struct Caption {
  std::string title;
  std::string subtitle;
  std::vector<LegendEntry> legend;
  std::vector<std::string> notes;
  bool legend_only = false;
};

Figure with_caption(const Figure& figure, const Caption& caption);

void draw_diamond(Canvas& canvas, Point centre, const Paint& paint, std::string_view tip = {});
/// A square bracket, which opens at a release date and closes at a deadline.
void draw_bracket(Canvas& canvas, Point centre, LegendEntry::Symbol end, const Paint& paint);

}  // namespace tauplus::drawing
