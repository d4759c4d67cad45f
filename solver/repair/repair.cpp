#include "solver/repair.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "model/error.hpp"
#include "solver/repair/exact_repair.hpp"
#include "solver/repair/reinsertion.hpp"
#include "solver/repair/tuning.hpp"
#include "solver/solve.hpp"

namespace tauplus {
namespace solver {
namespace {

/// Any schedule, or the proof that there is none.
Solution any_schedule(const Instance& instance, const RepairOptions& options,
                      const Deadline& deadline) {
  if (deadline.passed()) return {};
  std::atomic<bool> found = false;
  SolveOptions settings{.time_limit = deadline.remaining(),
                        .seed = options.seed,
                        .memory_limit_mb = options.memory_limit_mb};
  settings.stop = [&] { return found || (options.stop && options.stop()); };
  settings.on_progress = [&](const SolveProgress& now) { found = now.makespan.has_value(); };
  return solve(instance, settings).solution;
}

std::optional<Starts> best_reinsertion(const Target& target, Random& random,
                                       const Deadline& deadline) {
  const Deadline share = deadline.share(tuning::reinsertion_share);
  std::optional<Starts> best = reinsert(target, random, deadline);
  for (int tries = 1; tries < tuning::reinsertions && !share.passed(); ++tries) {
    if (best && target.change(*best).moved == 0) break;
    std::optional<Starts> found = reinsert(target, random, share);
    if (found && (!best || target.change(*found) < target.change(*best))) best = std::move(found);
  }
  return best;
}

/// Frees the `size` activities that lie nearest in time to where `centre` is or was stated, each to
/// move about as far as they span. The others stay as in `best`.
Windows neighbourhood(const Target& target, const Starts& best, std::size_t centre,
                      std::size_t size, Random& random) {
  const auto stated = [&](std::size_t j) { return target.stated[j].value_or(best[j]); };
  const auto distance = [&](std::size_t j) {
    return std::min({std::abs(best[j] - best[centre]), std::abs(best[j] - stated(centre)),
                     std::abs(stated(j) - stated(centre))});
  };
  std::vector<std::size_t> order(best.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::ranges::nth_element(order, order.begin() + static_cast<std::ptrdiff_t>(size), {}, distance);
  const Time reach = 2 * (distance(order[size]) + target.instance.activity(centre).duration);
  Windows windows{best, best};
  for (const std::size_t j : std::span(order).first(size)) {
    windows.earliest[j] =
        std::max(target.windows.earliest[j], std::min(best[j], stated(j)) - reach);
    windows.latest[j] = std::min(target.windows.latest[j], std::max(best[j], stated(j)) + reach);
  }
  return windows;
}

/// One neighbourhood around each moved activity that an earlier one did not free.
void search_neighbourhoods(const Target& target, const ExactRepair& exact, std::size_t size,
                           std::uint64_t conflicts, Random& random, const Deadline& deadline,
                           Starts& best) {
  std::vector<std::size_t> centres = target.network.order();
  random.shuffle(centres);
  std::vector<bool> freed(best.size());
  for (const std::size_t centre : centres) {
    if (freed[centre] || target.stated[centre].value_or(best[centre]) == best[centre]) continue;
    if (deadline.passed()) return;
    const Windows windows = neighbourhood(target, best, centre, size, random);
    for (std::size_t j = 0; j < best.size(); ++j) {
      if (windows.earliest[j] < windows.latest[j]) freed[j] = true;
    }
    exact.move_fewer(windows, conflicts, best);
    exact.move_less(windows, conflicts, best);
  }
}

/// Rounds of growing neighbourhoods, each ending with the whole instance, where a proof may come.
void improve_repair(const Target& target, const RepairOptions& options, Random& random,
                    const Deadline& deadline, RepairResult& result) {
  using Outcome = ExactRepair::Outcome;
  Starts& best = result.solution.starts.value();
  const ExactRepair exact(target, options.memory_limit_mb << 20U, deadline);
  for (std::uint64_t conflicts = tuning::conflicts_per_neighbourhood; !deadline.passed();) {
    const Change before = target.change(best);
    for (std::size_t size = tuning::first_neighbourhood;
         size < best.size() / 2 && !deadline.passed();) {
      const Change last = target.change(best);
      search_neighbourhoods(target, exact, size, conflicts, random, deadline, best);
      if (target.change(best).moved == last.moved) size *= 2;
    }
    const std::uint64_t more = conflicts * tuning::whole_search_factor;
    Outcome outcome =
        result.fewest ? Outcome::proved : exact.move_fewer(target.windows, more, best);
    result.fewest = outcome == Outcome::proved;
    if (result.fewest) outcome = exact.move_less(target.windows, more, best);
    result.least = outcome == Outcome::proved;
    if (result.least || (outcome == Outcome::too_large && target.change(best) == before)) return;
    conflicts *= tuning::conflict_growth;
  }
}

}  // namespace
}  // namespace solver

RepairResult repair(const Instance& instance, const std::vector<std::optional<Time>>& stated,
                    const RepairOptions& options) {
  if (stated.size() != instance.size()) throw Error("a repair needs an entry for each activity");
  if (!(options.time_limit > 0)) throw Error("the time limit must be more than 0 seconds");
  const solver::Deadline deadline(options.time_limit, options.stop);
  solver::Target target{instance, stated, LagNetwork(instance)};
  Random random(options.seed);
  std::optional<Starts> starts;
  if (target.find_windows()) starts = solver::best_reinsertion(target, random, deadline);
  if (!starts) {
    Solution other = solver::any_schedule(instance, options, deadline);
    if (!other.starts)
      return {{.status = other.status, .explanation = std::move(other.explanation)}};
    // A schedule may end later than a least repair need.
    std::ranges::transform(target.windows.latest, *other.starts, target.windows.latest.begin(),
                           std::ranges::max);
    starts = solver::pull_back(target, *other.starts, deadline);
  }
  RepairResult result{{Status::feasible, std::move(starts)}};
  result.fewest = result.least = target.change(*result.solution.starts).moved == 0;
  if (!result.least) solver::improve_repair(target, options, random, deadline, result);
  return result;
}

}  // namespace tauplus
