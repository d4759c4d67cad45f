#include <algorithm>

#include "generator/stages/placement.hpp"
#include "generator/stages/skyline.hpp"
#include "model/lag_network.hpp"
#include "solver/lower_bound.hpp"
#include "solver/solve.hpp"
#include "tests/generator/families.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

constexpr const char* tiny_family = R"(
base:
  network: {activities: 4, order_strength: 0.5, distinct: false}
  durations: [1, 2]
  resources: {count: 2, factor: 0.75, request: [1, 4]}
replicates: 25
horizon: 12
capacity: {shape: steps, length: [2, 4], scale: [0.8, 1.3]}
requests: {shape: steps}
lags: {after: {share: 0.3, length: 1}, within: {share: 0.3, slack: [0, 2]}}
)";

Solution solved_by(const Instance& instance, Algorithm algorithm) {
  SolveOptions options;
  options.algorithm = algorithm;
  options.explain = false;
  return solve(instance, options).solution;
}

/// Whether some resource's total request exceeds all that it offers before `end`.
bool overloads_before(const Instance& instance, Time end) {
  std::vector<Work> spare;
  for (const Resource& resource : instance.resources()) spare.push_back(resource.capacity.sum(end));
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      spare[request.resource] -= request.amount.sum(activity.duration);
    }
  }
  return std::any_of(spare.begin(), spare.end(), [](Work left) { return left < 0; });
}

TEST(Feasible, AnyBaseWithAScheduleGetsAWitnessAndAnyOtherIsNamed) {
  const ScratchFolder folder;
  int with_schedule = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    InstanceData data = random_instance(seed).data();
    data.horizon.reset();
    const Instance base(data);
    const std::vector<std::string> settings{
        "base.files=" + folder.write("odd.json", write_instance(base, InstanceFormat::json))};
    const std::string yaml = "lags: {within: {share: 0.5, indirect: 0.5}}";
    if (!brute_force(base)) {
      EXPECT_THAT(config_error(yaml, settings), HasSubstr("base odd")) << seed;
      continue;
    }
    const FamilyMember member = family_of(yaml, settings).member(0);
    EXPECT_TRUE(validate(member.instance, *member.solution.starts).valid());
    ++with_schedule;
  }
  EXPECT_GT(with_schedule, 50);
}

TEST(Feasible, EveryFeasibleProGenMaxBaseGetsAWitness) {
  SKIP_WITHOUT_SHARED();
  for (const auto& [set, feasible] : {std::pair{"j30", 185}, std::pair{"ubo100", 78}}) {
    const std::string folder = shared_path("data/progen-max/") / set;
    const std::string table = file_content(folder + ".bounds.csv");
    const Family family = sample_family("paper", {{"base.sample=null", "horizon=null"}, {folder}});
    int witnesses = 0;
    for (std::size_t k = 0; k < family.size(); ++k) {
      if (table.find("\n" + family.bases()[k]->name() + ",infeasible") != std::string::npos)
        continue;
      const FamilyMember member = family.member(k);
      witnesses += validate(member.instance, member.solution.starts.value()).valid() ? 1 : 0;
    }
    EXPECT_EQ(witnesses, feasible);
  }
}

TEST(Feasible, LagsBindAndFileOrderIsNotTheWitness) {
  int broken_lags = 0;
  for (const FamilyMember& member : members_of(sample_family("paper", {{"replicates=5"}}))) {
    const Instance& instance = member.instance;
    generator::Skyline free(instance.resources());
    Starts in_file_order(instance.size(), 0);
    for (std::size_t j = 0; j < instance.size(); ++j) {
      for (const Lag& lag : instance.lags()) {
        if (lag.to != j) continue;
        const Time finish = in_file_order[lag.from] + instance.activity(lag.from).duration;
        in_file_order[j] = std::max(in_file_order[j], finish + lag.after);
      }
      in_file_order[j] = free.first_fit(instance.activity(j), in_file_order[j]).value();
      free.occupy(instance.activity(j), in_file_order[j]);
    }
    EXPECT_NE(in_file_order, *member.solution.starts);
    broken_lags += validate(instance, in_file_order).valid() ? 0 : 1;
  }
  EXPECT_GE(broken_lags, 10) << "of 20";
}

