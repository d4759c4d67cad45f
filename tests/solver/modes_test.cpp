// Instances that mix modes, budgets, release dates, deadlines and all lag types.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "solver/bounds/time_frame.hpp"
#include "solver/exact/prover.hpp"
#include "solver/lower_bound.hpp"
#include "solver/modes/reduction.hpp"
#include "tests/solver/checks.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

struct Known {
  std::uint64_t seed = 0;
  MultiModeInstance instance;
  std::optional<Time> optimum;
};

const std::vector<Known>& tiny_general_instances() {
  static const std::vector<Known> all = [] {
    std::vector<Known> made;
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
      auto instance =
          random_general_instance(seed, {.activities = 3 + seed % 2, .varying = seed % 3 != 0});
      const auto optimum = brute_force_optimum(instance);
      made.push_back({seed, std::move(instance), optimum});
    }
    return made;
  }();
  return all;
}

/// The makespan of the solution, which must be valid.
std::optional<Time> checked_makespan(const MultiModeInstance& instance, const Solution& solution) {
  if (!solution.starts) return std::nullopt;
  const Report report = validate(instance, *solution.starts, solution.modes);
  EXPECT_TRUE(report.valid()) << instance.base().name();
  return report.makespan;
}

TEST(Modes, ExactAgreesWithBruteForce) {
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    const Solution found = solve(instance, options_for(Algorithm::exact, 1 + seed % 30)).solution;
    ASSERT_EQ(found.status, optimum ? Status::optimal : Status::infeasible) << seed;
    ASSERT_EQ(checked_makespan(instance, found), optimum) << seed;
    ASSERT_EQ(found.modes.empty(), !optimum || !instance.has_choices()) << seed;
  }
}

TEST(Modes, TheEncodingAloneAgreesWithBruteForce) {
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    const solver::Project project(instance);
    const Time end = solver::sufficient_horizon(project);
    const auto path = critical_path(project.relaxation());
    auto distances =
        path ? solver::Distances::of_lags(LagNetwork(project.relaxation())) : std::nullopt;
    if (!path || *path > end || !distances->order_clashing_pairs(project.relaxation())) {
      ASSERT_FALSE(optimum) << seed;
      continue;
    }
    solver::Windows windows{Starts(project.size(), 0), {}};
    for (std::size_t j = 0; j < project.size(); ++j)
      windows.latest.push_back(end - project.shortest(j));
    const SolveOptions options;
    const solver::Deadline deadline;
    solver::Incumbent incumbent(project, options, deadline);
    auto encoding = solver::Encoding::make(
        project, windows,
        {1U << 30U, seed % 4 < 2 ? &*distances : nullptr, false, end, seed % 7 < 3});
    solver::Prover(project, std::move(*encoding), end, incumbent).run(UINT64_MAX, deadline);
    ASSERT_TRUE(incumbent.is_settled()) << seed;
    ASSERT_EQ(checked_makespan(instance, incumbent.result().solution), optimum) << seed;
  }
}

TEST(Modes, TheSearchFindsNearlyAllOptimaWithoutTheSatSolver) {
  int missed = 0;
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    const Solution found = solve(instance, options_for(Algorithm::automatic, 1000)).solution;
    missed += checked_makespan(instance, found) != optimum ? 1 : 0;
    if (!optimum) continue;
    ASSERT_NE(found.status, Status::infeasible) << seed;
    ASSERT_LE(found.lower_bound, optimum) << seed;
  }
  EXPECT_LE(missed, 15);
}

TEST(Modes, TheLowerBoundHoldsAndOftenBeatsThatOfTheShortestModes) {
  int stronger = 0;
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    if (!optimum) continue;
    const auto bound = lower_bound(instance);
    ASSERT_TRUE(bound && bound <= optimum) << seed;
    ASSERT_EQ(lower_bound(instance, optimum), bound) << seed;
    stronger += bound > lower_bound(solver::Project(instance).relaxation()) ? 1 : 0;
  }
  EXPECT_GT(stronger, 100);
}

TEST(Modes, TheLowerBoundSharesABudgetAmongParallelChains) {
  // Each of three chains has four activities, and the cash makes only six of the twelve quick.
  InstanceData data;
  for (std::size_t j = 0; j < 12; ++j) {
    data.activities.push_back({std::to_string(j)});
    if (j % 4 != 0) data.lags.push_back({j - 1, j});
  }
  const std::vector<Mode> quick_or_cheap{{1, {}, {1}}, {5, {}, {0}}};
  const MultiModeInstance instance(data, std::vector(12, quick_or_cheap), {{"cash", 6}});
  EXPECT_EQ(lower_bound(instance), 12);
}

TEST(Modes, TheReductionRemovesModesAndKeepsTheOptimum) {
  int smaller = 0;
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    const auto reduced = solver::reduce(instance);
    ASSERT_EQ(reduced ? brute_force_optimum(reduced->instance) : std::nullopt, optimum) << seed;
    smaller += reduced && reduced->kept[0].size() < instance.mode_count(0) ? 1 : 0;
  }
  EXPECT_GT(smaller, 200);
}

