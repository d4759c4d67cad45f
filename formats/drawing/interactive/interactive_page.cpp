#include "formats/drawing/interactive/interactive_page.hpp"

#include <fmt/format.h>

#include "formats/drawing/interactive/page_data.hpp"
#include "formats/drawing/label.hpp"
#include "formats/drawing/network.hpp"
#include "formats/text/escape.hpp"

namespace tauplus::drawing {
namespace {

// page_style, page_body and page_script, which CMake makes of the files in this folder.
#include "page_files.inc"

std::string legend_list(const std::vector<LegendEntry>& legend) {
  std::string html;
  for (const LegendEntry& entry : legend) {
    const Figure symbol = draw_legend_symbol(entry);
    html += fmt::format(R"(<li><svg width="{}" height="{}">{}</svg>{}</li>)", symbol.width,
                        symbol.height, symbol.elements, xml_text(entry.meaning));
  }
  return html;
}

}  // namespace

std::string interactive_page(const Scene& scene, const std::optional<Report>& report) {
  const auto [figure, caption] = draw_network(scene);
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}
<script type="application/json" id="data">{}</script>
<script>"use strict";{}</script>
</body>
</html>
)",
      xml_text(short_label(caption.title.empty() ? "tauplus" : caption.title, 200)), page_style,
      fmt::format(fmt::runtime(page_body), fmt::arg("network", figure.elements),
                  fmt::arg("width", figure.width), fmt::arg("height", figure.height),
                  fmt::arg("legend", legend_list(caption.legend))),
      page_data(scene, caption, report), page_script);
}

}  // namespace tauplus::drawing
