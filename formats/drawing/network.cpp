#include "formats/drawing/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "formats/drawing/graphviz.hpp"
#include "formats/drawing/label.hpp"
#include "formats/drawing/layout_effort.hpp"
#include "formats/drawing/selection.hpp"

namespace tauplus::drawing {
namespace {

constexpr Paint plain_node{colour::pale, {colour::muted, 0.9}, "activity"};

/// A bold heading with smaller lines beneath.
struct NodeLabel {
  explicit NodeLabel(std::string_view heading)
      : markup(fmt::format("<B>{}</B>", dot_markup_text(heading, 20))),
        size{text_width(short_label(heading, 20), 13) + 16, 20} {}

  void add(std::string_view line, std::string_view ink = colour::muted) {
    markup += fmt::format(R"(<BR/><FONT POINT-SIZE="10" COLOR="{}">{}</FONT>)", ink,
                          dot_markup_text(line, 36));
    size = {std::max(size.x, text_width(short_label(line, 36), 10) + 16), size.y + 11};
  }

  std::string markup;
  Point size;
};

std::string amount_range(const Profile& profile) {
  return profile.is_constant() ? std::to_string(profile.max())
                               : fmt::format("{} to {}", profile.min(), profile.max());
}

/// Those of all its modes.
std::string duration_list(const Scene& scene, std::size_t j) {
  if (!scene.modes.has_choice(j)) return std::to_string(scene.instance.activity(j).duration);
  std::string list;
  for (std::size_t m = 0; m < scene.modes.model->mode_count(j); ++m) {
    list += fmt::format("{}{}", m == 0 ? "" : " | ", scene.modes.model->mode(j, m).duration);
  }
  return list;
}

NodeLabel node_label(const Scene& scene, std::size_t j) {
  const Activity& activity = scene.instance.activity(j);
  NodeLabel label(activity.id);
  if (!activity.name.empty()) label.add(short_label(activity.name, 24), colour::ink);
  if (!scene.scheduled) {
    label.add(duration_list(scene, j));
  } else if (const auto start = scene.starts[j]) {
    label.add(fmt::format("{}–{}", *start, *start + activity.duration));
  } else {
    label.add("no start", colour::vermilion);
  }
  if (scene.modes.has_choice(j) && scene.starts[j]) {
    const auto mode = scene.modes.chosen[j];
    label.add(mode ? fmt::format("mode {}", *mode + 1) : "no mode",
              mode ? colour::muted : colour::vermilion);
  }
  if (activity.release > 0) {
    label.add(fmt::format("release {}", activity.release), window_colour(scene, j, false));
  }
  if (activity.deadline) {
    label.add(fmt::format("deadline {}", *activity.deadline), window_colour(scene, j, true));
  }
  // One mode's requests would explain nothing about the others.
  if (scene.modes.has_choice(j)) return label;
  for (const Request& request : activity.requests) {
    if (!scene.explained_resources[request.resource]) continue;
    const std::string name = short_label(scene.instance.resources()[request.resource].name, 10);
    label.add(fmt::format("{}: {}", name, amount_range(request.amount)), colour::purple);
  }
  return label;
}

DotGraph::Node painted_node(std::string name, const NodeLabel& label, const Paint& paint) {
  return {std::move(name),
          {{"label", label.markup, true},
           {"fillcolor", std::string(paint.fill)},
           {"color", std::string(paint.pen.colour)},
           {"penwidth", fmt::format("{}", paint.pen.width)},
           {"class", std::string(paint.role)}},
          label.size};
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
  const char* const kind = lag.within ? "within" : pen.dashes.empty() ? "plain" : "after";
  const char* const state = mark == Mark::broken      ? " broken"
                            : mark == Mark::explained ? " explained"
                            : mark == Mark::critical  ? " critical"
                                                      : "";
  DotGraph::Attributes attributes{{"color", std::string(pen.colour)},
                                  {"penwidth", fmt::format("{}", pen.width)},
                                  {"class", fmt::format("lag {}{}", kind, state)}};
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
    NodeLabel label(name);
    label.add(amount);
    graph.nodes.push_back(painted_node(std::move(node), label, paint));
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
    graph.nodes.push_back(painted_node(node_name(scene.instance.activity(j).id, j),
                                       node_label(scene, j),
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

std::vector<LegendEntry> network_legend(const Scene& scene) {
  const bool choices = scene.modes.model != nullptr && scene.modes.model->has_choices();
  std::vector<LegendEntry> legend{{LegendEntry::Symbol::box, plain_node,
                                   scene.scheduled ? "activity, start–finish"
                                   : choices       ? "activity, duration in each mode"
                                                   : "activity, duration"}};
  add_mark_legend(scene, legend);
  const auto add = [&](const Lag& lag, Mark mark, const char* meaning) {
    const auto is_such = [&](std::size_t k) {
      if (mark != Mark::none) return scene.lag_marks[k] == mark;
      return lag_pen(scene.instance.lags()[k], mark).dashes == lag_pen(lag, mark).dashes;
    };
    if (std::any_of(scene.lags.begin(), scene.lags.end(), is_such)) {
      legend.push_back({LegendEntry::Symbol::arrow, {.pen = lag_pen(lag, mark)}, meaning});
    }
  };
  add({}, Mark::none, "precedence");
  add({.after = 1}, Mark::none, "after: least gap");
  add({.within = 1}, Mark::none, "within: greatest gap");
  add({}, Mark::critical, "critical lag");
  add({}, Mark::explained, "lag in the conflict");
  add({}, Mark::broken, "broken lag");
  return legend;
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
  for (const std::string& note : caption.notes) {
    for (const auto& line : wrap_text(short_label(note, 600), 700, 11)) {
      add_row(dot_markup_text(line, 300));
    }
  }
  return fmt::format(R"(<TABLE BORDER="0" CELLSPACING="0">{}</TABLE>)", rows);
}

Caption network_caption(const Scene& scene) {
  Caption caption = scene.caption;
  caption.legend = network_legend(scene);
  return caption;
}

}  // namespace

std::string network_dot(const Scene& scene) {
  DotGraph graph = network_graph(scene, false);
  graph.attributes.insert(graph.attributes.end(),
                          {{"label", caption_table(network_caption(scene)), true},
                           {"labeljust", "l"},
                           {"fontname", std::string(font_family)},
                           {"fontsize", "11"}});
  return dot_source(graph);
}

Figure draw_network(const Scene& scene) {
  DotGraph graph = network_graph(scene, true);
  limit_layout_effort(graph);
  Figure figure = lay_out(graph);
  // Graphviz's one pattern of dots is too sparse to follow.
  const std::string sparse = R"(stroke-dasharray="1,5")";
  const std::string dense =
      fmt::format(R"(stroke-dasharray="{}")", lag_pen({.within = 1}, {}).dashes);
  for (auto at = figure.elements.find(sparse); at != std::string::npos;
       at = figure.elements.find(sparse, at)) {
    figure.elements.replace(at, sparse.size(), dense);
  }
  return with_caption(figure, network_caption(scene));
}

}  // namespace tauplus::drawing
