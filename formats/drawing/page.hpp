#pragma once

#include <optional>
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

/// In pixels. A side that is not given follows from the content.
struct PageSize {
  std::optional<double> width, height;
};

/// The words around a figure: a heading above it, and a legend and notes below.
struct Caption {
  std::string title;
  std::string subtitle;
  std::vector<LegendEntry> legend;
  std::vector<std::string> notes;
  bool legend_only = false;
  /// What the figure leaves out. Unlike the notes, this belongs to the legend.
  std::vector<std::string> omissions;
  /// Of the figure and the words together.
  PageSize size;
};

struct Drawing {
  Figure figure;
  Caption caption;
};

/// Shrinks a figure that is too large for the caption's size.
Figure with_caption(const Figure& figure, const Caption& caption);

/// What the caption's size leaves for the figure, once it has gained `more_lines`.
PageSize figure_room(const Caption& caption, int more_lines = 0);
/// Infinite if the room has no bounds.
double scale_to_fit(const Figure& figure, const PageSize& room);

Figure draw_legend_symbol(LegendEntry entry);
void draw_diamond(Canvas& canvas, Point centre, const Paint& paint, std::string_view tip = {});
/// A square bracket, which opens at a release date and closes at a deadline.
void draw_bracket(Canvas& canvas, Point centre, LegendEntry::Symbol end, const Paint& paint);

}  // namespace tauplus::drawing
