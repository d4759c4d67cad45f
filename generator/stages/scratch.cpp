#include "generator/stages/scratch.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "generator/stages/lags.hpp"
#include "generator/stages/seeds.hpp"
#include "model/resource_use.hpp"

namespace tauplus::generator {
namespace {

std::vector<Lag> lags_of(const Network& network) {
  std::vector<Lag> lags;
  std::vector<bool> followed(network.size(), false);
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (network[j].empty()) lags.push_back({0, j + 1});
    for (const std::size_t i : network[j]) {
      lags.push_back({i + 1, j + 1});
      followed[i] = true;
    }
  }
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (!followed[j]) lags.push_back({j + 1, network.size() + 1});
  }
  sort_lags(lags);
  return lags;
}

std::vector<std::size_t> shuffled_numbers(std::size_t count, Random& random) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  random.shuffle(numbers);
  return numbers;
}

/// For each resource, the real activities that use it. Every activity gets one resource, and every
/// resource one activity, as far as the factor allows.
std::vector<std::vector<std::size_t>> draw_users(std::size_t activities, std::size_t resources,
                                                 double factor, Random& random) {
  std::size_t left = share_of(factor, activities * resources);
  std::vector<bool> uses(activities * resources, false);
  const std::vector<std::size_t> first_users = shuffled_numbers(activities, random);
  const std::vector<std::size_t> first_used = shuffled_numbers(resources, random);
  for (std::size_t k = 0; k < std::max(activities, resources) && left > 0; ++k, --left) {
    const std::size_t j = k < activities ? first_users[k] : random.below(activities);
    const std::size_t r = k < resources ? first_used[k] : random.below(resources);
    uses[j * resources + r] = true;
  }
  std::vector<std::vector<std::size_t>> users(resources);
  for (const std::size_t pair : shuffled_numbers(uses.size(), random)) {
    if (!uses[pair] && left == 0) continue;
    if (!uses[pair]) --left;
    users[pair % resources].push_back(pair / resources);
  }
  return users;
}

/// Returns a capacity that no request exceeds, and moves `amounts` within their range until their
/// mean is `constrainedness` of it.
Amount meet_constrainedness(std::vector<Amount>& amounts, Range<Amount> range,
                            double constrainedness, Random& random) {
  const Amount capacity = capacity_for(constrainedness, range);
  const Amount count = std::ssize(amounts);
  const Amount total = std::clamp(nearest(constrainedness * static_cast<double>(capacity * count)),
                                  range.min * count, range.max * count);
  Amount gap = total - std::accumulate(amounts.begin(), amounts.end(), Amount{0});
  while (gap != 0) {
    Amount& amount = amounts[random.below(amounts.size())];
    const Amount stride = std::min(std::abs(gap), 1 + (range.max - range.min) / 8);
    const Amount moved = std::clamp(amount + (gap > 0 ? stride : -stride), range.min, range.max);
    gap -= moved - amount;
    amount = moved;
  }
  return capacity;
}

void add_resources(InstanceData& data, const ScratchRecipe& recipe, Random random) {
  const auto users = draw_users(recipe.network.activities, recipe.resources, recipe.factor, random);
  for (std::size_t r = 0; r < users.size(); ++r) {
    std::vector<Amount> amounts(users[r].size());
    for (Amount& amount : amounts) amount = random.between(recipe.request.min, recipe.request.max);
    const Amount capacity =
        recipe.constrainedness
            ? meet_constrainedness(amounts, recipe.request, *recipe.constrainedness, random)
            : 0;
    data.resources.push_back({"R" + std::to_string(r + 1), capacity});
    for (std::size_t k = 0; k < amounts.size(); ++k) {
      data.activities[users[r][k] + 1].requests.push_back({r, amounts[k]});
    }
  }
}

void meet_strength(InstanceData& data, double strength) {
  Starts earliest(data.activities.size(), 0);
  for (const Lag& lag : data.lags) {
    earliest[lag.to] =
        std::max(earliest[lag.to], earliest[lag.from] + data.activities[lag.from].duration);
  }
  const std::vector<Amount> peaks = peak_use(data, earliest);
  const std::vector<Amount> largest = largest_requests(data);
  for (std::size_t r = 0; r < peaks.size(); ++r) {
    data.resources[r].capacity =
        largest[r] + nearest(strength * static_cast<double>(peaks[r] - largest[r]));
  }
}

}  // namespace

Amount capacity_for(double constrainedness, Range<Amount> request) {
  const double middle = static_cast<double>(request.min + request.max) / 2;
  return std::max(request.max, nearest(middle / constrainedness));
}

Instance scratch_base(const Network& network, const ScratchRecipe& recipe, std::uint64_t seed) {
  InstanceData data;
  Random durations = stream(seed, Stage::durations);
  for (std::size_t j = 0; j < network.size() + 2; ++j) {
    const bool real = j > 0 && j <= network.size();
    const Time duration = real ? durations.between(recipe.durations.min, recipe.durations.max) : 0;
    data.activities.push_back({std::to_string(j + 1), duration});
  }
  data.lags = lags_of(network);
  add_resources(data, recipe, stream(seed, Stage::resources));
  if (!recipe.constrainedness) meet_strength(data, recipe.strength);
  return Instance(std::move(data));
}

}  // namespace tauplus::generator
