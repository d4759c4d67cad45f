#pragma once

#include <cstdint>
#include <memory>

#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"
#include "solver/incumbent.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

/// Closes the gap between the incumbent's bounds with one incremental SAT solver.
class Prover {
 public:
  /// `encoding` holds all schedules that end by `end`, and `end` is either the sufficient horizon
  /// or just before the incumbent's makespan. The incumbent must outlive this.
  Prover(const Project& project, Encoding encoding, Time end, Incumbent& incumbent);

  /// Goes on until the incumbent is settled, the conflicts are spent or the deadline passes.
  /// Returns the conflicts that it used.
  std::uint64_t run(std::uint64_t conflicts, const Deadline& deadline);

  Time encoded_end() const { return encoded_end_; }
  std::size_t clauses() const { return encoding_.formula().clauses(); }

 private:
  SatSolver::Answer ask(Time end, std::uint64_t conflicts, const Deadline& deadline);
  void follow_incumbent();
  void probe_lower_bound(const Deadline& deadline);

  std::size_t size_;
  Encoding encoding_;
  Incumbent& incumbent_;
  std::unique_ptr<SatSolver> sat_;
  Time encoded_end_;
  /// The solver's clauses admit only schedules that end by this time.
  Time end_;
  /// The conflicts for one question, and the solver's count at which this run ends.
  std::uint64_t round_ = tuning::first_round;
  std::uint64_t stop_at_ = 0;
};

}  // namespace tauplus::solver
