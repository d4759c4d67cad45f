#include "solver/exact/sat_solver.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <mutex>
#include <sstream>

namespace tauplus::solver {

struct SatSolver::Engine : CaDiCaL::Terminator, CaDiCaL::Learner {
  bool terminate() override { return deadline->passed(); }
  bool learning(int /*size*/) override {
    ++learned;
    return false;
  }
  void learn(int /*literal*/) override {}

  void declare(int variables) {
#if defined(CADICAL_MAJOR) && CADICAL_MAJOR >= 3
    cadical.resize(variables);
#else
    cadical.reserve(variables);
#endif
  }

  /// Turns the constants into a variable that is fixed to true.
  Literal plain(Literal literal) {
    if (literal != always && literal != never) return literal;
    if (truth == 0) {
      truth = cadical.vars() + 1;
      declare(truth);
      cadical.add(truth);
      cadical.add(0);
    }
    return literal == always ? truth : -truth;
  }

  const Deadline* deadline = nullptr;
  std::uint64_t learned = 0;
  Literal truth = 0;
  CaDiCaL::Solver cadical;
};

SatSolver::SatSolver(std::FILE* proof) {
  // CaDiCaL's constructor writes to a table of options that all its solvers share.
  static std::mutex construction;
  const std::scoped_lock lock(construction);
  engine_ = std::make_unique<Engine>();
  CaDiCaL::Solver& cadical = engine_->cadical;
  cadical.set("quiet", 1);
  // Lucky guesses would override the preferred phases.
  cadical.set("lucky", 0);
  // CaDiCaL 3 would add variables of its own among ours. Older releases ignore the option.
  cadical.set("factor", 0);
  if (proof != nullptr) {
    cadical.set("binary", 0);
    cadical.trace_proof(proof, "proof");
  }
  cadical.connect_terminator(engine_.get());
  cadical.connect_learner(engine_.get());
}

SatSolver::~SatSolver() = default;

bool SatSolver::load(const Formula& formula, const Deadline& deadline) {
  engine_->declare(formula.variables());
  std::size_t count = 0;
  for (const Literal literal : formula.literals()) {
    if (literal == 0 && ++count % 4096 == 0 && deadline.passed()) return false;
    engine_->cadical.add(literal);
  }
  return true;
}

void SatSolver::require(Literal literal) {
  const Literal plain = engine_->plain(literal);
  engine_->cadical.add(plain);
  engine_->cadical.add(0);
}

void SatSolver::prefer(Literal literal) {
  if (literal != always && literal != never) engine_->cadical.phase(literal);
}

SatSolver::Answer SatSolver::solve(std::span<const Literal> assumptions,
                                   std::uint64_t conflict_limit, const Deadline& deadline) {
  for (const Literal literal : assumptions) engine_->plain(literal);
  for (const Literal literal : assumptions) engine_->cadical.assume(engine_->plain(literal));
  engine_->deadline = &deadline;
  engine_->cadical.limit("conflicts",
                         conflict_limit > INT_MAX ? -1 : static_cast<int>(conflict_limit));
  const int code = engine_->cadical.solve();
  if (code == 10) return Answer::satisfiable;
  return code == 20 ? Answer::unsatisfiable : Answer::unknown;
}

bool SatSolver::is_true(Literal literal) const {
  return engine_->cadical.val(literal) > 0;
}

bool SatSolver::was_needed(Literal assumption) const {
  return engine_->cadical.failed(assumption);
}

std::uint64_t SatSolver::conflicts() const {
  return engine_->learned;
}

}  // namespace tauplus::solver
