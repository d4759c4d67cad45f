#include "generator/targets/moves.hpp"

#include <algorithm>
#include <bit>

#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

using Node = LevelledNetwork::Node;
using Nodes = LevelledNetwork::Nodes;

/// An activity that leaves may hand its relations on, if that takes no more arcs than this.
constexpr std::size_t most_bridges = 12;

Node any_of(const Nodes& nodes, Random& random) {
  return nodes[random.below(nodes.size())];
}

/// From 1 to `most`, with short spans as likely as long ones of any order of magnitude.
std::size_t draw_span(std::size_t most, Random& random) {
  const std::size_t reach = std::size_t{1} << random.below(std::bit_width(most) + 1);
  return 1 + random.below(std::min(most, reach));
}

void support(LevelledNetwork& network, Node node, Random& random) {
  if (!network.is_unsupported(node)) return;
  network.link(any_of(network.members(network.level(node) - 1), random), node);
}

void add_successor(LevelledNetwork& network, Node node, Random& random) {
  const std::size_t level = network.level(node);
  if (level + 1 == network.depth()) return;
  const std::size_t span = draw_span(network.depth() - 1 - level, random);
  network.link(node, any_of(network.members(level + span), random));
}

void add_predecessor(LevelledNetwork& network, Node node, Random& random) {
  const std::size_t level = network.level(node);
  if (level == 0) return;
  network.link(any_of(network.members(level - draw_span(level, random)), random), node);
}

/// Takes an arc away, and perhaps gives one of its ends another.
void redirect_arc(LevelledNetwork& network, Node to, Random& random) {
  if (network.predecessors(to).empty()) return;
  const Node from = any_of(network.predecessors(to), random);
  network.unlink(from, to);
  const std::size_t choice = random.below(3);
  if (choice == 0) add_successor(network, from, random);
  if (choice == 1 && !network.is_unsupported(to)) add_predecessor(network, to, random);
  support(network, to, random);
}

/// The activity becomes the twin of another, in whole or in part, or gets a new arc or two.
void relocate(LevelledNetwork& network, Node node, Random& random) {
  if (network.members(network.level(node)).size() == 1) return;
  const Nodes before = network.predecessors(node);
  const Nodes after = network.successors(node);
  const std::size_t old_level = network.level(node);
  const Node model = random.chance(0.5)
                         ? static_cast<Node>(random.below(network.size()))
                         : any_of(network.members(random.below(network.depth())), random);
  if (model == node) return;
  for (const Node from : before) network.unlink(from, node);
  for (const Node to : after) network.unlink(node, to);
  network.move(node, network.level(model));
  const bool bridges = before.size() * after.size() <= most_bridges && random.chance(0.5);
  for (const Node to : after) {
    for (std::size_t k = 0; bridges && k < before.size(); ++k) network.link(before[k], to);
    if (network.is_unsupported(to)) network.link(any_of(network.members(old_level), random), to);
  }
  if (random.chance(0.5)) {
    for (const Node from : Nodes(network.predecessors(model))) network.link(from, node);
  }
  support(network, node, random);
  const std::size_t choice = random.below(4);
  if (choice == 0) add_successor(network, node, random);
  if (choice == 1 && !network.successors(model).empty()) {
    network.link(node, any_of(network.successors(model), random));
  }
  if (choice == 2) {
    for (const Node to : Nodes(network.successors(model))) network.link(node, to);
  }
}

/// All but one activity of each level crowd into fewer levels the higher i3 is, and into earlier
/// ones the higher i6 is.
std::vector<std::size_t> draw_widths(std::size_t activities, std::size_t depth, double spread,
                                     double level_float, Random& random) {
  const std::size_t crowded = 1 + share_of(1 - spread, depth - 1);
  const std::size_t among = crowded + share_of(std::min(1.0, 2 - 2 * level_float), depth - crowded);
  std::vector<std::size_t> levels(among);
  for (std::size_t k = 0; k < among; ++k) levels[k] = k;
  random.shuffle(levels);
  std::vector<std::size_t> widths(depth, 1);
  for (std::size_t k = 0; k < activities - depth; ++k) ++widths[levels[k % crowded]];
  return widths;
}

}  // namespace

LevelledNetwork first_network(std::size_t activities, std::size_t depth, const ShapeValues& aims,
                              Random& random) {
  const auto [os, nc, cnc, i2, i3, i4, i5, i6] = aims;
  LevelledNetwork network(draw_widths(activities, depth, i3, i6, random));
  for (std::size_t level = 1; level < depth; ++level) {
    const Nodes& before = network.members(level - 1);
    for (const Node node : network.members(level)) {
      network.link(random.chance(i6) ? before[0] : any_of(before, random), node);
      const double spare = i4 * static_cast<double>(before.size() - 1) + random.unit();
      const std::size_t wanted = std::min(before.size(), 1 + static_cast<std::size_t>(spare));
      while (network.predecessors(node).size() < wanted) network.link(any_of(before, random), node);
      network.keep();
    }
  }
  network.recount(random);
  return network;
}

void change_at_random(LevelledNetwork& network, Random& random) {
  const auto node = static_cast<Node>(random.below(network.size()));
  const std::size_t choice = random.below(8);
  if (choice == 0) {
    add_successor(network, node, random);
  } else if (choice == 1) {
    add_predecessor(network, node, random);
  } else if (choice < 5) {
    redirect_arc(network, node, random);
  } else {
    relocate(network, node, random);
  }
  network.settle();
}

}  // namespace tauplus::generator
