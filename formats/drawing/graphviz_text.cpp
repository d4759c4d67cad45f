#include <cstdio>

#include "formats/drawing/graphviz.hpp"
#include "formats/drawing/label.hpp"
#include "model/error.hpp"

namespace tauplus::drawing {

std::string dot_markup_text(std::string_view text, std::size_t most) {
  std::string escaped;
  for (const char letter : short_label(text, most)) {
    switch (letter) {
      case '\\':
        escaped += "\\\\";
        break;
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

Figure figure_in(const std::string& svg) {
  const std::size_t box = svg.find("viewBox=\"");
  const std::size_t begin = svg.find("<g ");
  const std::size_t end = svg.rfind("</svg>");
  long width = 0;
  long height = 0;
  if (box == std::string::npos || begin == std::string::npos || end == std::string::npos ||
      std::sscanf(&svg[box], "viewBox=\"%*s %*s %ld%*[.0-9] %ld", &width, &height) != 2) {
    throw Error(
        "this version of Graphviz writes SVG in an unknown form; write the network as .dot");
  }
  return {static_cast<double>(width + 1), static_cast<double>(height + 1),
          svg.substr(begin, end - begin)};
}

}  // namespace tauplus::drawing
