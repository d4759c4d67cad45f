#include "solver/branching/branching_engine.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "solver/bounds/time_frame.hpp"
#include "solver/branching/tree_search.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/relaxation/overlaps.hpp"

namespace tauplus::solver {
namespace {

HeavySets sets_of(const Context& context) {
  const std::vector<Weights> resources = steady_resources(context.instance);
  return {overlapping_pairs(context.instance, context.network, resources, nullptr), resources};
}

/// Refutes trial makespans from the lower bound up. Each costs several times the one before, so the
/// early ones add little, and they show which direction should get the last.
class BranchingEngine : public Engine {
 public:
  BranchingEngine(const Context& context, PlainProject forward, PlainProject backward)
      : context_(context),
        incumbent_(context.incumbent),
        projects_{std::move(forward), std::move(backward)},
        sets_(sets_of(context)),
        horizon_(sufficient_horizon(context.instance)) {}

  std::uint64_t run(const Allowance& allowance) override {
    const std::uint64_t allowed = allowance.steps.value_or(UINT64_MAX);
    std::uint64_t spent = 0;
    while (spent < allowed && !incumbent_.is_settled() && !allowance.deadline.passed()) {
      const std::uint64_t steps = std::min(tuning::conflicts_per_direction, allowed - spent);
      if (trial_ < incumbent_.lower_bound()) begin_trial();
      advance(next_direction(), steps);
      incumbent_.count(0, steps);
      spent += steps;
    }
    return spent;
  }

 private:
  /// The latest end that would still be news.
  Time last_trial() const { return incumbent_.makespan().value_or(horizon_ + 1) - 1; }

  void begin_trial() {
    const Time bound = incumbent_.lower_bound();
    if (!stride_) stride_ = (last_trial() - bound) / tuning::trials_per_gap;
    trial_ = bound + *stride_;
    for (std::size_t direction = 0; direction < 2; ++direction) {
      searches_[direction].emplace(projects_[direction], context_.network, sets_,
                                   context_.memory_limit() / tuning::memory_parts);
    }
  }

  std::size_t next_direction() {
    ++turns_;
    if (!faster_ || trial_ < last_trial()) return turns_ % 2;
    return turns_ % tuning::turns_per_slower_direction == 0 ? 1 - *faster_ : *faster_;
  }

  void advance(std::size_t direction, std::uint64_t steps) {
    trial_ = std::min(trial_, last_trial());
    std::optional<TreeSearch>& search = searches_[direction];
    if (!search) return;
    const TreeSearch::Outcome outcome = search->run(trial_, steps * tuning::nodes_per_conflict);
    if (outcome == TreeSearch::Outcome::found) incumbent_.offer(search->starts());
    if (outcome != TreeSearch::Outcome::exhausted) return;
    faster_ = direction;
    incumbent_.raise_bound(trial_ + 1);
    if (trial_ >= horizon_) incumbent_.prove_infeasible();
  }

  const Context& context_;
  Incumbent& incumbent_;
  /// Forward and backward, as are searches_.
  std::array<PlainProject, 2> projects_;
  HeavySets sets_;
  Time horizon_;
  std::array<std::optional<TreeSearch>, 2> searches_;
  /// The searches look for a schedule that ends by this time.
  Time trial_ = -1;
  /// How far a trial lies above the lower bound.
  std::optional<Time> stride_;
  /// The direction that refuted the trial before.
  std::optional<std::size_t> faster_;
  std::size_t turns_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_branching_engine(const Context& context) {
  if (context.has_choices() || context.options.memory_limit_mb < tuning::least_memory_mb) {
    return nullptr;
  }
  auto forward = PlainProject::of(context.instance, context.network, false);
  auto backward = PlainProject::of(context.instance, context.network, true);
  if (!forward || !backward) return nullptr;
  const bool dense =
      forward->total_duration <= tuning::most_mean_parallelism * context.incumbent.lower_bound();
  if (forward->tasks.size() > tuning::most_tasks_if_parallel && !dense) return nullptr;
  return std::make_unique<BranchingEngine>(context, std::move(*forward), std::move(*backward));
}

}  // namespace tauplus::solver
