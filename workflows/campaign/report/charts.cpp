#include "workflows/campaign/report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/drawing/label.hpp"
#include "formats/drawing/page.hpp"

namespace tauplus::campaign {
namespace {

using drawing::Anchor;
using drawing::Canvas;
using drawing::Pen;
using drawing::Point;
namespace colour = drawing::colour;

constexpr double plot_left = 40;
constexpr double plot_width = 465;
constexpr double plot_height = 220;

std::string brief_number(double value) {
  return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

Pen curve_pen(std::size_t index) {
  constexpr std::array<std::string_view, 4> dashes{"", "7,3", "2,2", "8,3,2,3"};
  return {colour::series.at(index % colour::series.size()), 2, dashes.at(index % dashes.size())};
}

double share_y(double share) {
  return 6 + plot_height * (1 - share);
}

/// The x axis runs from 0 to `end`, in decades if it is logarithmic.
void draw_profile_axes(Canvas& canvas, const ProfileChart& chart, double end, double step) {
  for (int percent = 0; percent <= 100; percent += 25) {
    const double y = share_y(percent / 100.0);
    canvas.line({{plot_left, y}, {plot_left + plot_width, y}}, {colour::grid});
    canvas.text({plot_left - 6, y}, fmt::format("{} %", percent), {10, colour::muted, Anchor::end});
  }
  for (int tick = 0; tick * step <= end; ++tick) {
    const double x = plot_left + plot_width * tick * step / end;
    const double value = chart.logarithmic ? std::pow(10, tick * step) : tick * step;
    canvas.line({{x, share_y(1)}, {x, share_y(0)}}, {colour::grid});
    canvas.text({x, share_y(0) + 11}, brief_number(value), {10, colour::muted, Anchor::middle});
  }
  canvas.text({plot_left + plot_width / 2, share_y(0) + 28}, chart.x_label,
              {.anchor = Anchor::middle});
}

std::vector<Point> curve_points(ProfileCurve curve, bool logarithmic, double end) {
  std::sort(curve.thresholds.begin(), curve.thresholds.end());
  std::vector<Point> points{{plot_left, share_y(0)}};
  double counted = 0;
  for (const double threshold : curve.thresholds) {
    const double x =
        plot_left + plot_width * (logarithmic ? std::log10(threshold) : threshold) / end;
    if (x > points.back().x + 0.5) points.insert(points.end(), 2, Point{x, points.back().y});
    points.back().y = share_y(++counted / static_cast<double>(curve.runs));
  }
  points.push_back({plot_left + plot_width, points.back().y});
  return points;
}

}  // namespace

std::string histogram(const std::string& title, const std::vector<double>& values) {
  constexpr double width = 196;
  constexpr double base = 84;
  const double least = *std::min_element(values.begin(), values.end());
  const double most = *std::max_element(values.begin(), values.end());
  // Whole numbers get bins of equally many values, or the bars would alternate in height.
  const bool whole =
      std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x); });
  const double bin =
      whole || most == least ? std::ceil((most - least + 1) / 14) : (most - least) / 13.999;
  std::vector<std::size_t> counts(static_cast<std::size_t>((most - least) / bin) + 1);
  double sum = 0;
  for (const double value : values) {
    ++counts.at(static_cast<std::size_t>((value - least) / bin));
    sum += value;
  }
  const auto tallest = static_cast<double>(*std::max_element(counts.begin(), counts.end()));
  const double bar = width / static_cast<double>(counts.size());

  Canvas canvas;
  canvas.text({2, 9}, title, {.size = 12, .bold = true});
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const double height = 62 * static_cast<double>(counts[k]) / tallest;
    canvas.box({2 + bar * static_cast<double>(k), base - height}, bar - 1, height, {colour::blue},
               fmt::format("from {}: {}", brief_number(least + bin * static_cast<double>(k)),
                           drawing::counted(counts[k], "instance", "instances")));
  }
  canvas.line({{2, base}, {width + 1, base}}, {colour::arc});
  canvas.text({2, base + 10}, brief_number(least), {10, colour::muted});
  canvas.text({width / 2, base + 10},
              "mean " + brief_number(sum / static_cast<double>(values.size())),
              {10, colour::muted, Anchor::middle});
  canvas.text({width + 1, base + 10}, brief_number(most), {10, colour::muted, Anchor::end});
  return drawing::svg_document(canvas.finish(width + 4, base + 18), title);
}

drawing::Figure performance_profile(const ProfileChart& chart) {
  double largest = 1;
  for (const ProfileCurve& curve : chart.curves) {
    for (const double threshold : curve.thresholds) {
      largest = std::max(largest, chart.logarithmic ? std::log10(threshold) : threshold);
    }
  }
  const double step = drawing::round_step(largest / 7);
  const double end = (std::floor(largest / step) + 1) * step;

  Canvas canvas;
  drawing::Caption caption{chart.title, "share of each solver's runs; higher is better"};
  draw_profile_axes(canvas, chart, end, step);
  for (std::size_t k = 0; k < chart.curves.size(); ++k) {
    canvas.line(curve_points(chart.curves[k], chart.logarithmic, end), curve_pen(k), "profile");
    caption.legend.push_back({drawing::LegendEntry::Symbol::line,
                              {.pen = curve_pen(k)},
                              drawing::short_label(chart.curves[k].name, 40)});
  }
  const drawing::Figure plot = canvas.finish(plot_left + plot_width + 14, share_y(0) + 34);
  return drawing::with_caption(plot, caption);
}

}  // namespace tauplus::campaign