TEST(Modes, AWarmStartSurvivesTheReduction) {
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    if (!optimum || seed % 3 != 1) continue;
    // The longest modes are the likeliest to be dominated.
    const ModeChoice modes = choose_modes(instance, ModeRule::longest);
    const auto starts = brute_force(instance.with_modes(modes));
    if (!starts || !validate(instance, *starts, modes).valid()) continue;
    SolveOptions options = options_for(Algorithm::automatic, 1);
    options.warm_start = starts;
    options.warm_modes = modes;
    const auto length = checked_makespan(instance, solve(instance, options).solution);
    ASSERT_TRUE(length && length <= validate(instance, *starts, modes).makespan) << seed;
  }
}

/// The instance without the lags, requests and consumption that the explanation leaves out.
MultiModeInstance blamed_in_all_modes(const MultiModeInstance& instance, const Explanation& why) {
  const auto lacks = [](const auto& list, std::size_t item) {
    return std::ranges::count(list, item) == 0;
  };
  InstanceData data = instance.base().data();
  std::vector<std::vector<Mode>> modes(data.activities.size());
  for (std::size_t j = 0; j < modes.size(); ++j) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      Mode& mode = modes[j].emplace_back(instance.mode(j, m));
      std::erase_if(mode.requests, [&](const Request& request) {
        return lacks(why.activities, j) || lacks(why.resources, request.resource);
      });
      for (std::size_t b = 0; b < mode.consumption.size(); ++b) {
        if (lacks(why.activities, j) || lacks(why.budgets, b)) mode.consumption[b] = 0;
      }
    }
    if (why.kind == Explanation::Kind::budget) data.activities[j].deadline.reset();
  }
  if (why.kind == Explanation::Kind::budget) data.horizon.reset();
  data.lags.clear();
  for (const auto& side : why.lags) {
    Lag& lag = data.lags.emplace_back(instance.lags()[side.lag]);
    if (side.within) lag.after = -1000;
    if (!side.within) lag.within.reset();
  }
  return {data, modes, instance.budgets()};
}

TEST(Modes, WhatAnExplanationBlamesHasNoScheduleOnItsOwn) {
  std::map<Explanation::Kind, int> seen;
  for (const auto& [seed, instance, optimum] : tiny_general_instances()) {
    if (optimum) continue;
    const Explanation why = solve(instance, {.algorithm = Algorithm::exact, .schedules = 10})
                                .solution.explanation.value();
    ++seen[why.kind];
    ASSERT_FALSE(why.sentences.empty()) << seed;
    ASSERT_FALSE(brute_force_optimum(blamed_in_all_modes(instance, why))) << seed;
  }
  EXPECT_EQ(seen.size(), 6U);
}

TEST(Modes, TheSearchGivesValidSchedulesOnLargerInstances) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const RandomShape shape{15 + seed % 20, seed % 3 == 0 ? 30 : 6, seed % 2 == 0, seed % 4 < 2,
                            seed % 7 < 2};
    const MultiModeInstance instance = random_general_instance(seed, shape);
    SolveOptions options = options_for(Algorithm::automatic, 1000);
    options.threads = 1 + seed % 2;
    const Solution first = solve(instance, options).solution;
    found += checked_makespan(instance, first) ? 1 : 0;
    ASSERT_EQ(solve(instance, options).solution.starts, first.starts) << seed;
  }
  EXPECT_GT(found, 60);
}

TEST(Modes, ThePapersMethodsHeedWindowsAndLagTypesAndRefuseModes) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 1000; seed += 5) {
    const MultiModeInstance instance = random_general_instance(seed, {.general_lags = false});
    if (std::ranges::any_of(instance.lags(), [](const Lag& lag) { return lag.after < 0; }))
      continue;
    found += checked_makespan(instance, solve(instance, options_for(Algorithm::tabu, 200)).solution)
                 ? 1
                 : 0;
  }
  EXPECT_GT(found, 40);
  EXPECT_THAT(error_of([] { solve(random_general_instance(1), options_for(Algorithm::spmt1)); }),
              ::testing::HasSubstr("do not choose modes; use --algorithm auto"));
}

TEST(Modes, AnExplanationNamesTheReleaseDateTheLagTypeAndTheDeadline) {
  InstanceData data;
  data.activities = {{"a", 2, {}, "", 5}, {"b", 3, {}, "", 0, 8}};
  data.lags = {{0, 1, 1, std::nullopt, LagType::start_start}};
  EXPECT_THAT(
      solve(Instance(data)).solution.explanation.value().sentences,
      ::testing::ElementsAre(
          "Even with unlimited resources, activity b (duration 3) cannot end before 9, but its "
          "deadline is 8.",
          "Activity a has the release date 5.",
          "Activity b must start at least 1 period after activity a starts (SS, after 1)."));
}

}  // namespace
}  // namespace tauplus::testing
