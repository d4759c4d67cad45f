#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "solver/engine.hpp"
#include "solver/exact/prover.hpp"

namespace tauplus::solver {

/// The bytes that a formula may take: the memory limit, or in `automatic` what the time is worth.
std::size_t encoding_limit(const Context& context);

/// Keeps a Prover whose formula suits the incumbent, and runs it.
class SatEngine : public Engine {
 public:
  explicit SatEngine(const Context& context) : context_(context) {}

  std::uint64_t run(const Allowance& allowance) override;
  /// False before the first run, and while the formula is too large.
  bool has_formula() const { return prover_.has_value(); }
  double seconds_to_free() const;

 private:
  void encode(const Deadline& deadline);

  const Context& context_;
  std::optional<Prover> prover_;
  /// The formula for the schedules that end by this time was too large.
  Time declined_end_ = INT64_MAX;
};

}  // namespace tauplus::solver
