#include "solver/search/team.hpp"

#include <algorithm>

#include "solver/search/annealing.hpp"
#include "solver/search/evolution.hpp"

namespace tauplus::solver {

Team::Team(const Problem& problem, Incumbent& incumbent, std::uint64_t seed, std::size_t threads)
    : problem_(problem), incumbent_(incumbent), workers_(threads) {
  // Each is made by a thread of its own, which keeps their memory in separate cache lines.
  parallel_for(threads, threads, [&](std::size_t number) {
    workers_[number] = std::make_unique<Worker>(problem, incumbent, met_bound_at_, seed, number);
  });
}

void Team::keep(const Plan& plan) {
  const auto rank = [](const Plan& p) { return std::pair(p.total_lateness > 0, p.cost); };
  if (!best_ || rank(plan) <= rank(*best_)) best_ = plan;
}

void Team::start_from(const Starts& starts, const Allowance& allowance) {
  Worker& worker = *workers_.front();
  worker.adopt(incumbent_.makespan(), incumbent_.lower_bound());
  worker.begin(allowance);
  Plan plan(problem_);
  worker.imitate(starts, plan);
  if (worker.build(plan, Direction::forward)) keep(plan);
  std::fill(plan.releases.begin(), plan.releases.end(), 0);
  if (worker.build(plan, Direction::forward)) keep(plan);
  worker.flush();
}

void Team::run_stage(const Allowance& allowance, const Stage& stage) {
  if (incumbent_.is_settled() || allowance.deadline.passed()) return;
  const std::size_t count = workers_.size();
  for (auto& worker : workers_) worker->adopt(incumbent_.makespan(), incumbent_.lower_bound());
  std::vector<std::optional<Plan>> found(count);
  parallel_for(count, count, [&](std::size_t number) {
    Allowance part = allowance;
    if (part.schedules) {
      part.schedules = *part.schedules / count + (number < *part.schedules % count ? 1 : 0);
    }
    workers_[number]->begin(part);
    found[number] = stage(*workers_[number]);
    workers_[number]->flush();
  });
  for (const auto& plan : found) {
    if (plan) keep(*plan);
  }
}

void Team::search(const Allowance& allowance) {
  // Evolution finds the shorter schedules. Annealing adds deliberate delays and mends late lags.
  constexpr double evolution_share = 0.95;
  Allowance first{allowance.deadline.share(allowance.schedules ? 1 : evolution_share),
                  allowance.schedules};
  std::optional<std::uint64_t> rest;
  if (allowance.schedules) {
    rest = static_cast<std::uint64_t>(static_cast<double>(*allowance.schedules) *
                                      (1 - evolution_share));
    first.schedules = *allowance.schedules - *rest;
  }
  std::vector<Plan> seeds;
  if (best_) seeds.push_back(*best_);
  run_stage(first, [&](Worker& worker) { return evolve(worker, seeds); });
  run_stage({allowance.deadline.share(1), rest}, [&](Worker& worker) -> std::optional<Plan> {
    return best_ ? anneal(worker, *best_) : evolve(worker, {});
  });
}

}  // namespace tauplus::solver
