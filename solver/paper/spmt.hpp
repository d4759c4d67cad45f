#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/deadline.hpp"
#include "solver/placement/free_capacity.hpp"
#include "solver/solve.hpp"

// The single path method with a tabu list, from H. Kusakabe and M. Nakamori, "A heuristic algorithm
// for extended model of RCPSP". docs/solver.md lists what we chose where the paper is silent.

namespace tauplus::solver {

/// Every activity once, the highest priority first.
using Sequence = std::vector<std::size_t>;

/// Throws Error unless the lags are acyclic and no `after` is negative.
void require_paper_model(const Instance& instance);

class Spmt {
 public:
  struct Outcome {
    bool feasible = false;
    /// The makespan, or the horizon times the fewest activities that a pass left unplaced.
    Time value = 0;
  };

  /// The instance must pass require_paper_model. All three must outlive this.
  Spmt(const Instance& instance, const SolveOptions& options, const Deadline& deadline);

  /// SPMT1, with the paper's two priority rules.
  Outcome construct();
  /// SPMT2, with one priority for all passes.
  Outcome evaluate(const Sequence& priority);

  /// Of the last pass, if it placed everything.
  Starts starts() const { return {starts_.begin(), starts_.end()}; }
  /// The order in which the last pass placed activities, followed by those that it did not.
  Sequence dispatch_sequence();
  std::uint64_t passes() const { return passes_; }
  /// Whether the time or the budget of passes has run out.
  bool exhausted() const;

  const std::vector<const Lag*>& lags_into(std::size_t activity) const { return into_[activity]; }
  /// The dummies, where the instance has them.
  std::optional<std::size_t> source() const { return source_; }
  std::optional<std::size_t> sink() const { return sink_; }

 private:
  static constexpr Period unplaced = -1;

  Outcome run(const Sequence& first, const Sequence& later);
  void set_priority(const Sequence& priority);
  std::size_t pass(std::size_t from);
  void place(std::size_t activity);
  bool is_ready(std::size_t activity) const;
  std::optional<std::size_t> choose_tabu() const;
  std::optional<std::size_t> choose_among_first() const;
  Period duration(std::size_t activity) const { return requests_.demand(activity).duration; }

  const Instance& instance_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  PackedRequests requests_;
  FreeCapacity free_;
  std::vector<std::vector<const Lag*>> into_, out_of_;
  std::optional<std::size_t> source_, sink_;

  /// Each activity's place in the priority, and in order_.
  std::vector<std::size_t> rank_, position_;
  /// While order_ is made: each activity's unlisted predecessors, and the ranks of those with none.
  std::vector<std::size_t> waiting_, heap_;
  /// The order in which a pass takes the activities under the current priority.
  Sequence order_;
  std::vector<Period> starts_;
  std::vector<std::vector<Period>> tabu_starts_;
  std::uint64_t passes_ = 0;
};

}  // namespace tauplus::solver
