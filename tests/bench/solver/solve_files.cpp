// Solves and validates instances in one process, so that its start-up is not in the times.
//   solve_files ALGORITHM NEIGHBOURHOODS SECONDS SCHEDULES THREADS SEED FILE...   (0: no limit)
// Prints a CSV row for each file.

#include <fmt/format.h>

#include <cstdio>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"
#include "solver/solve.hpp"
#include "validator/validator.hpp"

namespace tauplus {
namespace {

void solve_files(const std::vector<std::string>& words) {
  SolveOptions options;
  options.algorithm = parse_algorithm(words.at(0));
  options.paper.neighbourhoods = parse_neighbourhoods(words.at(1));
  if (std::stod(words.at(2)) > 0) options.time_limit = std::stod(words.at(2));
  if (std::stoull(words.at(3)) > 0) options.schedules = std::stoull(words.at(3));
  options.threads = std::stoull(words.at(4));
  options.seed = std::stoull(words.at(5));
  options.explain = false;
  fmt::print("instance,status,makespan,lower_bound,critical_path,seconds,schedules,conflicts\n");
  for (auto file = words.begin() + 6; file != words.end(); ++file) {
    Warnings warnings;
    const MultiModeInstance instance = read_any_instance(load_source(*file), warnings);
    const SolveResult result = solve(instance, options);
    const Solution& solution = result.solution;
    std::string length;
    if (solution.starts) {
      const Report report = validate(instance, *solution.starts, solution.modes);
      if (!report.valid()) throw Error(*file, 0, "the schedule is invalid");
      length = std::to_string(report.makespan);
    }
    const auto path =
        critical_path(instance.with_modes(choose_modes(instance, ModeRule::shortest)));
    fmt::print("{},{},{},{},{},{:.4f},{},{}\n", file_stem(*file), to_string(solution.status),
               length, solution.lower_bound.value_or(0), path.value_or(0), result.seconds,
               result.schedules, result.conflicts);
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace tauplus

int main(int argc, char** argv) {
  try {
    tauplus::solve_files({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "solve_files: %s\n", error.what());
    return 2;
  }
}
