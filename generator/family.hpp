#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/config.hpp"
#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/support/parallel.hpp"

namespace tauplus {

/// One instance of a family, with what is known of it.
struct FamilyMember {
  Instance instance;
  /// Any schedule in it has passed the validator. The lower bound is the solver's, except under
  /// `guarantee: optimum`, so a later release may raise it.
  Solution solution;
  /// The base file's stem; empty for a base made from scratch.
  std::string base;
  std::uint64_t seed = 0;
  /// A value for each of Family::factors().
  std::vector<std::string> levels;
  /// Whether the status follows from `guarantee: optimum` or `infeasible`, and not from the solver.
  bool proved_by_construction = false;
  /// Set when the config's `solve` section ran: the SAT solver's conflicts.
  std::optional<std::uint64_t> conflicts;
  /// Proved too easily for solve.drop_proved_within, and so left out of the family's folder.
  bool dropped = false;
};

/// The instances that a config describes, each made on demand. Cheap to copy, and safe to use from
/// several threads. They are ordered by combination of factors, then base, then replicate.
class Family {
 public:
  /// Reads the bases and checks the targets; throws Error on either.
  Family(FamilyConfig config, Warnings& warnings);

  const FamilyConfig& config() const;
  std::size_t size() const;
  /// The keys of the factors.
  std::vector<std::string> factors() const;
  /// The files that instances derive from, each named by its stem.
  std::vector<const Instance*> bases() const;

  std::string name(std::size_t index) const;
  /// Throws Error, naming the setting at fault, if the config cannot be met. After a `stop` it
  /// may throw too, or the solution may be weaker than the config asks for.
  FamilyMember member(std::size_t index, const StopRequested& stop = {}) const;

 private:
  struct Plan;
  std::shared_ptr<const Plan> plan_;
};

}  // namespace tauplus
