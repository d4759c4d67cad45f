#pragma once

#include <filesystem>
#include <optional>

#include "formats/instance/instance_io.hpp"
#include "model/multi_mode.hpp"
#include "workflows/stated_modes.hpp"

namespace tauplus::campaign {

/// An instance as its file has it, and as the solvers get it. The two differ under a mode rule.
class Problem {
 public:
  Problem(const std::filesystem::path& file, const ReadOptions& options,
          std::optional<ModeRule> rule, Warnings& warnings);

  const MultiModeInstance& whole() const { return whole_; }
  const MultiModeInstance& posed() const { return fixed_ ? *fixed_ : whole_; }
  /// Set if what holds for posed() need not hold for whole(): bounds because other modes may do
  /// better, and schedules because the rule may overrun a budget.
  std::optional<ModeRule> rule() const { return rule_; }
  /// Those of posed() in whole(); empty if the solvers choose, or nobody can.
  const ModeChoice& fixed_modes() const { return fixed_modes_; }
  /// Whether the file may mean another instance, so that we do not call it infeasible.
  bool is_doubted() const { return !doubts_.empty(); }

 private:
  Warnings doubts_;
  MultiModeInstance whole_;
  std::optional<MultiModeInstance> fixed_;
  std::optional<ModeRule> rule_;
  ModeChoice fixed_modes_;
};

}  // namespace tauplus::campaign
