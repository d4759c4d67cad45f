#include "generator/networks/network.hpp"

#include <algorithm>

#include "generator/stages/seeds.hpp"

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
  Network successors(network.size());
  std::vector<std::size_t> waiting(network.size());
  std::vector<std::size_t> ready;
  for (std::size_t j = 0; j < network.size(); ++j) {
    for (const std::size_t i : network[j]) successors[i].push_back(j);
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

}  // namespace

Network draw_network(const NetworkRecipe& recipe, Random& random) {
  Network network;
  if (recipe.target == NetworkRecipe::Target::order_strength) {
    const std::size_t pairs = share_of(recipe.value, all_pairs(recipe));
    network = network_with_related_pairs(recipe.activities, pairs, random);
  } else if (recipe.target == NetworkRecipe::Target::serial_parallel) {
    network = network_with_levels(recipe.activities, level_count(recipe), random);
  } else {
    network = network_with_complexity(recipe, random);
  }
  return renumbered(network, random);
}

bool may_repeat(const NetworkRecipe& recipe) {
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
