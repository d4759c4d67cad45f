#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/learning/trail.hpp"

namespace tauplus::solver {

/// Learned clauses, each a list of bounds of which one must hold, with two of them watched.
class ClauseStore {
 public:
  explicit ClauseStore(const Trail& trail) : watches_(trail.bound_count()) {}

  /// Returns its number. The first two bounds must be the last to have failed. A clause that
  /// spans few `levels` of decisions is kept longer.
  std::int32_t add(const Trail& trail, std::span<const Bound> bounds, std::int32_t levels);
  /// The clause's bounds, for a reason. That counts as a use.
  std::span<const Bound> use(std::int32_t clause) {
    clauses_[clause].used_at = added_;
    return bounds_of(clauses_[clause]);
  }
  std::size_t size() const { return clauses_.size(); }

  /// Sets what the clauses imply after this change. False if the trail refuses a bound.
  bool propagate(Trail& trail, const Trail::Change& change);
  /// Drops half of the clauses, and renumbers the rest. Only at level 0, with all propagated.
  void forget(const Trail& trail);

 private:
  struct Clause {
    std::uint32_t first = 0, size = 0;
    std::int32_t levels = 0;
    std::uint64_t used_at = 0;
  };
  struct Watch {
    std::int32_t clause = 0;
    /// Another of its bounds. While that holds, the clause need not be read.
    Bound blocker;
  };

  std::span<Bound> bounds_of(const Clause& clause) { return {&bounds_[clause.first], clause.size}; }
  void watch(const Trail& trail, std::int32_t clause);
  bool visit(Trail& trail, Bound failed);

  std::vector<Bound> bounds_;
  std::vector<Clause> clauses_;
  /// By the number of the bound that makes a watched one fail.
  std::vector<std::vector<Watch>> watches_;
  std::uint64_t added_ = 0;
};

}  // namespace tauplus::solver
