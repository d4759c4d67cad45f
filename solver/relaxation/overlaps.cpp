#include "solver/relaxation/overlaps.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::solver {

std::vector<Time> durations_of(const Instance& instance) {
  std::vector<Time> durations;
  durations.reserve(instance.size());
  for (const Activity& activity : instance.activities()) durations.push_back(activity.duration);
  return durations;
}

std::vector<Weights> steady_resources(const Instance& instance) {
  std::vector<Weights> resources;
  for (const Resource& resource : instance.resources()) {
    resources.push_back(
        {std::vector<Amount>(instance.size()), std::max<Amount>(1, resource.capacity.max())});
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    for (const Request& request : instance.activity(j).requests) {
      Weights& resource = resources[request.resource];
      resource.of[j] = std::min(request.amount.min(), resource.capacity);
    }
  }
  std::erase_if(resources, [](const Weights& resource) {
    return std::accumulate(resource.of.begin(), resource.of.end(), Amount{0}) <= resource.capacity;
  });
  const std::vector<Time> durations = durations_of(instance);
  std::stable_sort(resources.begin(), resources.end(), [&](const Weights& a, const Weights& b) {
    return a.load(durations) > b.load(durations);
  });
  return resources;
}

BitMatrix followers(const Instance& instance, const LagNetwork& network) {
  BitMatrix after_finish(instance.size(), instance.size());
  BitMatrix after_start = after_finish;
  for (std::size_t left = instance.size(); left > 0; --left) {
    const std::size_t i = network.order()[left - 1];
    after_start.set(i, i);
    for (const LagNetwork::Arc& arc : network.arcs_from(i)) {
      if (arc.length < 0) continue;
      after_start.unite(i, after_start.row(arc.to));
      if (arc.length >= instance.activity(i).duration) {
        after_finish.unite(i, after_start.row(arc.to));
      }
    }
  }
  return after_finish;
}

BitMatrix overlapping_pairs(const Instance& instance, const LagNetwork& network,
                            const std::vector<Weights>& resources, const Distances* distances) {
  const BitMatrix follows = followers(instance, network);
  const std::vector<Time> durations = durations_of(instance);
  BitMatrix pairs(instance.size(), instance.size());
  for (std::size_t i = 0; i < instance.size(); ++i) {
    for (std::size_t j = 0; j < i && durations[i] > 0; ++j) {
      bool apart = durations[j] == 0 || follows.test(i, j) || follows.test(j, i);
      for (const Weights& resource : resources) {
        apart |= resource.of[i] + resource.of[j] > resource.capacity;
      }
      if (distances != nullptr) {
        apart |= (*distances)(i, j) >= durations[i] || (*distances)(j, i) >= durations[j];
      }
      pairs.set(i, j, !apart);
      pairs.set(j, i, !apart);
    }
  }
  return pairs;
}

}  // namespace tauplus::solver
