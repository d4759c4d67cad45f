#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/multi_mode.hpp"
#include "model/schedule.hpp"
#include "model/support/parallel.hpp"

namespace tauplus {

enum class Algorithm { automatic, exact, spmt1, tabu };
/// The exact methods that `automatic` and `exact` run. The search and the bounds run in any case.
enum class ExactMethod { all, sat, branching, learning };
enum class Neighbourhood { insert, two_swap, three_select };

/// From the command line's names ("auto", "3select,2swap"); both throw Error on any other.
Algorithm parse_algorithm(std::string_view name);
std::vector<Neighbourhood> parse_neighbourhoods(std::string_view names);

/// The parameters of SPMT1 and the tabu search. The defaults are the paper's.
struct PaperOptions {
  std::vector<Neighbourhood> neighbourhoods{Neighbourhood::three_select, Neighbourhood::two_swap};
  std::size_t passes = 500;
  /// In all, split evenly over the neighbourhoods.
  std::size_t iterations = 100;
  /// By default 50, and 10 for 3select.
  std::optional<std::size_t> tabu_length;
  /// Also try neighbours that list an activity before one of its predecessors.
  bool all_neighbours = false;
};

struct SolveProgress {
  double seconds = 0;
  std::uint64_t schedules = 0;
  std::optional<Time> makespan;
  Time lower_bound = 0;
};

/// With `schedules` or `conflicts` and no time limit, a seed gives the same result on each run.
/// With no limit at all, `automatic` takes default_time_limit and the others run to their end.
struct SolveOptions {
  static constexpr double default_time_limit = 10;

  Algorithm algorithm = Algorithm::automatic;
  /// Seconds of wall time.
  std::optional<double> time_limit;
  /// Each forward or backward pass is one. Alone, it turns off the exact methods in `automatic`.
  std::optional<std::uint64_t> schedules;
  /// The budget that the exact methods share.
  std::optional<std::uint64_t> conflicts;
  /// 0 is one per core.
  std::size_t threads = 1;
  std::uint64_t seed = 1;
  /// Encodings and tables that would pass it are declined.
  std::size_t memory_limit_mb = 2048;
  /// A schedule to start from. An invalid one serves as an order of the activities only.
  std::optional<Starts> warm_start;
  /// Whether to spend time on finding a small explanation once infeasibility is proved.
  bool explain = true;
  PaperOptions paper;
  /// Ends the search early with the best so far.
  StopRequested stop;
  /// Called by one thread at a time, on each improvement and a few times a second.
  std::function<void(const SolveProgress&)> on_progress;
  /// The modes that go with `warm_start`, or to begin from without it. Empty for none.
  ModeChoice warm_modes = {};
  /// One alone serves to measure it. Where it does not apply, only the bounds can prove anything.
  ExactMethod exact_method = ExactMethod::all;
};

struct SolveResult {
  Solution solution;
  std::uint64_t schedules = 0;
  std::uint64_t conflicts = 0;
  double seconds = 0;
  /// Things that the user should know, such as an encoding that was declined.
  std::vector<std::string> notes;
};

/// Throws Error when the algorithm does not apply to the instance or the instance is too large.
/// The solver does not check its own result: pass it through the validator.
SolveResult solve(const Instance& instance, const SolveOptions& options = {});
/// Also chooses the modes. The status and the bound hold over all of them.
SolveResult solve(const MultiModeInstance& instance, const SolveOptions& options = {});

}  // namespace tauplus
