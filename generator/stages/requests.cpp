#include "generator/stages/requests.hpp"

#include <algorithm>
#include <numeric>

#include "generator/stages/resource_users.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

/// What `count` requests add up to if their mean meets the constrainedness.
Amount constrained_total(const ScratchRecipe& recipe, Amount count) {
  const auto offered = static_cast<double>(capacity_for(recipe) * count);
  return std::clamp(nearest(*recipe.constrainedness * offered), recipe.request.min * count,
                    recipe.request.max * count);
}

/// Moves `amounts` within their range until they add up to `total`.
void move_to_total(std::vector<Amount>& amounts, Range<Amount> range, Amount total,
                   Random& random) {
  Amount gap = total - std::accumulate(amounts.begin(), amounts.end(), Amount{0});
  while (gap != 0) {
    Amount& amount = amounts[random.below(amounts.size())];
    const Amount stride = std::min(std::abs(gap), 1 + (range.max - range.min) / 8);
    const Amount moved = std::clamp(amount + (gap > 0 ? stride : -stride), range.min, range.max);
    gap -= moved - amount;
    amount = moved;
  }
}

/// RanGen begins with the least requests, and raises random ones until they add up to the total.
/// It picks a resource's first user half as often as the others, and RanGen2 never does.
std::vector<Amount> raised_amounts(std::size_t count, const ScratchRecipe& recipe, Random& random) {
  const bool second_version = recipe.network.target == NetworkRecipe::Target::serial_parallel;
  const auto [least, most] = recipe.request;
  std::vector<Amount> amounts(count, least);
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  Amount gap = constrained_total(recipe, std::ssize(amounts)) - least * std::ssize(amounts);
  while (gap > 0) {
    std::swap(open[random.below(open.size())], open.back());
    if (open.back() == 0 && open.size() > 1 && (second_version || random.chance(0.5))) continue;
    Amount& amount = amounts[open.back()];
    const Amount stride = std::min({gap, most - amount, 1 + (most - least) / 100});
    amount += stride;
    gap -= stride;
    if (amount == most) open.pop_back();
  }
  return amounts;
}

std::vector<Amount> draw_amounts(std::size_t count, const ScratchRecipe& recipe, Random& random) {
  if (recipe.constrainedness && recipe.network.method == Method::rangen) {
    return raised_amounts(count, recipe, random);
  }
  std::vector<Amount> amounts(count);
  for (Amount& amount : amounts) amount = random.between(recipe.request.min, recipe.request.max);
  if (recipe.constrainedness) {
    move_to_total(amounts, recipe.request, constrained_total(recipe, std::ssize(amounts)), random);
  }
  return amounts;
}

}  // namespace

Amount capacity_for(const ScratchRecipe& recipe) {
  const auto [least, most] = recipe.request;
  if (recipe.network.method == Method::rangen) {
    return std::max(most, rounded_up(static_cast<double>(least) / *recipe.constrainedness));
  }
  return std::max(most, nearest(static_cast<double>(least + most) / 2 / *recipe.constrainedness));
}

void draw_requests(InstanceData& data, const ScratchRecipe& recipe, Random random) {
  const auto users = draw_users(recipe.network.activities, recipe.resources, recipe.factor,
                                recipe.network.method, random);
  for (std::size_t r = 0; r < users.size(); ++r) {
    const std::vector<Amount> amounts = draw_amounts(users[r].size(), recipe, random);
    for (std::size_t k = 0; k < amounts.size(); ++k) {
      data.activities[users[r][k] + 1].requests.push_back({r, amounts[k]});
    }
  }
}

}  // namespace tauplus::generator
