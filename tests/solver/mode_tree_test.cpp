#include "solver/mode_tree/mode_tree.hpp"

#include <gtest/gtest.h>

#include <string>

#include "model/support/random.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/prover.hpp"
#include "tests/solver/checks.hpp"

namespace tauplus::testing {
namespace {

/// Constant profiles and plain precedences, some of them through activities that take no time.
MultiModeInstance classical_instance(std::uint64_t seed, std::size_t size, Time longest) {
  Random random(seed);
  InstanceData data;
  data.resources = {{"A", random.between(4, 9)}, {"B", random.between(4, 9)}};
  std::vector<Budget> budgets;
  for (std::size_t left = random.below(3); left > 0; --left) {
    const auto count = static_cast<Amount>(size);
    budgets.push_back({"N" + std::to_string(left), random.between(3 * count / 2, 3 * count)});
  }
  std::vector<std::vector<Mode>> modes(size);
  for (std::size_t j = 0; j < size; ++j) {
    data.activities.push_back({std::to_string(j)});
    const bool lasts = j == 0 || random.chance(0.85);
    modes[j].resize(lasts ? 1 + random.below(3) : 1);
    for (Mode& mode : modes[j]) {
      mode = {lasts ? random.between(1, longest) : 0,
              {{0, random.between(0, 4)}, {1, random.between(0, 4)}}};
      while (mode.consumption.size() < budgets.size())
        mode.consumption.push_back(random.between(0, 5));
    }
    for (std::size_t i = 0; i < j; ++i) {
      if (random.chance(0.2)) data.lags.push_back({i, j});
    }
  }
  return {std::move(data), std::move(modes), std::move(budgets)};
}

std::optional<Time> optimum_by_sat(const solver::Project& project) {
  const Time end = solver::sufficient_horizon(project);
  solver::Windows windows{Starts(project.size(), 0), {}};
  for (std::size_t j = 0; j < project.size(); ++j)
    windows.latest.push_back(end - project.shortest(j));
  const SolveOptions options;
  const solver::Deadline deadline;
  solver::Incumbent incumbent(project, options, deadline);
  auto encoding = solver::Encoding::make(project, windows, {1U << 30U, nullptr, false, end});
  solver::Prover(project, std::move(encoding.value()), end, incumbent).run(UINT64_MAX, deadline);
  return incumbent.makespan();
}

/// Whether the tree, on its own and in both directions, finds this optimum and nothing shorter.
void expect_optimum(const MultiModeInstance& instance, std::optional<Time> optimum) {
  const solver::Project project(instance);
  const LagNetwork network(project.relaxation());
  for (const bool backward : {false, true}) {
    auto packed = solver::PackedProject::of(project, network, backward);
    ASSERT_TRUE(packed || !optimum);
    if (!packed) return;
    solver::ModeTree tree(std::move(*packed), backward ? 2000 : 1U << 24U);
    std::optional<Time> best;
    for (auto outcome = solver::ModeTree::Outcome::paused;
         outcome != solver::ModeTree::Outcome::exhausted;) {
      outcome = tree.run(best.value_or(1000) - 1, 50);
      if (outcome != solver::ModeTree::Outcome::found) continue;
      const Solution found = tree.solution(project, network);
      const Report report = validate(instance, *found.starts, found.modes);
      ASSERT_TRUE(report.valid());
      best = report.makespan;
    }
    ASSERT_EQ(best, optimum);
    ASSERT_LE(tree.root_bound(), optimum.value_or(INT64_MAX));
  }
}

TEST(ModeTree, AgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const MultiModeInstance instance = classical_instance(seed, 4, 3);
    expect_optimum(instance, brute_force_optimum(instance));
  }
}

TEST(ModeTree, AgreesWithTheSatSolverOnLargerInstances) {
  for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const MultiModeInstance instance = classical_instance(seed, 7 + seed % 5, 5);
    expect_optimum(instance, optimum_by_sat(solver::Project(instance)));
  }
}

}  // namespace
}  // namespace tauplus::testing