TEST(Feasible, TheOracleAcceptsThePapersWitnesses) {
  SKIP_WITHOUT_SHARED();
  const Family family = sample_family("paper", {{}, {shared_path("data/psplib/j30/*.sm")}});
  ASSERT_EQ(family.size(), 50U);
  const ScratchFolder folder;
  write_family(family, folder.path());
  for (std::size_t k = 0; k < family.size(); ++k) {
    const Instance instance = family.member(k).instance;
    for (const char* key :
         {"capacity_variation", "request_variation", "after_share", "within_share"}) {
      EXPECT_GT(measure(instance, key), 0.1) << key;
    }
  }
  const char* const count_accepted = R"(
import pathlib, runpy, sys
oracle, family = sys.argv[1:]
accepted = 0
for instance in pathlib.Path(family, "instances").iterdir():
    sys.argv = [oracle, str(instance), f"{family}/witnesses/{instance.name}"]
    try:
        runpy.run_path(oracle, run_name="__main__")
    except SystemExit as end:
        accepted += not end.code
print("accepted", accepted)
)";
  EXPECT_THAT(
      run_process({"python3", "-c", count_accepted, shared_path("tools/oracle.py"), folder.path()})
          .out,
      HasSubstr("accepted 50\n"));
}

TEST(Optimum, MeetsTheEnergyBoundAndDefeatsSpmt1) {
  for (const Family& family :
       {sample_family("optimum", {{"base.network.activities=30"}}),
        sample_family("paper", {{"guarantee=optimum", "replicates=5"}}),
        family_of("guarantee: optimum\nreplicates: 5\nbase: {files: bases}")}) {
    std::size_t missed = 0;
    for (const FamilyMember& member : members_of(family)) {
      const Time optimum = makespan(member.instance, *member.solution.starts);
      EXPECT_EQ(member.solution.lower_bound, optimum);
      EXPECT_TRUE(overloads_before(member.instance, optimum - 1));
      EXPECT_LT(critical_path(member.instance), optimum);
      const auto found = solved_by(member.instance, Algorithm::spmt1).starts;
      missed += found && makespan(member.instance, *found) == optimum ? 0 : 1;
    }
    EXPECT_GT(missed, family.size() * 3 / 4);
  }
}

TEST(Optimum, TakesABaseWhoseLastActivityUsesNothing) {
  const ScratchFolder folder;
  const std::string base = folder.write("idle.yaml", R"(
resources: [{name: R1, capacity: 3}]
activities:
  - {id: 1, duration: 2, requests: {R1: 2}}
  - {id: 2, duration: 3, requests: {R1: 2}}
  - {id: 3, duration: 2}
lags: [{from: 1, to: 3}, {from: 2, to: 3}]
)");
  const FamilyMember member = family_of("guarantee: optimum", {"base.files=" + base}).member(0);
  EXPECT_EQ(member.solution.lower_bound, 7);
  EXPECT_TRUE(overloads_before(member.instance, 6));
  EXPECT_EQ(makespan(member.instance, brute_force(member.instance).value()), 7);
}

TEST(Optimum, AgreesWithBruteForce) {
  for (const FamilyMember& member : members_of(family_of(tiny_family, {"guarantee=optimum"}))) {
    EXPECT_EQ(makespan(member.instance, brute_force(member.instance).value()),
              member.solution.lower_bound);
  }
}

TEST(Infeasible, AgreesWithBruteForce) {
  for (const FamilyMember& member : members_of(
           family_of(tiny_family, {"guarantee=infeasible", "base.network.order_strength=0.2"}))) {
    EXPECT_EQ(member.solution.status, Status::infeasible);
    EXPECT_EQ(brute_force(member.instance), std::nullopt);
  }
}

