#include "formats/drawing/dot_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/drawing/graphviz.hpp"
#include "formats/drawing/label.hpp"
#include "formats/drawing/node_text.hpp"
#include "formats/drawing/selection.hpp"

namespace tauplus::drawing {
namespace {

/// A bold heading with smaller lines beneath.
std::string node_markup(std::string_view heading, const std::vector<NodeLine>& lines) {
  std::string markup = fmt::format("<B>{}</B>", dot_markup_text(heading, 20));
  for (const auto& [text, ink] : lines) {
    markup += fmt::format(R"(<BR/><FONT POINT-SIZE="10" COLOR="{}">{}</FONT>)", ink,
                          dot_markup_text(text, 36));
  }
  return markup;
}

DotGraph::Node painted_node(std::string name, const std::string& markup, const Paint& paint) {
  return {std::move(name),
          {{"label", markup, true},
           {"fillcolor", std::string(paint.fill)},
           {"color", std::string(paint.pen.colour)},
           {"penwidth", fmt::format("{}", paint.pen.width)},
           {"class", std::string(paint.role)}}};
}

/// The id where it is safe in DOT and in SVG comments; else a name that no such id can have.
std::string node_name(const std::string& id, std::size_t j) {
  const bool plain = id.size() <= 40 && std::all_of(id.begin(), id.end(), [](unsigned char letter) {
                       return letter < 128 && (std::isalnum(letter) != 0 || letter == '_');
                     });
  return plain ? id : fmt::format("activity {}", j + 1);
}

DotGraph::Attributes lag_attributes(const Scene& scene, std::size_t k) {
  const Lag& lag = scene.instance.lags()[k];
  const Mark mark = scene.lag_marks[k];
  Pen pen = lag_pen(lag, mark);
  // Thousands of arcs at full width would blot each other out.
  if (mark == Mark::none && scene.lags.size() > 1000) pen.width /= 3;
  DotGraph::Attributes attributes{{"color", std::string(pen.colour)},
                                  {"penwidth", fmt::format("{}", pen.width)},
                                  {"class", lag_classes(scene, k)}};
  if (!pen.dashes.empty()) attributes.push_back({"style", lag.within ? "dotted" : "dashed"});
  if (mark == Mark::critical) attributes.push_back({"weight", "6"});
  if (const std::string label = lag_label(scene, k); !label.empty()) {
    attributes.push_back({"label", label});
    attributes.push_back({"fontcolor", std::string(pen.colour)});
  }
  return attributes;
}

void add_explained_resources(const Scene& scene, DotGraph& graph) {
  Paint paint = activity_paint(Mark::explained, {});
  paint.role = "resource explained";
  const auto add = [&](std::string node, const std::string& name, const std::string& amount) {
    graph.nodes.push_back(painted_node(std::move(node), node_markup(name, {{amount}}), paint));
    graph.nodes.back().attributes.push_back({"shape", "ellipse"});
  };
  for (std::size_t r = 0; r < scene.explained_resources.size(); ++r) {
    if (!scene.explained_resources[r]) continue;
    const Resource& resource = scene.instance.resources()[r];
    add(fmt::format("resource {}", r + 1), resource.name,
        "capacity " + amount_range(resource.capacity));
  }
  for (std::size_t b = 0; b < scene.budgets.size(); ++b) {
    if (!scene.budgets[b].explained) continue;
    const Budget& budget = scene.budgets[b].budget;
    add(fmt::format("budget {}", b + 1), budget.name, fmt::format("budget {}", budget.limit));
  }
}

/// With `turn_back`, an arc against the reading order is stored reversed with its head at its
/// tail. It looks the same, and keeps time running left to right where the lags form cycles.
DotGraph network_graph(const Scene& scene, bool turn_back) {
  // A tall network needs room between its columns, or its arcs run upright and merge.
  const double column_gap = std::min(0.3 + static_cast<double>(scene.lags.size()) / 200, 3.0);
  DotGraph graph{
      .attributes = {{"rankdir", "LR"},
                     {"nodesep", "0.18"},
                     {"ranksep", fmt::format("{:.2f}", column_gap)},
                     {"outputorder", "edgesfirst"},
                     {"pad", "0.04"}},
      .node_defaults = {{"shape", "box"},
                        {"style", "rounded,filled"},
                        {"fontname", std::string(font_family)},
                        {"fontsize", "12"},
                        {"fontcolor", std::string(colour::ink)},
                        {"margin", "0.09,0.05"},
                        {"width", "0.5"},
                        {"height", "0.4"}},
      .edge_defaults = {
          {"fontname", std::string(font_family)}, {"fontsize", "11"}, {"arrowsize", "0.6"}}};
  std::vector<std::size_t> node_of(scene.instance.size());
  for (const std::size_t j : scene.activities) {
    node_of[j] = graph.nodes.size();
    graph.nodes.push_back(
        painted_node(node_name(scene.instance.activity(j).id, j),
                     node_markup(scene.instance.activity(j).id, node_lines(scene, j)),
                     activity_paint(scene.activity_marks[j], plain_node)));
  }
  add_explained_resources(scene, graph);
  const std::vector<std::size_t> rank = reading_order(scene.instance);
  for (const std::size_t k : scene.lags) {
    const Lag& lag = scene.instance.lags()[k];
    DotGraph::Edge edge{node_of[lag.from], node_of[lag.to], lag_attributes(scene, k)};
    if (turn_back && rank[lag.from] > rank[lag.to]) {
      std::swap(edge.from, edge.to);
      edge.attributes.push_back({"dir", "back"});
    }
    graph.edges.push_back(std::move(edge));
  }
  return graph;
}

std::string caption_table(const Caption& caption) {
  std::string rows;
  const auto add_row = [&](const std::string& markup) {
    rows += fmt::format(R"(<TR><TD ALIGN="LEFT">{}</TD></TR>)", markup);
  };
  if (!caption.legend_only) {
    add_row(fmt::format("<B>{} </B>", dot_markup_text(caption.title, 60)));
    add_row(dot_markup_text(caption.subtitle, 200));
  }
  for (const auto& [symbol, paint, meaning] : caption.legend) {
    const bool box = symbol == LegendEntry::Symbol::box;
    const char* const stroke = paint.pen.dashes.empty()                               ? "——"
                               : paint.pen.dashes == lag_pen({.after = 1}, {}).dashes ? "– – –"
                                                                                      : "· · · ·";
    add_row(fmt::format(R"(<FONT COLOR="{}">{}{}</FONT> {})",
                        box && paint.fill == colour::yellow ? paint.fill : paint.pen.colour,
                        box ? "" : stroke, box ? "■" : "►", meaning));
  }
  std::vector<std::string> notes = caption.notes;
  notes.insert(notes.end(), caption.omissions.begin(), caption.omissions.end());
  for (const std::string& note : notes) {
    for (const auto& line : wrap_text(short_label(note, 600), 700, 11)) {
      add_row(dot_markup_text(line, 300));
    }
  }
  return fmt::format(R"(<TABLE BORDER="0" CELLSPACING="0">{}</TABLE>)", rows);
}

void replace_all(std::string& text, std::string_view old, std::string_view fresh) {
  for (auto at = text.find(old); at != text.npos; at = text.find(old, at + fresh.size())) {
    text.replace(at, old.size(), fresh);
  }
}

}  // namespace

std::string network_dot(const Scene& scene, const Caption& caption) {
  DotGraph graph = network_graph(scene, false);
  graph.attributes.insert(graph.attributes.end(), {{"label", caption_table(caption), true},
                                                   {"labeljust", "l"},
                                                   {"fontname", std::string(font_family)},
                                                   {"fontsize", "11"}});
  return dot_source(graph);
}

Figure draw_with_graphviz(const Scene& scene) {
  DotGraph graph = network_graph(scene, true);
  for (std::size_t k = 0; k < scene.activities.size(); ++k) {
    graph.nodes[k].attributes.push_back({"id", fmt::format("activity{}", scene.activities[k])});
  }
  for (std::size_t k = 0; k < scene.lags.size(); ++k) {
    graph.edges[k].attributes.push_back({"id", fmt::format("lag{}", scene.lags[k])});
  }
  Figure figure = lay_out(graph);
  replace_all(figure.elements, R"(<g id="activity)", R"(<g data-activity=")");
  replace_all(figure.elements, R"(<g id="lag)", R"(<g data-lag=")");
  // Graphviz's one pattern of dots is too sparse to follow.
  replace_all(figure.elements, R"(stroke-dasharray="1,5")",
              fmt::format(R"(stroke-dasharray="{}")", lag_pen({.within = 1}, {}).dashes));
  return figure;
}

}  // namespace tauplus::drawing
