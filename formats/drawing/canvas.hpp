#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/drawing/palette.hpp"

namespace tauplus::drawing {

inline constexpr std::string_view font_family = "Arial,Helvetica,sans-serif";

struct Point {
  double x = 0;
  double y = 0;
};

struct Pen {
  std::string_view colour = "none";
  double width = 1;
  /// SVG's dash pattern; empty is solid.
  std::string_view dashes;
};

struct Paint {
  std::string_view fill = "none";
  Pen pen;
  /// The SVG class, by which style sheets and scripts can find the shape.
  std::string_view role;
  /// The radius of a box's corners.
  double rounding = 0;
};

enum class Anchor { start, middle, end };

struct Font {
  double size = 11;
  std::string_view colour = colour::ink;
  Anchor anchor = Anchor::start;
  bool bold = false;
};

/// SVG elements, without the document around them, and the room that they take.
struct Figure {
  double width = 0;
  double height = 0;
  std::string elements;
};

/// Collects SVG elements. It escapes all text and uses no ids, so that many figures can share an
/// HTML page. A `tip` shows when the pointer rests on the shape.
class Canvas {
 public:
  void box(Point corner, double width, double height, const Paint& paint,
           std::string_view tip = {});
  void line(const std::vector<Point>& points, const Pen& pen, std::string_view role = {});
  void polygon(const std::vector<Point>& points, const Paint& paint, std::string_view tip = {});
  void circle(Point centre, double radius, const Paint& paint);
  /// A line with a head at its last point.
  void arrow(const std::vector<Point>& points, const Pen& pen, std::string_view role = {});
  /// The same, but it leaves and reaches each point level, and bends in between.
  void curved_arrow(const std::vector<Point>& points, const Pen& pen, std::string_view role = {});
  /// `at.y` is the middle of the line of text.
  void text(Point at, std::string_view content, const Font& font = {});
  /// The same, to be read from the bottom up.
  void upright_text(Point at, std::string_view content, const Font& font);
  void place(const Figure& figure, Point corner, double scale = 1);
  /// What follows, up to end_group, stands for one part: `data-<part>` holds its index.
  void begin_group(std::string_view role, std::string_view part, std::size_t index);
  /// Its shapes fade as one, so that they get no darker where they overlap.
  void begin_faded_group() { elements_ += "<g opacity=\"0.42\">\n"; }
  void end_group() { elements_ += "</g>\n"; }

  Figure finish(double width, double height) { return {width, height, std::move(elements_)}; }

 private:
  void shape(std::string_view element, std::string_view geometry, const Paint& paint,
             std::string_view tip);

  std::string elements_;
};

/// A whole SVG file on white, which is also valid inside HTML.
std::string svg_document(const Figure& figure, std::string_view title);

/// The least of 1, 2, 5, 10, 20, ... that is at least `least`.
double round_step(double least);

}  // namespace tauplus::drawing
