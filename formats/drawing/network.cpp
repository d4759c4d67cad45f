#include "formats/drawing/network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/drawing/compact_network.hpp"
#include "formats/drawing/dot_network.hpp"
#include "formats/drawing/node_text.hpp"
#include "formats/drawing/tight_lags.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_nodes = 2500;
/// The interactive page can be zoomed and searched, so more can be read there.
constexpr std::size_t most_nodes_on_a_screen = 10000;
constexpr std::size_t most_arcs = 20000;
constexpr std::size_t most_nodes_for_graphviz = 40;
constexpr std::size_t most_arcs_for_graphviz = 150;
/// Graphviz's picture is shrunk no further than this to meet a size.
constexpr double least_graphviz_scale = 0.65;
/// With more arcs than this for each node, the eye can no longer follow them.
constexpr std::size_t most_routed_arcs_per_node = 3;
/// Beyond this, pale arcs would only make a wash.
constexpr std::size_t most_arcs_with_pale = 2800;

Caption network_caption(const Scene& scene) {
  Caption caption = scene.caption;
  std::vector<LegendEntry>& legend = caption.legend;
  const bool choices = scene.modes.model != nullptr && scene.modes.model->has_choices();
  legend.push_back({LegendEntry::Symbol::box, plain_node,
                    scene.scheduled ? "activity, start–finish"
                    : choices       ? "activity, duration in each mode"
                                    : "activity, duration"});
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
  return caption;
}

/// Keeps the tight lags, and says so. Returns the others, if they are to be drawn `pale`.
std::vector<std::size_t> keep_tight_lags(Scene& scene, bool pale) {
  const std::vector<bool> tight = tight_lags(scene);
  std::vector<std::size_t> others = scene.lags;
  std::erase_if(others, [&](std::size_t k) { return tight[k]; });
  if (others.empty()) return others;
  std::erase_if(scene.lags, [&](std::size_t k) { return !tight[k]; });
  scene.caption.omissions.push_back(fmt::format(
      "{} of {} arcs are drawn{}: for each activity, the one that bounds its earliest start. "
      "The others are {}.",
      scene.lags.size(), scene.lags.size() + others.size(), pale ? " in full" : "",
      pale ? "pale" : "left out"));
  return pale ? others : std::vector<std::size_t>{};
}

void require_readable_size(const Scene& scene, std::size_t arcs) {
  const std::size_t limit =
      scene.options.format == PictureFormat::html ? most_nodes_on_a_screen : most_nodes;
  if (scene.activities.size() <= limit && arcs <= most_arcs) return;
  throw Error(fmt::format(
      "the network is too large to draw: {} activities and {} arcs (the limits are {} and {}). "
      "Draw a part with {}, thin it with {}, use {}, or write a .dot file, which has no limit",
      scene.activities.size(), arcs, limit, most_arcs, spell({"around", "ID"}),
      spell({"lags", "tight"}), spell({"view", "gantt"})));
}

}  // namespace

Drawing draw_network(const Scene& whole) {
  Scene scene = whole;
  const ShownLags wanted = scene.options.lags;
  const std::size_t routable =
      std::max(most_arcs_for_graphviz, most_routed_arcs_per_node * scene.activities.size());
  std::vector<std::size_t> pale;
  if (wanted == ShownLags::tight) {
    keep_tight_lags(scene, false);
  } else if (scene.lags.size() > routable) {
    pale = keep_tight_lags(scene,
                           wanted == ShownLags::all || scene.lags.size() <= most_arcs_with_pale);
  }
  require_readable_size(scene, scene.lags.size() + pale.size());

  Drawing picture{.caption = network_caption(scene)};
  if (scene.activities.size() <= most_nodes_for_graphviz &&
      scene.lags.size() <= most_arcs_for_graphviz && pale.empty()) {
    picture.figure = draw_with_graphviz(scene);
    if (scale_to_fit(picture.figure, figure_room(picture.caption)) >= least_graphviz_scale) {
      return picture;
    }
  }
  picture.figure = draw_compact_network(scene, whole.lags, pale, picture.caption);
  return picture;
}

std::string write_network(const Scene& whole) {
  Scene scene = whole;
  if (scene.options.lags == ShownLags::tight) keep_tight_lags(scene, false);
  return network_dot(scene, network_caption(scene));
}

}  // namespace tauplus::drawing
