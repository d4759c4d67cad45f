#include "formats/drawing/indicator_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "formats/drawing/indicator_axis.hpp"
#include "formats/drawing/label.hpp"
#include "formats/drawing/svg_export.hpp"
#include "model/error.hpp"

namespace tauplus::drawing {
namespace {

/// The whole is as wide as a page's text, at which size its type is about 7 points.
constexpr double plot_width = 720;
constexpr double plot_margin = 10;
constexpr std::size_t scatters_across = 3;
constexpr std::size_t strips_across = 4;
constexpr double scatter_height = 170;
constexpr double strip_height = 15;
constexpr std::size_t strip_bins = 41;
constexpr std::size_t longest_set_name = 24;

std::string_view set_colour(std::size_t set) {
  return colour::series.at(set % colour::series.size());
}

/// Hollow, so that sets show through each other, and in a shape of its own for greyscale.
void draw_marker(Canvas& canvas, Point at, std::size_t set) {
  const Paint paint{.pen = {set_colour(set), 0.8}, .role = "instance"};
  const auto [x, y] = at;
  switch (set % 5) {
    case 0:
      return canvas.circle(at, 2.1, paint);
    case 1:
      return canvas.polygon({{x - 2.5, y + 2}, {x + 2.5, y + 2}, {x, y - 2.5}}, paint);
    case 2:
      return canvas.box({x - 1.9, y - 1.9}, 3.8, 3.8, paint);
    case 3:
      return canvas.polygon({{x - 2.7, y}, {x, y - 2.7}, {x + 2.7, y}, {x, y + 2.7}}, paint);
    default:
      return canvas.polygon({{x - 2.5, y - 2}, {x + 2.5, y - 2}, {x, y + 2.5}}, paint);
  }
}

class IndicatorPlot {
 public:
  explicit IndicatorPlot(const std::vector<IndicatorSet>& sets) : sets_(sets) {}

  Figure draw(const PlotAxes& axes) {
    draw_set_legend();
    // Fewer panels than fit in a row share its whole width.
    const auto share = [](double whole, std::size_t panels, std::size_t across) {
      return whole / static_cast<double>(std::clamp<std::size_t>(panels, 1, across));
    };
    for (std::size_t k = 0; k < axes.pairs.size(); ++k) {
      const double width = share(plot_width, axes.pairs.size(), scatters_across);
      draw_scatter(axes.pairs[k].first, axes.pairs[k].second,
                   width * static_cast<double>(k % scatters_across) + 42, width - 54);
      if ((k + 1) % scatters_across == 0 || k + 1 == axes.pairs.size()) top_ += scatter_height + 50;
    }
    double names = 0;
    for (std::size_t s = 0; s < sets_.size(); ++s) names = std::max(names, text_width(name(s), 10));
    const double width = share(plot_width - names, axes.singles.size(), strips_across);
    for (std::size_t k = 0; k < axes.singles.size(); ++k) {
      const std::size_t column = k % strips_across;
      for (std::size_t s = 0; s < sets_.size() && column == 0; ++s) {
        canvas_.text({names, strip_middle(s)}, name(s), {10, colour::ink, Anchor::end});
      }
      draw_strips(axes.singles[k], names + width * static_cast<double>(column) + 12, width - 24);
      if (column + 1 == strips_across || k + 1 == axes.singles.size()) {
        top_ = strip_middle(sets_.size()) + 22;
      }
    }
    Canvas page;
    page.place(canvas_.finish(plot_width, top_), {plot_margin, plot_margin});
    return page.finish(plot_width + 2 * plot_margin, top_ + plot_margin);
  }

 private:
  std::string name(std::size_t set) const { return short_label(sets_[set].name, longest_set_name); }
  double strip_middle(std::size_t set) const {
    return top_ + 16 + strip_height * (static_cast<double>(set) + 0.5);
  }

  void draw_set_legend() {
    double left = 0;
    for (std::size_t s = 0; s < sets_.size(); ++s) {
      const std::string label = fmt::format("{} ({})", name(s), sets_[s].instances.size());
      if (left + text_width(label, 11) + 14 > plot_width) left = 0, top_ += 17;
      draw_marker(canvas_, {left + 5, top_ + 7}, s);
      canvas_.text({left + 13, top_ + 7}, label);
      left += text_width(label, 11) + 26;
    }
    top_ += 26;
  }

