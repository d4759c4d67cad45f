#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/drawing/render.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {

View parse_view(std::string_view name) {
  if (name == "network") return View::network;
  if (name == "gantt") return View::gantt;
  throw Error(fmt::format("found the view {}, expected network or gantt", excerpt(name)));
}

PictureFormat parse_picture_format(std::string_view name) {
  const std::string word = text::lower(name.starts_with('.') ? name.substr(1) : name);
  if (word == "html" || word == "htm") return PictureFormat::html;
  if (word == "dot" || word == "gv") return PictureFormat::dot;
  if (word == "svg") return PictureFormat::svg;
  if (word == "png") return PictureFormat::png;
  if (word == "pdf") return PictureFormat::pdf;
  throw Error(fmt::format("found the picture format {}, expected html, dot, svg, png or pdf",
                          excerpt(name)));
}

GanttRows parse_gantt_rows(std::string_view name) {
  if (name == "auto") return GanttRows::automatic;
  if (name == "each") return GanttRows::each;
  if (name == "packed") return GanttRows::packed;
  throw Error(fmt::format("found the rows {}, expected auto, each or packed", excerpt(name)));
}

ShownLags parse_shown_lags(std::string_view name) {
  if (name == "auto") return ShownLags::automatic;
  if (name == "all") return ShownLags::all;
  if (name == "tight") return ShownLags::tight;
  throw Error(fmt::format("found the lags {}, expected auto, all or tight", excerpt(name)));
}

double parse_length(std::string_view length) {
  constexpr std::array<std::pair<std::string_view, double>, 6> pixels_in{
      {{"", 1}, {"px", 1}, {"pt", 96.0 / 72}, {"mm", 96 / 25.4}, {"cm", 96 / 2.54}, {"in", 96}}};
  std::string_view rest = text::trim(length);
  double digits = 0;
  double divisor = 1;
  for (bool fraction = false; !rest.empty(); rest.remove_prefix(1)) {
    if (text::is_digit(rest[0])) {
      digits = 10 * digits + (rest[0] - '0');
      divisor *= fraction ? 10 : 1;
    } else if (rest[0] != '.' || std::exchange(fraction, true)) {
      break;
    }
  }
  for (const auto& [unit, pixels] : pixels_in) {
    if (digits > 0 && text::equal_ignoring_case(text::trim(rest), unit)) {
      return digits / divisor * pixels;
    }
  }
  throw Error(fmt::format(
      "found the length {}, expected pixels, as in 900, or a number with mm, cm, in or pt",
      excerpt(length)));
}

}  // namespace tauplus
