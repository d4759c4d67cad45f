// Bases with modes, budgets, windows and lag types.
#include <set>

#include "formats/instance/write_instance.hpp"
#include "model/error.hpp"
#include "tests/generator/chains.hpp"
#include "tests/generator/families.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

constexpr const char* everything_varies = R"(
capacity: {shape: steps, length: [2, 4], scale: [1, 1.3]}
requests: {shape: steps}
lags: {after: {share: 0.3, length: 1}, within: {share: 0.3, slack: [0, 2]}, types: {ss: 0.2, ff: 0.2}}
windows: {release: {share: 0.25, delay: 1}, deadline: {share: 0.25, slack: [0, 4]}}
)";

void expect_brute_force_agrees(const FamilyMember& member) {
  const MultiModeInstance instance = member.general();
  const Solution& known = member.solution;
  const std::optional<Time> optimum = brute_force_optimum(instance);
  if (known.status == Status::infeasible) {
    EXPECT_EQ(optimum, std::nullopt);
    return;
  }
  const Report report = validate(instance, known.starts.value(), known.modes);
  EXPECT_TRUE(report.valid());
  EXPECT_TRUE(validate(member.instance, *known.starts).valid());
  EXPECT_LE(known.lower_bound, optimum);
  EXPECT_EQ(known.status == Status::optimal, known.lower_bound == report.makespan);
  if (member.chain.empty()) return;
  EXPECT_EQ(chain_bound(member), optimum);
}

TEST(GeneralBases, EachGuaranteeHoldsOverAllModes) {
  const ScratchFolder folder;
  std::map<std::string, int> made;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const MultiModeInstance base = random_general_instance(seed);
    if (!brute_force_optimum(base)) continue;
    ++made["bases"];
    const std::string files =
        "base.files=" + folder.write("odd.json", write_instance(base, InstanceFormat::json));
    for (const std::string guarantee : {"feasible", "optimum", "hidden_optimum", "infeasible"}) {
      SCOPED_TRACE(guarantee + " " + std::to_string(seed));
      try {
        expect_brute_force_agrees(
            family_of(everything_varies, {files, "horizon=16", "guarantee=" + guarantee})
                .member(0));
        ++made[guarantee];
      } catch (const Error& error) {
        EXPECT_THAT(error.what(), ::testing::Not(HasSubstr("defect")));
      }
    }
  }
  EXPECT_GT(made["bases"], 15);
  EXPECT_GE(made["feasible"], made["bases"] * 9 / 10);
  EXPECT_GE(made["hidden_optimum"], made["bases"] * 9 / 10);
  EXPECT_GE(made["optimum"], made["bases"] / 2);
}

TEST(GeneralBases, SoDoesEachFromScratch) {
  const std::string yaml = everything_varies + std::string(R"(
base:
  network: {activities: 4, order_strength: 0.2, distinct: false}
  durations: [1, 2]
  mode_count: 2
  resources: {count: 1, factor: 1, request: [1, 4], strength: 0.3}
  budgets: {count: 1}
replicates: 5
horizon: 11
factors: {guarantee: [feasible, optimum, hidden_optimum, infeasible]})");
  for (const FamilyMember& member : members_of(family_of(yaml))) {
    SCOPED_TRACE(member.instance.name());
    EXPECT_TRUE(member.multi_mode->has_choices());
    EXPECT_EQ(member.proved_by_construction, member.levels[0] != "feasible");
    expect_brute_force_agrees(member);
  }
}

TEST(GeneralBases, AFileKeepsItsModesUnlessARuleFixesThem) {
  const Family family = family_of("base: {files: two-modes.mm}\nreplicates: 12");
  EXPECT_TRUE(family.general_bases()[0].has_choices());
  std::set<ModeChoice> choices;
  for (const FamilyMember& member : members_of(family)) {
    EXPECT_EQ(member.multi_mode->budgets(), family.general_bases()[0].budgets());
    EXPECT_EQ(member.instance.activities(),
              member.multi_mode->with_modes(member.solution.modes).activities());
    EXPECT_THAT(member.instance.data().meta, HasSubstr("\"fixed_modes\": true"));
    choices.insert(member.solution.modes);
  }
  EXPECT_EQ(choices.size(), 3U) << "the fourth choice passes the budget";
  EXPECT_FALSE(family_of("base: {files: two-modes.mm, modes: feasible}").member(0).multi_mode);
}

TEST(GeneralBases, BudgetsThatNoModesMeetAreNamed) {
  const ScratchFolder folder;
  const std::string base = folder.write("poor.yaml", R"(
budgets: [{name: cash, limit: 1}]
activities:
  - {id: 1, modes: [{duration: 1, consumption: {cash: 2}}, {duration: 2, consumption: {cash: 3}}]}
)");
  EXPECT_THAT(config_error("name: a", {"base.files=" + base}),
              AllOf(HasSubstr("keep within the budgets"), HasSubstr("base poor")));
  EXPECT_EQ(family_of("guarantee: none", {"base.files=" + base}).member(0).solution.status,
            Status::infeasible);
}

TEST(GeneralBases, TypesAndWindowsHaveTheirSharesAndTheResultIsABaseAgain) {
  const FamilyMember member = family_of(R"(
base: {network: {activities: 40, complexity: 1.8}}
lags: {types: {ss: 0.3, ff: 0.2, sf: 0.1}}
windows: {release: {share: 0.25}, deadline: {share: 0.5, slack: [2, 6]}})")
                                  .member(0);
  const Instance& instance = member.instance;
  std::map<LagType, double> lags;
  double arcs = 0;
  std::set<std::size_t> bounded;
  for (const Lag& lag : instance.lags()) {
    if (lag.leaves_finish()) bounded.insert(lag.from);
    if (lag.from == 0 || lag.to == 41) continue;
    ++lags[lag.type];
    ++arcs;
    EXPECT_GE(lag.after, 0);
  }
  EXPECT_EQ(bounded.size(), 41U) << "every finish leads to the sink";
  EXPECT_NEAR(lags[LagType::start_start], 0.3 * arcs, 1);
  EXPECT_NEAR(lags[LagType::finish_finish], 0.2 * arcs, 1);
  EXPECT_NEAR(lags[LagType::start_finish], 0.1 * arcs, 1);
  int releases = 0;
  int deadlines = 0;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    releases += activity.release > 0 ? 1 : 0;
    if (!activity.deadline) continue;
    ++deadlines;
    const Time slack = *activity.deadline - (*member.solution.starts)[j] - activity.duration;
    EXPECT_TRUE(slack >= 2 && slack <= 6) << slack;
  }
  EXPECT_EQ(releases, 10);
  EXPECT_EQ(deadlines, 20);

  const ScratchFolder folder;
  const std::string base = folder.write("b.json", write_instance(instance, InstanceFormat::json));
  const FamilyMember again = family_of("lags.after.share: 0.2", {"base.files=" + base}).member(0);
  EXPECT_EQ(again.instance.activities(), instance.activities());
  EXPECT_TRUE(validate(again.instance, *again.solution.starts).valid());
  EXPECT_THAT(config_error("base.files: bases\nlags.types: {ss: 0.8, ff: 0.3}"),
              HasSubstr(":2: lags.types: the shares add up to 1.1"));
}

}  // namespace
}  // namespace tauplus::testing
