#include "formats/drawing/canvas.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/drawing/label.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::drawing {
namespace {

std::string svg_text(std::string_view text) {
  return xml_text(short_label(text, 400));
}

std::string point_list(const std::vector<Point>& points) {
  std::string list;
  for (const Point& point : points) {
    list += fmt::format("{}{:.1f},{:.1f}", list.empty() ? "" : " ", point.x, point.y);
  }
  return fmt::format(R"(points="{}")", list);
}

}  // namespace

void Canvas::shape(std::string_view element, std::string_view geometry, const Paint& paint,
                   std::string_view tip) {
  elements_ += fmt::format(R"(<{} {} fill="{}")", element, geometry, paint.fill);
  if (paint.rounding > 0) elements_ += fmt::format(R"( rx="{}")", paint.rounding);
  if (!paint.role.empty()) elements_ += fmt::format(R"( class="{}")", paint.role);
  if (paint.pen.colour != "none") {
    elements_ +=
        fmt::format(R"( stroke="{}" stroke-width="{:.3g}")", paint.pen.colour, paint.pen.width);
  }
  if (!paint.pen.dashes.empty()) {
    elements_ += fmt::format(R"( stroke-dasharray="{}")", paint.pen.dashes);
  }
  elements_ +=
      tip.empty() ? "/>\n" : fmt::format("><title>{}</title></{}>\n", svg_text(tip), element);
}

void Canvas::box(Point corner, double width, double height, const Paint& paint,
                 std::string_view tip) {
  shape("rect",
        fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}")", corner.x, corner.y,
                    width, height),
        paint, tip);
}

void Canvas::line(const std::vector<Point>& points, const Pen& pen, std::string_view role) {
  shape("polyline", point_list(points), {.pen = pen, .role = role}, {});
}

void Canvas::polygon(const std::vector<Point>& points, const Paint& paint, std::string_view tip) {
  shape("polygon", point_list(points), paint, tip);
}

void Canvas::circle(Point centre, double radius, const Paint& paint) {
  shape("circle", fmt::format(R"(cx="{:.1f}" cy="{:.1f}" r="{}")", centre.x, centre.y, radius),
        paint, {});
}

void Canvas::arrow(const std::vector<Point>& points, const Pen& pen, std::string_view role) {
  const Point tip = points.back();
  const Point before = points[points.size() - 2];
  const double angle = std::atan2(tip.y - before.y, tip.x - before.x);
  const double length = 4.5 + pen.width;
  const Point along{std::cos(angle) * length, std::sin(angle) * length};
  const Point base{tip.x - along.x, tip.y - along.y};
  std::vector<Point> shaft = points;
  shaft.back() = base;
  line(shaft, pen, role);
  polygon({tip,
           {base.x - along.y / 2, base.y + along.x / 2},
           {base.x + along.y / 2, base.y - along.x / 2}},
          {.fill = pen.colour});
}

void Canvas::curved_arrow(const std::vector<Point>& points, const Pen& pen, std::string_view role) {
  const Point tip = points.back();
  const double length = (tip.x < points[points.size() - 2].x ? -1 : 1) * (3.4 + 1.3 * pen.width);
  std::string path = fmt::format(R"(d="M{:.1f} {:.1f})", points[0].x, points[0].y);
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Point from = points[k - 1];
    const Point to{points[k].x - (k + 1 == points.size() ? length : 0), points[k].y};
    // Less than half, so that steep arcs cross at an angle instead of merging.
    const double bend = 0.36 * (to.x - from.x);
    path += from.y == to.y ? fmt::format("H{:.1f}", to.x)
                           : fmt::format("C{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}",
                                         from.x + bend, from.y, to.x - bend, to.y, to.x, to.y);
  }
  shape("path", path + '"', {.pen = pen, .role = role}, {});
  polygon({tip, {tip.x - length, tip.y - length / 2.2}, {tip.x - length, tip.y + length / 2.2}},
          {.fill = pen.colour});
}

void Canvas::text(Point at, std::string_view content, const Font& font) {
  const std::string_view anchor = font.anchor == Anchor::middle ? R"( text-anchor="middle")"
                                  : font.anchor == Anchor::end  ? R"( text-anchor="end")"
                                                                : "";
  elements_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}" fill="{}"{}{}>{}</text>)",
                           at.x, at.y + 0.35 * font.size, font.size, font.colour, anchor,
                           font.bold ? R"( font-weight="bold")" : "", svg_text(content));
  elements_ += '\n';
}

void Canvas::upright_text(Point at, std::string_view content, const Font& font) {
  elements_ += fmt::format("<g transform=\"rotate(-90 {:.1f} {:.1f})\">\n", at.x, at.y);
  text(at, content, font);
  elements_ += "</g>\n";
}

void Canvas::place(const Figure& figure, Point corner, double scale) {
  elements_ +=
      fmt::format("<g transform=\"translate({:.1f} {:.1f}){}\">\n{}</g>\n", corner.x, corner.y,
                  scale == 1 ? "" : fmt::format(" scale({:.4g})", scale), figure.elements);
}

void Canvas::begin_group(std::string_view role, std::string_view part, std::size_t index) {
  elements_ += fmt::format("<g data-{}=\"{}\" class=\"{}\">\n", part, index, role);
}

std::string svg_document(const Figure& figure, std::string_view title) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="{5}" role="img">)"
      "\n<title>{2}</title>\n"
      R"(<rect width="{0}" height="{1}" fill="{3}"/>)"
      "\n{4}</svg>\n",
      std::lround(figure.width), std::lround(figure.height), svg_text(title), colour::paper,
      figure.elements, font_family);
}

double round_step(double least) {
  for (double decade = 1;; decade *= 10) {
    for (const double step : {decade, 2 * decade, 5 * decade}) {
      if (step >= least) return step;
    }
  }
}

}  // namespace tauplus::drawing
