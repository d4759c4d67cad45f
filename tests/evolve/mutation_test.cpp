#include <set>

#include "formats/instance/write_instance.hpp"
#include "generator/mutation/descendant.hpp"
#include "generator/settings/design.hpp"
#include "model/lag_network.hpp"
#include "model/precedence.hpp"
#include "solver/solve.hpp"
#include "tests/evolve/evolving.hpp"
#include "validator/validator.hpp"
#include "workflows/family/contents.hpp"

namespace tauplus::testing {
namespace {

using generator::Descendant;

generator::EvolutionRecipe recipe_of(const Family& family) {
  return generator::read_evolution(family.config().design().settings);
}

/// The ancestor, and its descendants along a walk that takes every step that keeps the guarantee.
std::vector<Descendant> random_walk(const Family& family, std::uint32_t steps) {
  std::vector<Descendant> line{{family, recipe_of(family), 7}};
  for (std::uint32_t seed = 0; seed < steps; ++seed) {
    auto child = line.back().child(seed);
    if (child && child->secure_guarantee()) line.push_back(std::move(*child));
  }
  return line;
}

const std::vector<std::string> tau_plus{"capacity.shape=steps", "requests.shape=steps",
                                        "lags={after: {share: 0.4}, within: {share: 0.3}}"};

TEST(Mutation, KeepsSizesRangesAndTheDummies) {
  const Family family = family_of(
      small_evolution,
      {"base.durations=[3, 6]", "base.resources.request=[2, 5]", "base.resources.factor=0.75",
       "base.network.targets={os: [0.15, 0.3]}", "lags.after={share: 0.4, length: [2, 3]}"});
  const std::vector<Descendant> line = random_walk(family, 400);
  const Instance& first = line[0].instance().base();
  std::set<std::vector<std::pair<std::size_t, std::size_t>>> networks;
  std::set<Time> durations, afters;
  std::set<Amount> requests, capacities;
  for (const Descendant& each : line) {
    const Instance& instance = each.instance().base();
    ASSERT_EQ(instance.size(), 12U);
    ASSERT_TRUE(each.makespan());
    EXPECT_THAT(measure(instance, "os"), AllOf(::testing::Ge(0.15), ::testing::Le(0.3)));
    EXPECT_EQ(measure(instance, "rf"), measure(first, "rf"));
    std::vector<std::pair<std::size_t, std::size_t>> arcs;
    std::set<std::size_t> tails, heads;
    for (const Lag& lag : instance.lags()) {
      ASSERT_LT(lag.from, lag.to);
      arcs.emplace_back(*tails.insert(lag.from).first, *heads.insert(lag.to).first);
      afters.insert(lag.after);
    }
    ASSERT_EQ(tails.size() + heads.size(), 22U);
    networks.insert(arcs);
    capacities.insert(instance.resources()[0].capacity.max());
    for (const Activity& activity : instance.activities()) {
      durations.insert(activity.duration);
      for (const Request& request : activity.requests) requests.insert(request.amount.max());
    }
  }
  EXPECT_THAT(durations, ::testing::ElementsAre(0, 3, 4, 5, 6));
  EXPECT_THAT(requests, ::testing::ElementsAre(2, 3, 4, 5));
  EXPECT_THAT(afters, ::testing::ElementsAre(0, 2, 3));
  EXPECT_GT(networks.size(), 10U);
  EXPECT_GT(capacities.size(), 2U);
}

TEST(Mutation, AddsNoRedundantArcAndChangesOnlyWhatIsListed) {
  const auto line = random_walk(family_of(small_evolution, {"evolve.changes=arcs"}), 150);
  ASSERT_GT(line.size(), 50U);
  for (const Descendant& each : line) {
    const Instance& instance = each.instance().base();
    EXPECT_EQ(PrecedenceNetwork(instance).closure().value().essential_arcs, instance.lags().size());
    EXPECT_EQ(instance.activities(), line[0].instance().base().activities());
    EXPECT_EQ(instance.resources(), line[0].instance().base().resources());
  }
}

TEST(Mutation, KeepsACalendar) {
  const auto line = random_walk(
      family_of(small_evolution, {"capacity={shape: calendar, pattern: [1, 1, 2]}"}), 60);
  ASSERT_GT(line.size(), 10U);
  EXPECT_EQ(line.back().instance().base().resources(), line[0].instance().base().resources());
}

TEST(Mutation, TheSolverConfirmsEachGuarantee) {
  for (const std::string guarantee : {"feasible", "optimum", "hidden_optimum", "infeasible"}) {
    for (std::vector<std::string> settings :
         {tau_plus, {"base={mode_count: 2, budgets: {count: 1}}"}}) {
      SCOPED_TRACE(guarantee + " " + settings[0]);
      settings.insert(settings.end(), {"guarantee=" + guarantee, "evolve.goal=hard"});
      const Family family = family_of(small_evolution, settings);
      const Descendant last = random_walk(family, 80).back();
      EXPECT_GT(last.lineage().steps.size(), 5U);
      const FamilyMember member = Descendant(family, recipe_of(family), last.lineage()).member("e");
      EXPECT_EQ(member.general().lags(), last.instance().lags());
      const Solution truth =
          solve(member.general(), {.algorithm = Algorithm::exact, .explain = false}).solution;
      EXPECT_EQ(truth.status == Status::infeasible, guarantee == "infeasible");
      EXPECT_EQ(member.solution.starts.has_value(), guarantee != "infeasible");
      if (guarantee.ends_with("optimum")) {
        EXPECT_EQ(member.solution.status, Status::optimal);
        EXPECT_EQ(member.solution.lower_bound, truth.lower_bound);
      }
    }
  }
}

// Evolved folders are checked by making their steps again. If this fails, mend the code.
TEST(Mutation, StepsKeepTheirMeaning) {
  std::string all;
  for (std::vector<std::string> settings : {tau_plus,
                                            {"base={mode_count: 2, budgets: {count: 1}}"},
                                            {"base.network.method=progen_max"},
                                            {"evolve.map.y.indicator=rf", "requests.shape=bell"}}) {
    settings.emplace_back("guarantee=none");
    const auto line = random_walk(family_of(small_evolution, settings), 200);
    all += write_instance(line.back().instance(), InstanceFormat::json);
  }
  EXPECT_EQ(generator::sha256_hex(all).substr(0, 16), "8db9ccce2107cc62");
}

}  // namespace
}  // namespace tauplus::testing
