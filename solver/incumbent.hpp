#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "solver/deadline.hpp"
#include "solver/modes/project.hpp"
#include "solver/solve.hpp"

namespace tauplus::solver {

/// All that one call of solve has established so far. Every algorithm reports to it, from any
/// thread.
class Incumbent {
 public:
  /// The options and the deadline must outlive this.
  Incumbent(Project project, const SolveOptions& options, const Deadline& deadline)
      : project_(std::move(project)), options_(options), deadline_(deadline) {}

  /// Keeps a valid schedule if it is shorter than the best, or as short with a lower `rank`.
  /// Threads rank their finds so that the winner does not depend on which came first.
  void offer(const Starts& starts, std::uint64_t rank = UINT64_MAX, const ModeChoice& modes = {});
  /// No schedule ends before `bound`.
  void raise_bound(Time bound);
  void prove_infeasible();
  /// Adds to the totals, and reports progress when a report is due.
  void count(std::uint64_t schedules, std::uint64_t conflicts = 0);
  void note(std::string text);

  std::optional<Starts> starts() const;
  /// Those of the best schedule; empty for a plain project.
  ModeChoice modes() const;
  std::optional<Time> makespan() const;
  Time lower_bound() const;
  /// Whether optimality or infeasibility is proved.
  bool is_settled() const;
  SolveResult result() const;

 private:
  void report();

  Project project_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  mutable std::mutex guard_;
  SolveResult result_;
  std::optional<Time> makespan_;
  /// That with which the best schedule was offered.
  std::uint64_t rank_ = 0;
  Time bound_ = 0;
  bool infeasible_ = false;
  double reported_at_ = 0;
};

}  // namespace tauplus::solver
