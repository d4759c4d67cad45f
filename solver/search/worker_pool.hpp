#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "solver/search/worker.hpp"

namespace tauplus::solver {

/// Runs the heuristic search on several threads. They work apart and exchange their best plans
/// between stages only, so that a seed and a number of schedules decide the result.
class WorkerPool : public Engine {
 public:
  /// The problem and the incumbent must outlive this.
  WorkerPool(const Problem& problem, Incumbent& incumbent, std::uint64_t seed, std::size_t threads);

  /// Begins later searches from these starts and modes, which need not be valid. Modes that are
  /// not given are drawn. Costs up to two schedules.
  void start_from(const Starts& starts, const ModeChoice& modes, const Allowance& allowance);
  /// Searches until the allowance, which all threads share, is spent or the lower bound is met.
  std::uint64_t run(const Allowance& allowance) override;
  /// The same with one thread fewer, which must leave at least one.
  void run_beside_another(const Allowance& allowance);

 private:
  using Stage = std::function<std::optional<Plan>(Worker&)>;
  void search(const Allowance& allowance, std::size_t threads);
  void run_stage(const Allowance& allowance, std::size_t count, const Stage& stage);
  void keep(const Plan& plan);

  const Problem& problem_;
  Incumbent& incumbent_;
  std::atomic<std::uint64_t> met_bound_at_ = UINT64_MAX;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::optional<Plan> best_;
};

}  // namespace tauplus::solver
