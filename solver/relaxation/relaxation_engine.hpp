#pragma once

#include <cstdint>

#include "solver/engine.hpp"

namespace tauplus::solver {

/// Raises the lower bound by the preemptive relaxation, once. It sizes its own effort, as a share
/// of the search's limits that grows with the gap, and charges nothing.
class RelaxationEngine : public Engine {
 public:
  explicit RelaxationEngine(const Context& context) : context_(context) {}

  std::uint64_t run(const Allowance& allowance) override;

 private:
  const Context& context_;
  bool has_run_ = false;
};

}  // namespace tauplus::solver
