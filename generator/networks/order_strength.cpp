// An activity can have any number of ancestors up to the number of activities before it, so the
// related pairs are shared out among the activities, and each then gathers its share.
#include <algorithm>
#include <bit>

#include "generator/networks/growing_network.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

/// For each activity, about how many ancestors it gets. A random blend of two plans with the same
/// total: a fixed share of the earlier activities (flat), and all but the last few (long).
std::vector<double> plan_ancestors(std::size_t activities, std::uint64_t pairs, Random& random) {
  std::uint64_t ranked = 1;
  while (ranked * (ranked - 1) / 2 < pairs) ++ranked;
  const double flatness = random.unit();
  const double roughness = random.unit();
  const auto total = static_cast<double>(pairs);
  const double flat_share = 2 * total / static_cast<double>(activities * (activities - 1));
  const double long_share = pairs == 0 ? 0 : 2 * total / static_cast<double>(ranked * (ranked - 1));
  std::vector<double> plan;
  for (std::size_t j = 0; j < activities; ++j) {
    const auto earlier = static_cast<double>(j);
    const double rank = std::max(0.0, earlier - static_cast<double>(activities - ranked));
    const double mean = flatness * flat_share * earlier + (1 - flatness) * long_share * rank;
    const double room = std::max(0.0, std::min(mean, earlier - mean));
    plan.push_back(mean + roughness * room * (2 * random.unit() - 1));
  }
  return plan;
}

/// Follows random earlier activities while they fit into `wanted`. A short `reach` prefers recent
/// ones, which gives long chains.
void gather_ancestors(GrowingNetwork& network, std::size_t activity, std::size_t wanted,
                      std::size_t reach, Random& random) {
  const std::size_t tolerance = std::min(wanted, activity - wanted) / 16;
  for (int misses = 0; network.ancestor_count() + tolerance < wanted && misses < 16;) {
    reach = std::min(reach, activity);
    const std::size_t candidate = network.unrelated_near(activity - 1 - random.below(reach));
    if (network.count_with(candidate) <= wanted) {
      network.follow(candidate);
    } else {
      ++misses;
      reach *= 2;
    }
  }
}

}  // namespace

Network network_with_related_pairs(std::size_t activities, std::uint64_t pairs, Random& random) {
  const std::vector<double> plan = plan_ancestors(activities, pairs, random);
  const std::size_t reach = std::size_t{2} << random.below(std::bit_width(activities));
  GrowingNetwork network;
  std::uint64_t room_later = activities * (activities - 1) / 2;
  double arrears = static_cast<double>(pairs);
  for (const double planned : plan) arrears -= planned;
  for (std::size_t j = 0; j < activities; ++j) {
    room_later -= j;
    const std::size_t least = pairs - std::min(pairs, room_later);
    const std::size_t most = std::min<std::uint64_t>(j, pairs);
    const std::size_t instalments = (activities - j + 3) / 4;
    const double due = plan[j] + arrears / static_cast<double>(instalments);
    const auto wanted = static_cast<std::size_t>(std::max(0.0, due + random.unit()));
    gather_ancestors(network, j, std::clamp(wanted, least, most), reach, random);
    network.fill_to(least);
    pairs -= network.ancestor_count();
    arrears += plan[j] - static_cast<double>(network.ancestor_count());
    network.close();
  }
  return network.take();
}

}  // namespace tauplus::generator