  void draw_grid(const IndicatorAxis& axis, double left, double width, double top, double bottom) {
    for (const double tick : axis.ticks) {
      const double x = left + width * axis.position(tick);
      canvas_.line({{x, top}, {x, bottom}}, {colour::grid, 0.8});
      canvas_.text({x, bottom + 9}, axis.tick_label(tick), {9, colour::muted, Anchor::middle});
    }
  }

  void draw_scatter(const IndicatorAxis& across, const IndicatorAxis& up, double left,
                    double width) {
    const double bottom = top_ + scatter_height;
    draw_grid(across, left, width, top_, bottom);
    for (const double tick : up.ticks) {
      const double y = bottom - scatter_height * up.position(tick);
      canvas_.line({{left, y}, {left + width, y}}, {colour::grid, 0.8});
      canvas_.text({left - 4, y}, up.tick_label(tick), {9, colour::muted, Anchor::end});
    }
    canvas_.box({left, top_}, width, scatter_height, {.pen = {colour::arc, 0.8}});
    const Font font{10, colour::ink, Anchor::middle};
    canvas_.text({left + width / 2, bottom + 24}, across.title, font);
    canvas_.upright_text({left - 33, top_ + scatter_height / 2}, up.title, font);

    // Small sets come last, so that they lie on top.
    std::vector<std::size_t> order(sets_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{},
                             [&](auto s) { return sets_[s].instances.size(); });
    for (const std::size_t s : order) {
      // One marker to a spot keeps the file small, however large the set.
      std::set<std::pair<long, long>> spots;
      for (const std::vector<Indicator>& instance : sets_[s].instances) {
        const auto x = across.value_of(instance), y = up.value_of(instance);
        if (!x || !y) continue;
        const Point at{left + width * across.position(*x),
                       bottom - scatter_height * up.position(*y)};
        if (spots.emplace(std::lround(at.x / 2), std::lround(at.y / 2)).second) {
          draw_marker(canvas_, at, s);
        }
      }
    }
  }

  /// For each set, a histogram on a line that spans its range, with a dot at the median.
  void draw_strips(const IndicatorAxis& axis, double left, double width) {
    canvas_.text({left + width / 2, top_ + 7}, axis.title, {10, colour::ink, Anchor::middle});
    draw_grid(axis, left, width, top_ + 16, strip_middle(sets_.size()) - strip_height / 2);
    const double bin = width / (strip_bins - 1);
    for (std::size_t s = 0; s < sets_.size(); ++s) {
      std::vector<double> offsets;
      std::array<double, strip_bins> counts{};
      for (const std::vector<Indicator>& instance : sets_[s].instances) {
        const auto value = axis.value_of(instance);
        if (!value) continue;
        ++counts.at(std::lround(offsets.emplace_back(width * axis.position(*value)) / bin));
      }
      if (offsets.empty()) continue;
      std::ranges::sort(offsets);
      const double y = strip_middle(s);
      const double tallest = std::ranges::max(counts);
      canvas_.line({{left + offsets.front(), y}, {left + offsets.back(), y}}, {set_colour(s), 0.5});
      for (std::size_t k = 0; k < strip_bins; ++k) {
        if (counts[k] == 0) continue;
        const double height = std::max(1.6, (strip_height - 3) * counts[k] / tallest);
        canvas_.box({left + bin * (static_cast<double>(k) - 0.5), y - height / 2}, bin + 0.1,
                    height, {.fill = set_colour(s), .role = "bin"});
      }
      const double median = (offsets[(offsets.size() - 1) / 2] + offsets[offsets.size() / 2]) / 2;
      canvas_.circle({left + median, y}, 1.7, {colour::paper, {colour::ink, 0.7}, "median"});
    }
  }

  const std::vector<IndicatorSet>& sets_;
  Canvas canvas_;
  /// Where the next row of panels goes.
  double top_ = 0;
};

}  // namespace
}  // namespace tauplus::drawing

namespace tauplus {

std::string plot_indicators(const std::vector<IndicatorSet>& sets, PictureFormat format,
                            const std::vector<std::string>& keys) {
  if (format == PictureFormat::dot) {
    throw Error("DOT holds networks only; write a plot of indicators as svg, png or pdf");
  }
  const drawing::Figure figure = drawing::IndicatorPlot(sets).draw(drawing::plot_axes(sets, keys));
  return drawing::picture_file(figure, format, "Indicators of sets of instances");
}

}  // namespace tauplus
