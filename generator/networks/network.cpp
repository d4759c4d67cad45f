#include "generator/networks/network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/stages/seeds.hpp"
#include "generator/targets/targets.hpp"

namespace tauplus::generator {
namespace {

std::size_t all_pairs(const NetworkRecipe& recipe) {
  return recipe.activities * (recipe.activities - 1) / 2;
}

std::size_t level_count(const NetworkRecipe& recipe) {
  return 1 + share_of(recipe.value, recipe.activities - 1);
}

/// The same network in a random order that still lists predecessors first.
Network renumbered(const Network& network, Random& random) {
  const Network successors = reversed(network);
  std::vector<std::size_t> waiting(network.size());
  std::vector<std::size_t> ready;
  for (std::size_t j = 0; j < network.size(); ++j) {
    waiting[j] = network[j].size();
    if (waiting[j] == 0) ready.push_back(j);
  }
  std::vector<std::size_t> number(network.size());
  Network result;
  while (!ready.empty()) {
    std::swap(ready[random.below(ready.size())], ready.back());
    const std::size_t j = ready.back();
    ready.pop_back();
    number[j] = result.size();
    result.push_back(network[j]);
    for (std::size_t& i : result.back()) i = number[i];
    for (const std::size_t next : successors[j]) {
      if (--waiting[next] == 0) ready.push_back(next);
    }
  }
  return result;
}

Network published_network(const NetworkRecipe& recipe, Random& random, Warnings& warnings) {
  if (recipe.method == Method::progen_max) {
    return renumbered(progen_max_network(recipe, random, warnings), random);
  }
  if (recipe.method == Method::progen) {
    if (std::optional<Network> network = progen_network(recipe, random)) return std::move(*network);
    warnings.push_back(fmt::format(
        "base.network.method: ProGen's steps do not reach complexity {} with {} activities, so the "
        "network was drawn in layers",
        recipe.value, recipe.activities));
    return renumbered(network_with_complexity(recipe, random), random);
  }
  if (recipe.target == NetworkRecipe::Target::serial_parallel) {
    return rangen_network_with_levels(recipe.activities, level_count(recipe), random);
  }
  const std::uint64_t pairs = rounded_down(recipe.value * static_cast<double>(all_pairs(recipe)));
  return rangen_network_with_related_pairs(recipe.activities, pairs, random);
}

}  // namespace

Network reversed(const Network& network) {
  Network successors(network.size());
  for (std::size_t j = 0; j < network.size(); ++j) {
    for (const std::size_t i : network[j]) successors[i].push_back(j);
  }
  return successors;
}

std::optional<std::string> method_conflict(const NetworkRecipe& recipe) {
  using Target = NetworkRecipe::Target;
  // These methods keep a bit for each pair of activities.
  constexpr std::size_t most_activities = 20'000;
  const bool by_pairs = recipe.method == Method::rangen || recipe.method == Method::progen_max;
  if (by_pairs && recipe.activities > most_activities) {
    return fmt::format("rangen and progen_max take at most {} activities, found {}",
                       most_activities, recipe.activities);
  }
  if (recipe.target == Target::several) return std::nullopt;
  if (recipe.method == Method::progen && recipe.target != Target::complexity) {
    return "progen needs base.network.complexity; for another target, choose rangen or no method";
  }
  if (recipe.method == Method::rangen && recipe.target == Target::complexity) {
    return "rangen needs base.network.order_strength or serial_parallel; for complexity, choose "
           "progen or no method";
  }
  if (recipe.method == Method::progen_max && recipe.target != Target::order_strength) {
    return "progen_max needs base.network.order_strength";
  }
  return std::nullopt;
}

Network draw_network(const NetworkRecipe& recipe, Random& random, Warnings* warnings) {
  if (recipe.method != Method::none && recipe.target != NetworkRecipe::Target::several) {
    Warnings unread;
    return published_network(recipe, random, warnings == nullptr ? unread : *warnings);
  }
  Network network;
  if (recipe.target == NetworkRecipe::Target::order_strength) {
    const std::size_t pairs = share_of(recipe.value, all_pairs(recipe));
    network = network_with_related_pairs(recipe.activities, pairs, random);
  } else if (recipe.target == NetworkRecipe::Target::serial_parallel) {
    network = network_with_levels(recipe.activities, level_count(recipe), random);
  } else if (recipe.target == NetworkRecipe::Target::several) {
    network = network_with_targets(recipe, random);
  } else {
    network = network_with_complexity(recipe, random);
  }
  return renumbered(network, random);
}

bool may_repeat(const NetworkRecipe& recipe) {
  if (recipe.target == NetworkRecipe::Target::several) return targets_may_repeat(recipe);
  if (recipe.activities <= 32) return true;
  if (recipe.target == NetworkRecipe::Target::order_strength) {
    const std::size_t pairs = share_of(recipe.value, all_pairs(recipe));
    return std::min(pairs, all_pairs(recipe) - pairs) <= 200;
  }
  if (recipe.target == NetworkRecipe::Target::serial_parallel) {
    return level_count(recipe) <= 8 || recipe.activities - level_count(recipe) <= 12;
  }
  // Each limit has a range of complexities of its own, with few networks near the ends.
  return recipe.activities <= 1000 || recipe.value < 1.2 || recipe.starts || recipe.finishes ||
         recipe.max_predecessors || recipe.max_successors;
}

// Colour refinement by whole sweeps: each activity's colour sums up all that lies before it, then
// all that lies after it.
std::uint64_t shape_hash(const Network& network) {
  std::vector<std::uint64_t> colour(network.size(), 0);
  for (int round = 0; round < 3; ++round) {
    for (std::size_t j = 0; j < network.size(); ++j) {
      std::uint64_t before = 0;
      for (const std::size_t i : network[j]) before += colour[i];
      colour[j] = hash_number(colour[j], before);
    }
    std::vector<std::uint64_t> after(network.size(), 0);
    for (std::size_t j = network.size(); j-- > 0;) {
      colour[j] = hash_number(colour[j], after[j]);
      for (const std::size_t i : network[j]) after[i] += colour[j];
    }
  }
  std::uint64_t total = 0;
  for (const std::uint64_t each : colour) total += each;
  return total;
}

}  // namespace tauplus::generator
