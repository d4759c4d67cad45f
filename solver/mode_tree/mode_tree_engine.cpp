#include "solver/mode_tree/mode_tree_engine.hpp"

#include <algorithm>
#include <utility>

#include "solver/bounds/time_frame.hpp"
#include "solver/branching/tuning.hpp"
#include "solver/mode_tree/mode_tree.hpp"

namespace tauplus::solver {
namespace {

/// Searches forward and backward in turns, since either may be many times quicker.
class ModeTreeEngine : public Engine {
 public:
  ModeTreeEngine(const Context& context, PackedProject forward, PackedProject backward)
      : context_(context),
        incumbent_(context.incumbent),
        horizon_(sufficient_horizon(context.project)),
        forward_(std::move(forward), context.memory_limit() / tuning::memory_parts),
        backward_(std::move(backward), context.memory_limit() / tuning::memory_parts) {}

  std::uint64_t run(const Allowance& allowance) override {
    refute(forward_.root_bound() - 1);
    const std::uint64_t allowed = allowance.steps.value_or(UINT64_MAX);
    std::uint64_t spent = 0;
    while (spent < allowed && !incumbent_.is_settled() && !allowance.deadline.passed()) {
      const std::uint64_t steps = std::min(tuning::conflicts_per_direction, allowed - spent);
      is_forward_ = !is_forward_;
      advance(is_forward_ ? forward_ : backward_, steps);
      incumbent_.count(0, steps);
      spent += steps;
    }
    return spent;
  }

 private:
  void refute(Time end) {
    incumbent_.raise_bound(end + 1);
    if (end >= horizon_ && !incumbent_.makespan()) incumbent_.prove_infeasible();
  }

  void advance(ModeTree& tree, std::uint64_t steps) {
    const Time end = incumbent_.makespan().value_or(horizon_ + 1) - 1;
    const ModeTree::Outcome outcome = tree.run(end, steps * tuning::mode_nodes_per_conflict);
    if (outcome == ModeTree::Outcome::exhausted) refute(end);
    if (outcome != ModeTree::Outcome::found) return;
    const Solution found = tree.solution(context_.project, context_.network);
    incumbent_.offer(*found.starts, UINT64_MAX, found.modes);
  }

  const Context& context_;
  Incumbent& incumbent_;
  Time horizon_;
  ModeTree forward_, backward_;
  bool is_forward_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_mode_tree_engine(const Context& context) {
  if (!context.has_choices()) return nullptr;
  auto forward = PackedProject::of(context.project, context.network, false);
  auto backward = PackedProject::of(context.project, context.network, true);
  if (!forward || !backward || forward->tasks.size() > tuning::most_tasks_if_parallel)
    return nullptr;
  const auto has_none = [](const PackedProject::Task& task) { return task.options == 0; };
  if (std::ranges::any_of(forward->tasks, has_none)) return nullptr;
  return std::make_unique<ModeTreeEngine>(context, std::move(*forward), std::move(*backward));
}

}  // namespace tauplus::solver