TEST(Infeasible, PassesEverySimpleCheckButNotTheExactSolver) {
  for (const Family& family : {sample_family("infeasible"),
                               sample_family("infeasible", {{"infeasible.core=4", "replicates=2"}}),
                               sample_family("paper", {{"guarantee=infeasible"}})}) {
    for (const FamilyMember& member : members_of(family)) {
      const Instance& instance = member.instance;
      EXPECT_LE(critical_path(instance).value(), instance.horizon());
      EXPECT_FALSE(overloads_before(instance, *instance.horizon()));
      for (const Activity& activity : instance.activities()) {
        const auto start = generator::Skyline(instance.resources()).first_fit(activity, 0);
        EXPECT_LE(start.value() + activity.duration, instance.horizon());
      }
      EXPECT_TRUE(lower_bound(instance)) << instance.name();
      EXPECT_EQ(solved_by(instance, Algorithm::exact).status, Status::infeasible);
    }
  }
}

TEST(SolveSection, RecordsTrueBoundsAndLeavesTheInstanceAlone) {
  for (const std::string guarantee : {"guarantee=feasible", "guarantee=none"}) {
    const Family plain = family_of(tiny_family, {guarantee});
    const Family solved = family_of(tiny_family, {guarantee, "solve.conflicts=10000"});
    for (std::size_t k = 0; k < plain.size(); ++k) {
      const FamilyMember member = solved.member(k);
      EXPECT_EQ(member.instance, plain.member(k).instance);
      const auto best = brute_force(member.instance);
      ASSERT_EQ(member.solution.status, best ? Status::optimal : Status::infeasible);
      if (!best) continue;
      EXPECT_EQ(member.solution.lower_bound, makespan(member.instance, *best));
    }
  }
}

TEST(Shortfall, AStopEndsTheDrawsAndKeepsTheFolder) {
  const ScratchFolder folder;
  const Family family = family_of("horizon: 5\nbase: {network: {activities: 20, complexity: 2}}");
  FamilyOptions options;
  options.threads = 1;
  int asked = 0;
  options.stop = [&] { return ++asked > 1; };
  EXPECT_TRUE(write_family(family, folder.path(), options).stopped);
  EXPECT_TRUE(std::filesystem::exists(folder.path() / "config.yaml"));
}

TEST(Shortfall, NamesTheSettingAtFault) {
  const std::string yaml = "base: {network: {activities: 20, order_strength: 0.2}}";
  const auto error = [&](const std::vector<std::string>& settings) {
    return config_error(yaml, settings);
  };
  EXPECT_THAT(error({"horizon=5"}), HasSubstr("horizon: found 5, but the critical path"));
  EXPECT_THAT(error({"horizon=60", "base.resources={count: 1, factor: 1, constrainedness: 1}"}),
              HasSubstr("horizon: found 60, but the shortest schedule"));
  EXPECT_THAT(error({"capacity={shape: steps, scale: 0.1}"}), HasSubstr("capacity: activity"));
  EXPECT_THAT(error({"capacity={shape: calendar, pattern: [1, 0]}"}),
              AllOf(HasSubstr("capacity: activity"), HasSubstr("raise capacity.slot")));
  EXPECT_THAT(error({"requests={shape: steps, scale: 9}"}), HasSubstr("requests.scale: activity"));
  EXPECT_THAT(error({"capacity.shape=drops", "horizon=1e9"}), HasSubstr("horizon: over"));
  EXPECT_THAT(error({"guarantee=optimum", "base.resources.count=0"}),
              HasSubstr("guarantee: optimum"));
  EXPECT_THAT(error({"guarantee=infeasible", "base.network.order_strength=1"}),
              HasSubstr("guarantee: infeasible"));
  EXPECT_THAT(error({"capacity.resources.R9.shape=steps"}), HasSubstr("no resource 'R9'"));
}

}  // namespace
}  // namespace tauplus::testing
