#pragma once

#include <string>
#include <vector>

#include "formats/drawing/canvas.hpp"

namespace tauplus::drawing {

struct LegendEntry {
  enum class Symbol { box, diamond, line, arrow };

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

}  // namespace tauplus::drawing
