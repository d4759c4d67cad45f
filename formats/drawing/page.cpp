#include "formats/drawing/page.hpp"

#include <algorithm>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {
namespace {

constexpr double page_margin = 16;
constexpr double caption_line = 19;
constexpr double symbol_width = 26;

void draw_symbol(Canvas& canvas, Point left, const LegendEntry& entry) {
  const Point right{left.x + symbol_width, left.y};
  switch (entry.symbol) {
    case LegendEntry::Symbol::box:
      return canvas.box({left.x + 4, left.y - 6}, symbol_width - 4, 12, entry.paint);
    case LegendEntry::Symbol::diamond:
      return draw_diamond(canvas, {right.x - 7, left.y}, entry.paint);
    case LegendEntry::Symbol::line:
      return canvas.line({left, right}, entry.paint.pen);
    case LegendEntry::Symbol::arrow:
      return canvas.arrow({left, right}, entry.paint.pen);
    case LegendEntry::Symbol::release:
    case LegendEntry::Symbol::deadline:
      return draw_bracket(canvas, {right.x - 5, left.y}, entry.symbol, entry.paint);
  }
}

Figure draw_legend(const std::vector<LegendEntry>& legend, double width) {
  Canvas canvas;
  Point at{0, caption_line / 2};
  for (LegendEntry entry : legend) {
    entry.paint.role = {};
    const double needed = symbol_width + 6 + text_width(entry.meaning, 11);
    if (at.x > 0 && at.x + needed > width) at = {0, at.y + caption_line};
    draw_symbol(canvas, at, entry);
    canvas.text({at.x + symbol_width + 6, at.y}, entry.meaning);
    at.x += needed + 12;
  }
  return canvas.finish(width, at.y + caption_line / 2);
}

}  // namespace

void draw_diamond(Canvas& canvas, Point centre, const Paint& paint, std::string_view tip) {
  const auto [x, y] = centre;
  canvas.polygon({{x - 5, y}, {x, y - 5}, {x + 5, y}, {x, y + 5}}, paint, tip);
}

void draw_bracket(Canvas& canvas, Point centre, LegendEntry::Symbol end, const Paint& paint) {
  const auto [x, y] = centre;
  const double inside = x + (end == LegendEntry::Symbol::release ? 4 : -4);
  canvas.line({{inside, y - 8.5}, {x, y - 8.5}, {x, y + 8.5}, {inside, y + 8.5}}, paint.pen,
              paint.role);
}

Figure with_caption(const Figure& figure, const Caption& caption) {
  const std::string title = short_label(caption.title, 60);
  double width = std::max(figure.width, 520.0);
  double y = page_margin;
  Canvas canvas;
  if (!caption.legend_only) {
    width = std::max({width, 1.1 * text_width(title, 15), text_width(caption.subtitle, 11)});
    canvas.text({page_margin, y + 6}, title, {.size = 15, .bold = true});
    canvas.text({page_margin, y + 25}, caption.subtitle, {.colour = colour::muted});
    y += 42;
  }
  canvas.place(figure, {page_margin, y});
  y += figure.height + 10;

  const Figure legend = draw_legend(caption.legend, width);
  canvas.place(legend, {page_margin, y});
  y += legend.height + (caption.notes.empty() ? 0 : 6);
  for (const std::string& note : caption.notes) {
    canvas.text({page_margin, y + 8}, "•");
    for (const std::string& line : wrap_text(short_label(note, 600), width - 12, 11)) {
      canvas.text({page_margin + 12, y + 8}, line);
      y += 16;
    }
  }
  return canvas.finish(width + 2 * page_margin, y + page_margin - 4);
}

}  // namespace tauplus::drawing
