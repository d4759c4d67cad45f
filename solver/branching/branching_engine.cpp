#include "solver/branching/branching_engine.hpp"

#include <array>
#include <utility>
#include <vector>

#include "solver/branching/tree_search.hpp"
#include "solver/branching/trial_engine.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/relaxation/overlaps.hpp"

namespace tauplus::solver {
namespace {

HeavySets sets_of(const Context& context) {
  const std::vector<Weights> resources = steady_resources(context.instance);
  return {overlapping_pairs(context.instance, context.network, resources, nullptr), resources};
}

class BranchingEngine : public TrialEngine {
 public:
  BranchingEngine(const Context& context, PlainProject forward, PlainProject backward)
      : TrialEngine(context),
        projects_{std::move(forward), std::move(backward)},
        sets_(sets_of(context)) {}

 private:
  void restart(std::size_t direction) override {
    searches_[direction] =
        std::make_unique<TreeSearch>(projects_[direction], context().network, sets_,
                                     context().memory_limit() / tuning::memory_parts);
  }

  bool refute(std::size_t direction, Time end, std::uint64_t steps) override {
    TreeSearch& search = *searches_[direction];
    const TreeSearch::Outcome outcome = search.run(end, steps * tuning::nodes_per_conflict);
    if (outcome == TreeSearch::Outcome::found) context().incumbent.offer(search.starts());
    return outcome == TreeSearch::Outcome::exhausted;
  }

  std::array<PlainProject, 2> projects_;
  HeavySets sets_;
  std::array<std::unique_ptr<TreeSearch>, 2> searches_;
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
