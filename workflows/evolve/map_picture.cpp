#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/drawing/canvas.hpp"
#include "formats/drawing/label.hpp"
#include "formats/text/strings.hpp"
#include "workflows/evolve/results.hpp"

namespace tauplus::evolution {
namespace {

using drawing::Anchor;
using drawing::Canvas;
using drawing::Point;
namespace colour = drawing::colour;

constexpr double tile_width = 72, tile_height = 46;
constexpr double map_left = 70, map_top = 38, map_margin = 16, caption_line = 15;
/// From this shade on, white text reads better than black.
constexpr double dark_shade = 0.6;

/// From nearly white at 0 to a dark blue at 1.
std::string shade_colour(double shade) {
  const auto channel = [&](double pale, double dark) {
    return std::lround(pale + (dark - pale) * shade);
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(226, 0), channel(240, 84), channel(250, 140));
}

void draw_tile(Canvas& canvas, Point corner, const Results& results, std::size_t cell,
               generator::Range<double> scores) {
  const Verdict& fresh = results.verdict(cell);
  const Point middle{corner.x + tile_width / 2, corner.y + tile_height / 2};
  const bool kept = std::ranges::binary_search(results.winners, cell);
  if (!kept) {
    canvas.box(corner, tile_width, tile_height, {colour::paper, {colour::grid, 1}, "empty"});
    const std::string words = !fresh.scores.empty() ? fmt::format("({:.3f})", mean_of(fresh.scores))
                              : results.states[cell].elite || !results.states[cell].failures.empty()
                                  ? "failed"
                                  : "not reached";
    return canvas.text(middle, words, {10, colour::muted, Anchor::middle});
  }
  const double score = mean_of(fresh.scores);
  const double shade =
      scores.max > scores.min ? (score - scores.min) / (scores.max - scores.min) : 1;
  const std::string fill = shade_colour(shade);
  const std::string_view ink = shade > dark_shade ? colour::paper : colour::ink;
  canvas.box(corner, tile_width, tile_height, {fill, {colour::paper, 1}, "winner"},
             results.name(cell));
  canvas.text({middle.x, middle.y - 6}, fmt::format("{:.3f}", score),
              {13, ink, Anchor::middle, true});
  canvas.text({middle.x, middle.y + 10}, fmt::format("no. {}", cell + 1), {9, ink, Anchor::middle});
}

void draw_axes(Canvas& canvas, const Grid& grid, double right, double bottom) {
  const auto& [across, up] = grid.axes();
  for (std::size_t k = 0; k <= across.bins; ++k) {
    canvas.text({map_left + tile_width * static_cast<double>(k), bottom + 11},
                fmt::format("{:.4g}", across.edge(k)), {10, colour::muted, Anchor::middle});
  }
  for (std::size_t k = 0; k <= up.bins; ++k) {
    canvas.text({map_left - 6, bottom - tile_height * static_cast<double>(k)},
                fmt::format("{:.4g}", up.edge(k)), {10, colour::muted, Anchor::end});
  }
  const drawing::Font font{12, colour::ink, Anchor::middle};
  canvas.text({(map_left + right) / 2, bottom + 28}, across.indicator, font);
  canvas.upright_text({map_margin, (map_top + bottom) / 2}, up.indicator, font);
}

}  // namespace

std::string map_picture(const Results& results) {
  const Grid& grid = results.setting.grid;
  const double right = map_left + tile_width * static_cast<double>(grid.axes()[0].bins);
  const double bottom = map_top + tile_height * static_cast<double>(grid.axes()[1].bins);
  std::vector<double> scores;
  scores.reserve(results.winners.size());
  for (const std::size_t cell : results.winners) {
    scores.push_back(mean_of(results.verdict(cell).scores));
  }
  const auto [least, most] = std::ranges::minmax(scores);

  Canvas canvas;
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const auto [column, row] = grid.bins_of(cell);
    const Point corner{map_left + tile_width * static_cast<double>(column),
                       bottom - tile_height * static_cast<double>(row + 1)};
    draw_tile(canvas, corner, results, cell, {least, most});
  }
  draw_axes(canvas, grid, right, bottom);

  const std::string title = results.setting.family.config().name() + ": the score in each cell";
  canvas.text({map_left, map_margin + 2}, title, {13, colour::ink, Anchor::start, true});
  double width = std::max(right + 2 * map_margin, map_left + 1.1 * drawing::text_width(title, 13));
  EvolutionSummary summary;
  results.summarise(summary);
  if (results.winners.size() + summary.empty < grid.size()) {
    summary.verdict += "\nAn instance whose score is in brackets was not kept.";
  }
  double y = bottom + 38;
  for (std::string_view rest = summary.verdict; !rest.empty();) {
    const std::string line(text::take_line(rest));
    canvas.text({map_margin, y += caption_line}, line, {10, colour::muted});
    width = std::max(width, drawing::text_width(line, 10) + 2 * map_margin);
  }
  return drawing::svg_document(canvas.finish(width, y + map_margin), title);
}

}  // namespace tauplus::evolution
