#pragma once

#include "solver/engine.hpp"

namespace tauplus::solver {

/// SPMT1 and, for Algorithm::tabu, the paper's tabu search from its sequence. Its steps are passes.
/// Each run begins anew.
class PaperEngine : public Engine {
 public:
  explicit PaperEngine(const Context& context) : context_(context) {}
  std::uint64_t run(const Allowance& allowance) override;

 private:
  const Context& context_;
};

}  // namespace tauplus::solver
