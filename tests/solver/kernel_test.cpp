#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "model/support/random.hpp"
#include "solver/placement/free_capacity.hpp"

namespace tauplus::testing {
namespace {

constexpr solver::Period table_periods = 400;

Instance kernel_instance(Random& random) {
  const Amount most = std::vector<Amount>{3, 15, 255, max_amount}[random.below(4)];
  const auto profile = [&](Time length, Amount least, double change) {
    std::vector<Amount> values{random.between(least, most)};
    while (static_cast<Time>(values.size()) < length) {
      values.push_back(random.chance(change) ? random.between(least, most) : values.back());
    }
    return Profile::per_period(values);
  };
  InstanceData data;
  for (auto r = random.between(1, 7); r > 0; --r) {
    data.resources.push_back({std::to_string(r), profile(table_periods, most / 2, 0.02)});
  }
  for (int j = 0; j < 40; ++j) {
    Activity activity{std::to_string(j), random.between(0, random.chance(0.2) ? 70 : 17)};
    const double change = random.chance(0.5) ? 0 : 0.4;
    for (std::size_t r = 0; r < data.resources.size(); ++r) {
      if (random.chance(0.4))
        activity.requests.push_back({r, profile(activity.duration, 0, change)});
    }
    data.activities.push_back(activity);
  }
  return Instance(data);
}

/// Adds `sign` times the activity's requests, and tells whether nothing is overdrawn.
bool book(std::vector<std::vector<Amount>>& free, const Activity& activity, Time start,
          Amount sign) {
  bool fits = true;
  for (const Request& request : activity.requests) {
    for (Time u = 0; u < activity.duration; ++u) {
      fits &= (free[request.resource][start + u] += sign * request.amount.at(u)) >= 0;
    }
  }
  return fits;
}

void compare_with_plain_loop(std::uint64_t seed, std::size_t memory_limit = 1U << 30U) {
  Random random(seed);
  const Instance instance = kernel_instance(random);
  const solver::PackedRequests requests(instance, solver::Direction::forward, table_periods,
                                        memory_limit);
  ASSERT_EQ(requests.is_by_steps(), memory_limit == 0);
  solver::FreeCapacity table(requests);
  std::vector<Profile> capacities;
  std::vector<std::vector<Amount>> free;
  for (const Resource& resource : instance.resources()) {
    capacities.push_back(resource.capacity);
    free.push_back(resource.capacity.values(table_periods));
  }
  table.set_capacities(capacities);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    const auto first = static_cast<solver::Period>(random.between(0, 80));
    const auto last =
        static_cast<solver::Period>(table_periods - activity.duration - random.between(0, 1) * 250);
    solver::Period expected = first;
    for (; expected <= last && !book(free, activity, expected, -1); ++expected)
      book(free, activity, expected, 1);
    ASSERT_EQ(std::min(table.place(j, first, last), last + 1), std::min(expected, last + 1))
        << seed;
    if (expected <= last && random.chance(0.2)) {
      table.give_back(j, expected);
      book(free, activity, expected, 1);
    }
  }
}

TEST(Kernel, EveryInstructionSetPlacesAsAPlainLoopDoes) {
  const auto targets = hwy::SupportedAndGeneratedTargets();
  ASSERT_FALSE(targets.empty());
  for (const auto target : targets) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    for (std::uint64_t seed = 0; seed < 60; ++seed) compare_with_plain_loop(seed);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Kernel, StepsPlaceAsAPlainLoopDoes) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) compare_with_plain_loop(seed, 0);
}

}  // namespace
}  // namespace tauplus::testing
