#include "solver/branching/branching_engine.hpp"

#include <algorithm>
#include <array>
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

class BranchingEngine : public Engine {
 public:
  BranchingEngine(const Context& context, PlainProject forward, PlainProject backward)
      : context_(context),
        sets_(sets_of(context)),
        searches_{search_of(std::move(forward)), search_of(std::move(backward))} {}

  std::uint64_t run(const Allowance& allowance) override {
    const std::uint64_t allowed = allowance.steps.value_or(UINT64_MAX);
    std::uint64_t spent = 0;
    while (spent < allowed && !context_.incumbent.is_settled() && !allowance.deadline.passed()) {
      const std::uint64_t steps = std::min(tuning::conflicts_per_direction, allowed - spent);
      advance(searches_[turns_++ % 2], steps);
      context_.incumbent.count(0, steps);
      spent += steps;
    }
    return spent;
  }

 private:
  TreeSearch search_of(PlainProject project) {
    return {std::move(project), context_.network, sets_,
            context_.memory_limit() / tuning::memory_parts};
  }

  void advance(TreeSearch& search, std::uint64_t steps) {
    Incumbent& incumbent = context_.incumbent;
    const auto shortest = incumbent.makespan();
    const Time end = shortest ? *shortest - 1 : sufficient_horizon(context_.instance);
    const TreeSearch::Outcome outcome = search.run(end, steps * tuning::nodes_per_conflict);
    if (outcome == TreeSearch::Outcome::found) incumbent.offer(search.starts());
    if (outcome != TreeSearch::Outcome::exhausted) return;
    shortest ? incumbent.raise_bound(*shortest) : incumbent.prove_infeasible();
  }

  const Context& context_;
  HeavySets sets_;
  std::array<TreeSearch, 2> searches_;
  std::size_t turns_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_branching_engine(const Context& context) {
  if (context.has_choices() || context.options.memory_limit_mb < tuning::least_memory_mb)
    return nullptr;
  auto forward = PlainProject::of(context.instance, context.network, false);
  auto backward = PlainProject::of(context.instance, context.network, true);
  if (!forward || !backward) return nullptr;
  const bool dense =
      forward->total_duration <= tuning::most_mean_parallelism * context.incumbent.lower_bound();
  if (forward->tasks.size() > tuning::most_tasks_if_parallel && !dense) return nullptr;
  return std::make_unique<BranchingEngine>(context, std::move(*forward), std::move(*backward));
}

}  // namespace tauplus::solver
