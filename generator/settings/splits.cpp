#include "generator/settings/splits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

constexpr std::array<std::string_view, 3> split_names{"train", "validation", "test"};
constexpr std::size_t parts_in_all = 1'000'000;

/// The same for copies of a base, whatever their names and formats. Other bases may share it too,
/// which only keeps them in one split.
std::uint64_t content_hash(std::uint64_t state, const Instance& instance) {
  for (const Activity& activity : instance.activities()) {
    if (activity.duration > 0) state = hash_number(state, activity.duration);
    for (const Request& request : activity.requests) {
      state = hash_number(hash_number(state, request.resource), request.amount.max());
    }
  }
  std::uint64_t arcs = 0;
  for (const Lag& lag : instance.lags()) arcs += hash_number(lag.from, lag.to);
  for (const Resource& resource : instance.resources()) {
    state = hash_number(state, resource.capacity.max());
  }
  return hash_number(state, arcs);
}

}  // namespace

Splits::Splits(const Settings& settings) : settings_(settings) {
  if (!settings.has_any("splits")) return;
  double total = 0;
  for (std::size_t k = 0; k < parts_.size(); ++k) {
    const Value* share = settings.find(fmt::format("splits.{}", split_names[k]));
    if (share == nullptr) continue;
    total += share->numbers[0];
    parts_[k] = share_of(share->numbers[0], parts_in_all);
  }
  // Thirds may be typed as 0.33.
  if (std::abs(total - 1) > 0.0101) {
    settings.fail("splits", fmt::format("the shares add up to {:.6g}, expected 1", total));
  }
}

void Splits::share_out(const std::map<std::size_t, Base>& bases, const std::vector<Cell>& cells,
                       Warnings& warnings) {
  const std::uint64_t seed = settings_.find("seed")->integer;
  std::map<std::uint64_t, std::vector<const Base*>> copies;
  for (const auto& [position, base] : bases) {
    copies[content_hash(seed, base.instance)].push_back(&base);
  }
  std::array<bool, 3> used{};
  std::uint64_t position = 0;
  for (const auto& [luck, same] : copies) {
    const std::size_t split = deal(seed, position++);
    used[split] = true;
    for (const Base* base : same) of_base_[base] = split;
  }
  for (std::size_t k = 0; k < used.size(); ++k) {
    for (const Cell& cell : cells) {
      if (!cell.recipe.scratch || parts_[k] == 0) continue;
      for (position = 0; position < cell.recipe.replicates && !used[k]; ++position) {
        used[k] = deal(cell.identity, position) == k;
      }
    }
    if (used[k] || parts_[k] == 0) continue;
    warnings.push_back(fmt::format("{}: splits.{}: gets no instance, as there are too few {}",
                                   settings_.file, split_names[k],
                                   bases.empty() ? "replicates" : "bases"));
  }
}

std::string_view Splits::of(const Base& base) const {
  return wanted() ? split_names[of_base_.at(&base)] : "";
}

std::string_view Splits::of(const Cell& cell, std::size_t replicate) const {
  return wanted() ? split_names[deal(cell.identity, replicate)] : "";
}

std::size_t Splits::deal(std::uint64_t seed, std::uint64_t position) const {
  Random random(~seed);
  std::uint64_t left = parts_[0] + parts_[1] + parts_[2];
  for (std::size_t k = 0;; left -= parts_[k++]) {
    // A split takes the positions at which its running share passes a whole number.
    const std::uint64_t running = position * parts_[k] + random.wide_below(left);
    if (running % left + parts_[k] >= left) return k;
    position -= running / left;
  }
}

}  // namespace tauplus::generator
