#include "solver/search/worker_pool.hpp"

#include <algorithm>

#include "solver/search/annealing.hpp"
#include "solver/search/evolution.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

WorkerPool::WorkerPool(const Problem& problem, Incumbent& incumbent, std::uint64_t seed,
                       std::size_t threads)
    : problem_(problem), incumbent_(incumbent), workers_(threads) {
  // Each is made by a thread of its own, which keeps their memory in separate cache lines.
  parallel_for(threads, threads, [&](std::size_t number) {
    workers_[number] = std::make_unique<Worker>(problem, incumbent, met_bound_at_, seed, number);
  });
}

void WorkerPool::keep(const Plan& plan) {
  const auto rank = [](const Plan& p) { return std::pair(!p.is_valid, p.cost); };
  if (!best_ || rank(plan) <= rank(*best_)) best_ = plan;
}

void WorkerPool::start_from(const Starts& starts, const ModeChoice& modes,
                            const Allowance& allowance) {
  Worker& worker = *workers_.front();
  worker.adopt(incumbent_.makespan(), incumbent_.lower_bound());
  worker.begin(allowance);
  Plan plan(problem_);
  if (modes.empty()) {
    problem_.modes().draw(plan.modes, worker.random());
  } else {
    problem_.modes().set_all(plan.modes, modes);
  }
  worker.list_by_starts(starts, plan);
  if (worker.build(plan, Direction::forward)) keep(plan);
  std::fill(plan.releases.begin(), plan.releases.end(), 0);
  if (worker.build(plan, Direction::forward)) keep(plan);
  worker.flush();
}

void WorkerPool::run_stage(const Allowance& allowance, std::size_t count, const Stage& stage) {
  if (incumbent_.is_settled() || allowance.deadline.passed()) return;
  for (auto& worker : workers_) worker->adopt(incumbent_.makespan(), incumbent_.lower_bound());
  std::vector<std::optional<Plan>> found(count);
  parallel_for(count, count, [&](std::size_t number) {
    Allowance part = allowance;
    if (part.steps) {
      part.steps = *part.steps / count + (number < *part.steps % count ? 1 : 0);
    }
    workers_[number]->begin(part);
    found[number] = stage(*workers_[number]);
    workers_[number]->flush();
  });
  for (const auto& plan : found) {
    if (plan) keep(*plan);
  }
}

std::uint64_t WorkerPool::run(const Allowance& allowance) {
  search(allowance, workers_.size());
  return allowance.steps.value_or(0);
}

void WorkerPool::run_beside_another(const Allowance& allowance) {
  search(allowance, workers_.size() - 1);
}

void WorkerPool::search(const Allowance& allowance, std::size_t threads) {
  using tuning::evolution_share;
  Allowance first{allowance.deadline.share(allowance.steps ? 1 : evolution_share), allowance.steps};
  std::optional<std::uint64_t> rest;
  if (allowance.steps) {
    rest =
        static_cast<std::uint64_t>(static_cast<double>(*allowance.steps) * (1 - evolution_share));
    first.steps = *allowance.steps - *rest;
  }
  std::vector<Plan> seeds;
  if (best_) seeds.push_back(*best_);
  run_stage(first, threads, [&](Worker& worker) { return evolve(worker, seeds); });
  run_stage({allowance.deadline.share(1), rest}, threads,
            [&](Worker& worker) -> std::optional<Plan> {
              return best_ ? anneal(worker, *best_) : evolve(worker, {});
            });
}

}  // namespace tauplus::solver
