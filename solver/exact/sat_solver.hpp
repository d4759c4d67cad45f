#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <span>

#include "solver/deadline.hpp"
#include "solver/exact/formula.hpp"

namespace tauplus::solver {

/// CaDiCaL behind calls that cannot misuse it, since misuse aborts the process.
class SatSolver {
 public:
  enum class Answer { satisfiable, unsatisfiable, unknown };

  /// With `proof`, which must outlive this, a DRAT proof is written to it as text.
  explicit SatSolver(std::FILE* proof = nullptr);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  /// False if the deadline passed first; the solver is then of no use.
  bool load(const Formula& formula, const Deadline& deadline);
  /// Literals may be constants, here and in `prefer` and `solve`.
  void require(Literal literal);
  void prefer(Literal literal);

  Answer solve(std::span<const Literal> assumptions, std::uint64_t conflict_limit,
               const Deadline& deadline);
  /// After `satisfiable`.
  bool is_true(Literal literal) const;
  /// After `unsatisfiable`: whether the proof needed this assumption.
  bool was_needed(Literal assumption) const;
  /// Clauses learned so far, one for nearly every conflict.
  std::uint64_t conflicts() const;

 private:
  struct Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace tauplus::solver
