#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/drawing/canvas.hpp"

namespace tauplus::drawing {

/// A graph in Graphviz's terms. Only graphviz.cpp talks to the library, which is not thread-safe.
struct DotGraph {
  struct Attribute {
    std::string name;
    std::string value;
    /// The value is HTML-like markup, with all text in it passed through dot_markup_text.
    bool markup = false;
  };
  using Attributes = std::vector<Attribute>;
  struct Node {
    std::string name;
    Attributes attributes;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    Attributes attributes;
  };

  Attributes attributes, node_defaults, edge_defaults;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

/// At most `most` characters of `text`, escaped so that Graphviz shows them as they are.
std::string dot_markup_text(std::string_view text, std::size_t most);

/// The graph's group in an SVG file of Graphviz's, and the size of its view box.
Figure figure_in(const std::string& svg);

// A build without the library, such as the one for browsers, supplies these two itself.
std::string dot_source(const DotGraph& graph);
Figure lay_out(const DotGraph& graph);

}  // namespace tauplus::drawing
