#include <cmath>
#include <numeric>
#include <set>

#include "model/lag_network.hpp"
#include "model/precedence.hpp"
#include "model/resource_use.hpp"
#include "model/support/random.hpp"
#include "solver/solve.hpp"
#include "tests/generator/chains.hpp"
#include "tests/generator/families.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

const std::vector<FamilyMember>& hidden_sample() {
  static const auto members = members_of(sample_family("hidden-optimum", {{"replicates=3"}}));
  return members;
}

void expect_proved_optimal(const FamilyMember& member) {
  const Report report = validate(member.general(), *member.solution.starts, member.solution.modes);
  EXPECT_TRUE(report.valid());
  EXPECT_EQ(member.solution.status, Status::optimal);
  EXPECT_EQ(member.solution.lower_bound, report.makespan);
  EXPECT_EQ(critical_path(member.instance), report.makespan);
  if (member.chain.empty()) return;
  EXPECT_EQ(chain_bound(member), report.makespan);
}

TEST(HiddenOptimum, LooksLikeTheInstanceThatWasAskedFor) {
  for (const FamilyMember& member : hidden_sample()) {
    const Instance& instance = member.instance;
    expect_proved_optimal(member);
    EXPECT_FALSE(member.chain.empty());
    EXPECT_EQ(member.warnings, Warnings{});
    EXPECT_NEAR(measure(instance, "os"), 0.25, 0.005);
    EXPECT_NEAR(measure(instance, "rs"), 0.2, 0.05);
    EXPECT_EQ(measure(instance, "rf"), 1);
    EXPECT_EQ(largest_requests(instance.data()), std::vector<Amount>(4, 10));
    EXPECT_EQ(PrecedenceNetwork(instance).closure()->essential_arcs, instance.lags().size());
    for (const Lag& lag : instance.lags()) EXPECT_LT(lag.from, lag.to);
    EXPECT_NO_THROW(write_instance(instance, InstanceFormat::sm));
  }
}

TEST(HiddenOptimum, LeavesRoomInMostPeriodsAndDefeatsAShortSearch) {
  for (const FamilyMember& member : hidden_sample()) {
    const Instance& instance = member.instance;
    const Time optimum = *member.solution.lower_bound;
    const auto use = resource_use(instance.data(), *member.solution.starts);
    for (std::size_t r = 0; r < use.size(); ++r) {
      const std::vector<Amount> amounts = Profile::from_steps(use[r]).values(optimum);
      const Amount capacity = instance.resources()[r].capacity.max();
      EXPECT_LT(std::count(amounts.begin(), amounts.end(), capacity), optimum * 2 / 3);
    }
    SolveOptions options;
    options.schedules = 2000;
    EXPECT_GT(makespan(instance, solve(instance, options).solution.starts.value()), optimum);
  }
}

/// The share of the pairs in `order` that the witness starts in that order, or together.
double agreement(const std::vector<std::size_t>& order, const Starts& witness) {
  double pairs = 0;
  double agreeing = 0;
  for (std::size_t k = 0; k < order.size(); ++k) {
    for (std::size_t i = 0; i < k; ++i, ++pairs) {
      agreeing += witness[order[i]] <= witness[order[k]] ? 1 : 0;
    }
  }
  return agreeing / pairs;
}

std::vector<std::size_t> random_order_along_arcs(const Instance& instance, Random& random) {
  std::vector<std::size_t> waiting(instance.size(), 0);
  for (const Lag& lag : instance.lags()) ++waiting[lag.to];
  std::vector<std::size_t> order{0};
  for (std::size_t k = 0; k < order.size(); ++k) {
    std::swap(order[k], order[k + random.below(order.size() - k)]);
    for (const Lag& lag : instance.lags()) {
      if (lag.from == order[k] && --waiting[lag.to] == 0) order.push_back(lag.to);
    }
  }
  return order;
}

TEST(HiddenOptimum, IdsTellNoMoreOfTheWitnessThanTheArcsDo) {
  Random random(1);
  for (const FamilyMember& member : hidden_sample()) {
    const Starts& witness = *member.solution.starts;
    double by_arcs = 0;
    for (int draw = 0; draw < 20; ++draw) {
      by_arcs += agreement(random_order_along_arcs(member.instance, random), witness) / 20;
    }
    std::vector<std::size_t> by_id(witness.size());
    std::iota(by_id.begin(), by_id.end(), 0);
    EXPECT_LT(agreement(by_id, witness), by_arcs + 0.06);
    EXPECT_LT(by_arcs, 0.9) << "else a trace could not show";
  }
}

TEST(HiddenOptimum, KeepsTheCapacitiesAndDurationsOfItsBase) {
  const Family family = family_of("base.files: bases\nguarantee: hidden_optimum");
  const auto durations = [](const Instance& instance) {
    std::multiset<Time> all;
    for (const Activity& activity : instance.activities()) all.insert(activity.duration);
    return all;
  };
  for (std::size_t k = 0; k < family.size(); ++k) {
    const FamilyMember member = family.member(k);
    expect_proved_optimal(member);
    EXPECT_EQ(member.instance.resources(), family.bases()[k]->resources());
    EXPECT_EQ(durations(member.instance), durations(*family.bases()[k]));
  }
}

TEST(HiddenOptimum, CombinesWithProfilesLagsWindowsAndEveryKindOfNetwork) {
  const std::vector<std::vector<std::string>> variants{
      {},
      {"capacity={shape: calendar, pattern: [1, 1, 0], slot: 8}"},
      {"capacity={shape: drops, together: true}", "requests={shape: drops, factor: 0}"},
      {"lags.types={ss: 0.2, ff: 0.2}", "windows={release: {share: 0.2}, deadline: {share: 0.2}}"},
      {"base.network={method: progen, complexity: 1.8}"},
      {"base.network={method: progen_max, order_strength: 0.4}"},
      {"base.network.targets={os: 0.3, i2: [0.2, 0.4]}"},
      {"base={mode_count: 3, budgets: {count: 2}}"},
      {"base.resources.count=0"},
      {"base.files=" + source_path("samples/bases").native()}};
  for (std::vector<std::string> settings : variants) {
    settings.insert(settings.begin(), {"guarantee=hidden_optimum", "factors=null", "replicates=1",
                                       "base.network.activities=20"});
    for (const FamilyMember& member : members_of(sample_family("quickstart", {settings}))) {
      SCOPED_TRACE(settings.back());
      expect_proved_optimal(member);
    }
  }
}

TEST(HiddenOptimum, SaysWhenTheResourcesAreTooLooseToHideIt) {
  const Family loose = sample_family("hidden-optimum",
                                     {{"base.network.activities=30", "base.resources.strength=1"}});
  EXPECT_THAT(
      loose.member(0).warnings,
      ::testing::Contains(::testing::StartsWith("hidden_optimum.load: the witness uses 0.")));
}

}  // namespace
}  // namespace tauplus::testing
