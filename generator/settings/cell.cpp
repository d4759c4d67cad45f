#include "generator/settings/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "generator/networks/layers.hpp"
#include "generator/stages/requests.hpp"
#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

constexpr std::uint16_t max_redraws = 2000;
constexpr std::uint16_t max_searched_redraws = 100;
/// Comparing shapes draws every network before the first instance, and keeps a hash of each.
constexpr std::size_t max_compared_networks = 10'000'000;

void check_target(const NetworkRecipe& network, const Settings& settings) {
  if (const auto conflict = method_conflict(network))
    settings.fail("base.network.method", *conflict);
  if (network.target != NetworkRecipe::Target::complexity) return;
  try {
    Random any(0);
    draw_layers(network, any);
  } catch (const Error& error) {
    throw Error(settings.file, 0, error.what());
  }
}

/// A narrow range of requests leaves gaps between the values that whole capacities allow.
void check_constrainedness(const ScratchRecipe& scratch, const Settings& settings) {
  if (!scratch.constrainedness) return;
  const double target = *scratch.constrainedness;
  const auto capacity = static_cast<double>(capacity_for(scratch));
  const double least = static_cast<double>(scratch.request.min) / capacity;
  const double most = static_cast<double>(scratch.request.max) / capacity;
  const double closest = std::clamp(target, least, most);
  if (std::abs(closest - target) <= 0.005) return;
  settings.fail("base.resources.constrainedness",
                fmt::format("{} cannot be met with requests of {} to {} and a whole capacity; the "
                            "nearest value is {:.3g}, or widen base.resources.request",
                            target, scratch.request.min, scratch.request.max, closest));
}

std::uint64_t shape_of(const Cell& cell, std::size_t replicate, std::size_t skipped,
                       const Settings& settings) {
  try {
    return shape_hash(cell.network_of(replicate, skipped));
  } catch (const Error& error) {
    throw Error(settings.file, 0, error.what());
  }
}

}  // namespace

Cell::Cell(const Design& design, std::size_t number)
    : recipe(read_recipe(design.settings_of(number))), levels(design.levels_of(number)) {
  // A sum, so that the order of the factors does not matter.
  std::uint64_t combination = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    combination += hash_text(hash_text(0, design.factors[k].key), levels[k]->label);
  }
  identity = hash_number(recipe.seed, combination);
}

std::uint64_t Cell::seed_of(std::string_view base, std::size_t replicate) const {
  return hash_number(hash_text(identity, base), replicate) >> 16U;
}

Network Cell::network_of(std::size_t replicate, std::size_t skipped, Warnings* warnings) const {
  Random random = stream(seed_of("", replicate), Stage::network, skipped);
  NetworkRecipe network = recipe.scratch->network;
  // Limits that only just allow the target leave few networks.
  for (std::size_t k = 0; k < std::min<std::size_t>(skipped / 16, 4); ++k) {
    network.open_limit += network.open_limit / 2;
  }
  return draw_network(network, random, warnings);
}

void plan_networks(std::vector<Cell>& cells, const Settings& settings) {
  std::vector<Cell*> watched;
  for (Cell& cell : cells) {
    if (!cell.recipe.scratch) continue;
    const NetworkRecipe& network = cell.recipe.scratch->network;
    check_target(network, settings);
    check_constrainedness(*cell.recipe.scratch, settings);
    if (network.distinct && may_repeat(network)) watched.push_back(&cell);
  }
  std::size_t compared = 0;
  for (const Cell* cell : watched) compared += cell->recipe.replicates;
  if (compared > max_compared_networks) {
    settings.fail("replicates",
                  fmt::format("the family would have {} networks, but base.network.distinct "
                              "compares at most {}; ask for fewer, or set it to false",
                              compared, max_compared_networks));
  }
  std::unordered_set<std::uint64_t> shapes;
  for (std::size_t replicate = 0; !watched.empty(); ++replicate) {
    for (Cell* cell : watched) {
      std::uint16_t& skipped = cell->redraws.emplace_back(0);
      while (!shapes.insert(shape_of(*cell, replicate, skipped, settings)).second) {
        const NetworkRecipe& network = cell->recipe.scratch->network;
        const bool is_searched = network.target == NetworkRecipe::Target::several;
        const std::size_t most = is_searched ? max_searched_redraws : max_redraws;
        if (++skipped < std::clamp<std::size_t>(100'000 / network.activities, 10, most)) continue;
        settings.fail("replicates",
                      fmt::format("too few different networks of {} activities meet the {}: "
                                  "they ran out after {} replicates; ask for fewer, or set "
                                  "base.network.distinct to false",
                                  network.activities,
                                  is_searched ? "targets" : fmt::format("target {}", network.value),
                                  replicate));
      }
    }
    std::erase_if(watched, [&](Cell* cell) { return cell->recipe.replicates == replicate + 1; });
  }
}

}  // namespace tauplus::generator
