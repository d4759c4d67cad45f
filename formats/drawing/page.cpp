#include "formats/drawing/page.hpp"

#include <algorithm>
#include <limits>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {
namespace {

constexpr double page_margin = 16;
constexpr double caption_line = 19;
constexpr double note_line = 16;
constexpr double least_text_width = 520;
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
  for (const LegendEntry& entry : legend) {
    const double needed = symbol_width + 6 + text_width(entry.meaning, 11);
    if (at.x > 0 && at.x + needed > width) at = {0, at.y + caption_line};
    canvas.place(draw_legend_symbol(entry), {at.x, at.y - caption_line / 2});
    canvas.text({at.x + symbol_width + 6, at.y}, entry.meaning);
    at.x += needed + 12;
  }
  return canvas.finish(width, at.y + caption_line / 2);
}

Figure draw_heading(const Caption& caption, double width) {
  if (caption.legend_only) return {};
  Canvas canvas;
  double y = 0;
  for (const std::string& line : wrap_text(short_label(caption.title, 60), width / 1.08, 15)) {
    canvas.text({0, y + 6}, line, {.size = 15, .bold = true});
    y += 19;
  }
  for (const std::string& line : wrap_text(caption.subtitle, 1.08 * width, 11)) {
    canvas.text({0, y + 6}, line, {.colour = colour::muted});
    y += 15;
  }
  return canvas.finish(width, y + 8);
}

Figure draw_footing(const Caption& caption, double width) {
  Canvas canvas;
  const Figure legend = draw_legend(caption.legend, width);
  canvas.place(legend, {0, 10});
  double y = 10 + legend.height;
  std::string omissions;
  for (const std::string& part : caption.omissions)
    omissions += (omissions.empty() ? "" : " ") + part;
  if (!omissions.empty()) {
    for (const std::string& line : wrap_text(omissions, width, 11)) {
      canvas.text({0, y + 10}, line, {.colour = colour::muted});
      y += note_line;
    }
  }
  y += caption.notes.empty() ? 0 : 6;
  for (const std::string& note : caption.notes) {
    canvas.text({0, y + 8}, "•");
    for (const std::string& line : wrap_text(short_label(note, 600), width - 12, 11)) {
      canvas.text({12, y + 8}, line);
      y += note_line;
    }
  }
  return canvas.finish(width, y - 4);
}

/// A picture of a given size goes on a page that has margins of its own.
double margin_of(const Caption& caption) {
  return caption.size.width || caption.size.height ? 6 : page_margin;
}

}  // namespace

Figure draw_legend_symbol(LegendEntry entry) {
  Canvas canvas;
  entry.paint.role = {};
  draw_symbol(canvas, {0, caption_line / 2}, entry);
  return canvas.finish(symbol_width + 1, caption_line);
}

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

PageSize figure_room(const Caption& caption, int more_lines) {
  PageSize room = caption.size;
  if (room.width) *room.width -= 2 * margin_of(caption);
  if (!room.height) return room;
  const double width = room.width.value_or(least_text_width);
  const double words = draw_heading(caption, width).height + draw_footing(caption, width).height +
                       more_lines * note_line + 2 * margin_of(caption);
  room.height = std::max(*room.height - words, 0.4 * *room.height);
  return room;
}

double scale_to_fit(const Figure& figure, const PageSize& room) {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  return std::min(room.width.value_or(unbounded) / std::max(figure.width, 1.0),
                  room.height.value_or(unbounded) / std::max(figure.height, 1.0));
}

Figure with_caption(const Figure& figure, const Caption& caption) {
  constexpr double largest_scale = 1.6;
  const PageSize room = figure_room(caption);
  const double margin = margin_of(caption);
  const double scale =
      room.width || room.height ? std::min(scale_to_fit(figure, room), largest_scale) : 1;
  const Point size{scale * figure.width, scale * figure.height};
  const double width = room.width.value_or(std::max(size.x, least_text_width));
  const Figure heading = draw_heading(caption, width);
  const Figure footing = draw_footing(caption, width);
  const double needed = 2 * margin + heading.height + size.y + footing.height;
  const double spare = std::max(0.0, caption.size.height.value_or(needed) - needed);

  Canvas canvas;
  canvas.place(heading, {margin, margin});
  canvas.place(
      figure,
      {margin + (room.width ? (width - size.x) / 2 : 0), margin + heading.height + spare / 2},
      scale);
  canvas.place(footing, {margin, margin + heading.height + size.y + spare});
  Figure page = canvas.finish(width + 2 * margin, needed + spare);
  if (!caption.size.height || needed <= *caption.size.height + 0.5) return page;
  // The words alone would crowd the figure out, so they shrink with it.
  Canvas shrunk;
  shrunk.place(page, {}, *caption.size.height / needed);
  return shrunk.finish(page.width, *caption.size.height);
}

}  // namespace tauplus::drawing
