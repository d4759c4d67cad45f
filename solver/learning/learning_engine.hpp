#pragma once

#include <cstdint>
#include <optional>

#include "solver/engine.hpp"
#include "solver/learning/learning_search.hpp"

namespace tauplus::solver {

/// Closes the gap between the incumbent's bounds from both sides. One LearningSearch looks for a
/// shorter schedule, and another refutes makespans just above the lower bound.
class LearningEngine : public Engine {
 public:
  explicit LearningEngine(const Context& context) : context_(context) {}

  /// Does nothing without a schedule, with a choice of modes, or if the tables would be too large.
  std::uint64_t run(const Allowance& allowance) override;
  /// False before the first run, and while runs do nothing.
  bool is_searching() const { return descent_.has_value(); }

 private:
  using Outcome = LearningSearch::Outcome;

  void prepare(std::optional<LearningSearch>& search, Time end);
  Outcome ask(LearningSearch& search, Time end, std::uint64_t conflicts, const Deadline& deadline);
  void probe(std::uint64_t conflicts, const Deadline& deadline);

  const Context& context_;
  std::optional<LearningSearch> descent_, probe_;
  /// The end that probe_ was made for, and how far above the bound the next one lies.
  Time probed_end_ = 0, leap_ = 0;
  /// In all, and in probes.
  std::uint64_t conflicts_ = 0, probe_conflicts_ = 0;
};

}  // namespace tauplus::solver
