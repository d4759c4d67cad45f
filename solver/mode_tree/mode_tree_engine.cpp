#include "solver/mode_tree/mode_tree_engine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "solver/branching/trial_engine.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/mode_tree/mode_tree.hpp"

namespace tauplus::solver {
namespace {

class ModeTreeEngine : public TrialEngine {
 public:
  ModeTreeEngine(const Context& context, PackedProject forward, PackedProject backward)
      : TrialEngine(context), projects_{std::move(forward), std::move(backward)} {
    context.incumbent.raise_bound(std::min(ModeTree(projects_[0], 0).root_bound(), horizon()));
  }

 private:
  void restart(std::size_t direction) override {
    trees_[direction] = std::make_unique<ModeTree>(projects_[direction],
                                                   context().memory_limit() / tuning::memory_parts);
  }

  bool refute(std::size_t direction, Time end, std::uint64_t steps) override {
    ModeTree& tree = *trees_[direction];
    const ModeTree::Outcome outcome = tree.run(end, steps * tuning::mode_nodes_per_conflict);
    if (outcome == ModeTree::Outcome::found) {
      const Solution found = tree.solution(context().project, context().network);
      context().incumbent.offer(found.starts.value(), UINT64_MAX, found.modes);
    }
    return outcome == ModeTree::Outcome::exhausted;
  }

  std::array<PackedProject, 2> projects_;
  std::array<std::unique_ptr<ModeTree>, 2> trees_;
};

}  // namespace

std::unique_ptr<Engine> make_mode_tree_engine(const Context& context) {
  if (!context.has_choices() || context.options.memory_limit_mb < tuning::least_memory_mb) {
    return nullptr;
  }
  auto forward = PackedProject::of(context.project, context.network, false);
  auto backward = PackedProject::of(context.project, context.network, true);
  if (!forward || !backward || forward->tasks.size() > tuning::most_tasks_if_parallel)
    return nullptr;
  const auto has_none = [](const PackedProject::Task& task) { return task.options == 0; };
  if (std::ranges::any_of(forward->tasks, has_none)) return nullptr;
  return std::make_unique<ModeTreeEngine>(context, std::move(*forward), std::move(*backward));
}

}  // namespace tauplus::solver
