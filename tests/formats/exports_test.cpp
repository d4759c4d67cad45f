// These run the real cbc and minizinc, and skip where they are not installed.

#include "formats/export/time_windows.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "tests/formats/helpers.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

bool is_installed(const std::string& program) {
  return run_process({"sh", "-c", "command -v " + program}).status == 0;
}

std::vector<Instance> instances_to_export(std::uint64_t count) {
  InstanceData bare{.name = "no resources\nEnd", .activities = {{"a", 0}}};
  InstanceData loop{.activities = {{"a", 2}}, .lags = {{0, 0}}};
  InstanceData late{.horizon = 1, .resources = {{"r", 1}}, .activities = {{"a", 2, {{0, 1}}}}};
  std::vector<Instance> instances{delay_example(), Instance(bare), Instance(loop), Instance(late)};
  for (std::uint64_t seed = 0; seed < count; ++seed) instances.push_back(random_instance(seed));
  return instances;
}

/// `solve` gives the solver's own output for a model's file, which says `none` if it has no
/// solution.
void expect_optima(std::string_view format, std::uint64_t count, const std::string& none,
                   const std::function<std::string(const std::string&)>& solve) {
  const ScratchFolder folder;
  int feasible = 0;
  for (const Instance& instance : instances_to_export(count)) {
    SCOPED_TRACE(instance.name());
    const std::string output = solve(folder.write(
        "model." + std::string(format), write_instance(instance, parse_instance_format(format))));
    const auto best = brute_force(instance);
    if (!best) {
      EXPECT_THAT(output, HasSubstr(none));
      continue;
    }
    ++feasible;
    const Report report = validate(instance, read_schedule({"output", output}, instance));
    EXPECT_TRUE(report.valid()) << output;
    EXPECT_EQ(report.makespan, validate(instance, *best).makespan);
  }
  EXPECT_GT(feasible, count / 3);
}

std::string cbc_solution(const std::string& model) {
  std::filesystem::remove(model + ".sol");
  run_process({"cbc", model, "solve", "solution", model + ".sol"});
  return file_content(model + ".sol");
}

TEST(Exports, CbcSolvesLpToTheOptimum) {
  if (!is_installed("cbc")) GTEST_SKIP() << "cbc is not installed";
  expect_optima("lp", 40, "nfeasible", cbc_solution);
}

TEST(Exports, CbcSolvesMpsToTheOptimum) {
  if (!is_installed("cbc")) GTEST_SKIP() << "cbc is not installed";
  expect_optima("mps", 40, "nfeasible", cbc_solution);
}

TEST(Exports, MiniZincSolvesMznToTheOptimum) {
  if (!is_installed("minizinc")) GTEST_SKIP() << "minizinc is not installed";
  expect_optima("mzn", 25, "UNSATISFIABLE", [](const std::string& model) {
    const Outcome outcome = run_process({"minizinc", "--solver", "gecode", model});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  });
}

TEST(Exports, TimeWindowsHoldAnOptimalSchedule) {
  for (const Instance& instance : instances_to_export(500)) {
    const auto best = brute_force(instance);
    if (!best) continue;
    const writing::TimeWindows windows = writing::time_windows(instance);
    for (std::size_t j = 0; j < instance.size(); ++j) {
      EXPECT_GE((*best)[j], windows.earliest[j]) << instance.name();
      EXPECT_LE((*best)[j], windows.latest[j]) << instance.name();
    }
    EXPECT_LE(validate(instance, *best).makespan, windows.horizon) << instance.name();
  }
}

}  // namespace
}  // namespace tauplus::testing
