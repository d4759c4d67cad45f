#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "model/indicators.hpp"
#include "workflows/campaign/family.hpp"
#include "workflows/campaign/run_store.hpp"

namespace tauplus::campaign {

struct Bound {
  /// The value of a lower bound that rules out every schedule.
  static constexpr Time no_schedule = std::numeric_limits<Time>::max();

  std::optional<Time> value;
  /// A solver's name, "witness", "earlier report", "critical path" or "relaxation".
  std::string by;
};

struct InstanceResults {
  Member member;
  std::vector<Indicator> indicators;
  /// By solver, then by seed, with refuted claims marked. Only failed runs keep their starts.
  std::vector<Run> runs;
  /// The best schedule that the validator has passed for the instance as its file has it.
  Bound upper;
  Starts best_starts;
  ModeChoice best_modes;
  /// What our own solvers proved, and what outside ones claim, which cannot be checked. Neither
  /// comes from a solver that was caught out anywhere in the campaign.
  Bound lower, claimed;
  /// Set if a rule fixed the modes. What our solvers then prove is `lower_in_modes`, not `lower`.
  std::optional<ModeRule> mode_rule;
  Bound lower_in_modes;
  /// The best schedule for the instance as the solvers got it. It refutes their claims.
  Bound posed_upper;
  bool doubted = false;

  /// The best makespan found here or published.
  std::optional<Time> best_known() const;
  /// What gaps are measured from: the same, unless the rule's modes gain by overrunning a budget.
  std::optional<Time> reference() const;
  /// In per cent; the run must be solved.
  double gap(const Run& run) const;
  /// What `lower` and `upper` add up to.
  Status status() const;
};

struct Results {
  std::vector<std::string> solvers;
  std::vector<InstanceResults> instances;
};

/// Reads every stored run and sets the runs of each instance against each other. The solvers of
/// `order` come first.
Results gather_results(const Family& family, const std::filesystem::path& output,
                       const std::vector<std::string>& order, std::size_t threads,
                       Warnings& warnings);

}  // namespace tauplus::campaign
