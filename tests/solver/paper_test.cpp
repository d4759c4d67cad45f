#include <gmock/gmock.h>

#include "formats/instance/instance_io.hpp"
#include "tests/solver/checks.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

SolveOptions tabu_with(std::string_view neighbourhoods) {
  SolveOptions options = options_for(Algorithm::tabu);
  options.paper.neighbourhoods = parse_neighbourhoods(neighbourhoods);
  return options;
}

TEST(Paper, IsTruthfulOnTinyInstancesAndTheTabuSearchNeverLosesToItsStart) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 5, .general_lags = false});
    const auto optimum = optimum_of(instance);
    const SolveResult start = solve(instance, options_for(Algorithm::spmt1));
    ASSERT_TRUE(is_truthful(instance, start, optimum));
    for (const char* neighbourhoods : {"insert", "2swap", "3select,2swap"}) {
      SolveOptions options = tabu_with(neighbourhoods);
      options.paper.iterations = 10;
      options.paper.passes = start.solution.starts ? 500 : 30;
      options.paper.all_neighbours = seed % 2 == 0;
      const SolveResult result = solve(instance, options);
      ASSERT_TRUE(is_truthful(instance, result, optimum));
      if (!start.solution.starts) continue;
      ASSERT_LE(makespan_of(instance, result).value(), makespan_of(instance, start)) << seed;
      improved += makespan_of(instance, result) < makespan_of(instance, start) ? 1 : 0;
    }
  }
  EXPECT_GT(improved, 20);
}

TEST(Paper, GivesValidSchedulesOnLargerInstances) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    InstanceData data = random_instance(seed, {15, 20, true, true, false}).data();
    data.horizon.reset();
    for (Resource& resource : data.resources) {
      resource.capacity = Profile::from_steps({{0, 3}, {7, 1}, {11, 5}});
    }
    const Instance instance(data);
    SolveOptions options = tabu_with("2swap,3select");
    options.schedules = 3000;
    const auto starts = solve(instance, options).solution.starts;
    found += starts ? 1 : 0;
    ASSERT_TRUE(!starts || validate(instance, *starts).valid()) << seed;
  }
  EXPECT_GT(found, 30);
}

TEST(Paper, EachFailedPassMakesOneStartTabu) {
  // The second activity cannot start before 3, and must follow the first without a wait.
  InstanceData data;
  data.resources = {{"R", Profile::from_steps({{0, 0}, {3, 1}})}};
  data.activities = {{"first", 1}, {"second", 1, {{0, 1}}}};
  data.lags = {{0, 1, 0, 0}};
  SolveOptions options = options_for(Algorithm::spmt1);
  options.paper.passes = 3;
  EXPECT_EQ(solve(Instance(data), options).solution.starts, (Starts{2, 3}));
  options.paper.passes = 2;
  EXPECT_EQ(solve(Instance(data), options).solution.status, Status::unknown);
}

TEST(Paper, NamesTheDefaultAlgorithmWhereItDoesNotApply) {
  InstanceData data;
  data.activities = {{"1", 2}, {"2", 2}};
  data.lags = {{0, 1, -1}};
  EXPECT_THAT(error_of([&] { solve(Instance(data), tabu_with("2swap")); }),
              ::testing::HasSubstr("auto"));
}

TEST(Paper, Spmt1SolvesAsManyReferenceInstancesAsInThePaper) {
  SKIP_WITHOUT_SHARED();
  int solved = 0;
  for (const auto& file : std::filesystem::directory_iterator(shared_path("data/tau/tau30"))) {
    Warnings warnings;
    const Instance instance = read_instance(file.path(), warnings);
    const auto starts = solve(instance, options_for(Algorithm::spmt1)).solution.starts;
    solved += starts && validate(instance, *starts).valid() ? 1 : 0;
  }
  EXPECT_GE(solved, 46);
}

}  // namespace
}  // namespace tauplus::testing
