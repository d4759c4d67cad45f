#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/config.hpp"
#include "model/instance.hpp"
#include "model/multi_mode.hpp"
#include "model/released_members.hpp"
#include "model/schedule.hpp"
#include "model/support/parallel.hpp"

namespace tauplus {

namespace generator {
struct Recipe;
}

/// One instance of a family, with what is known of it.
struct FamilyMember {
  /// The whole instance, with its modes and budgets if it has any.
  MultiModeInstance general() const {
    return multi_mode ? *multi_mode : MultiModeInstance(instance);
  }

  /// If `multi_mode` is set, this is only that instance with its modes fixed: to the schedule's, or
  /// else to the shortest ones. Its meta then has "fixed_modes": true.
  Instance instance;
  /// Any schedule in it has passed the validator. The lower bound is the solver's, except under
  /// `guarantee: optimum` and `hidden_optimum`, so a later release may raise it. It speaks of
  /// general(), over all modes.
  Solution solution;
  /// The base file's stem; empty for a base made from scratch.
  std::string base;
  std::uint64_t seed = 0;
  /// A value for each of Family::factors().
  std::vector<std::string> levels;
  /// Whether the status follows from the guarantee, and not from the solver.
  bool proved_by_construction = false;
  /// Set when the config's `solve` section ran: the SAT solver's conflicts.
  std::optional<std::uint64_t> conflicts;
  /// Proved too easily for solve.drop_proved_within, and so left out of the family's folder.
  bool dropped = false;
  /// "train", "validation" or "test"; empty if the config has no `splits`.
  std::string split = {};
  /// Under `guarantee: hidden_optimum`, activities of which no two can overlap and whose shortest
  /// durations add up to the optimum. If it is empty there, the optimum is the critical path.
  std::vector<std::size_t> chain = {};
  /// Where the instance is not what the config asked for: "KEY: what differs", a line each.
  Warnings warnings = {};
  /// Set if the instance has modes or budgets.
  std::optional<MultiModeInstance> multi_mode = std::nullopt;
};

template <>
inline constexpr auto released_members<FamilyMember> =
    std::tuple(&FamilyMember::instance, &FamilyMember::solution, &FamilyMember::base,
               &FamilyMember::seed, &FamilyMember::levels, &FamilyMember::proved_by_construction,
               &FamilyMember::conflicts, &FamilyMember::dropped);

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
  /// The files that instances derive from, each named by its stem. Of a base that keeps its modes,
  /// bases() has the shortest ones only, and general_bases() has all.
  std::vector<const Instance*> bases() const;
  std::vector<MultiModeInstance> general_bases() const;
  /// Whether the config has `splits`.
  bool has_splits() const;

  std::string name(std::size_t index) const;
  /// Throws Error, naming the setting at fault, if the config cannot be met. After a `stop` it
  /// may throw too, or the solution may be weaker than the config asks for.
  FamilyMember member(std::size_t index, const StopRequested& stop = {}) const;

  /// One of the config's instances by any number: past size(), the replicates go on. Its solution
  /// has only what the guarantee gives, and its network may repeat another's.
  FamilyMember draw(std::uint64_t number) const;
  /// For the generator's own use.
  const generator::Recipe& recipe_of_draw(std::uint64_t number) const;

  /// The same config and bases, with these members in place of its own, as evolution leaves it.
  /// Their `levels` go on with a value for each of `columns`, which follow the factors.
  Family with_members(std::vector<FamilyMember> members, std::vector<std::string> columns) const;
  bool has_given_members() const { return given_ != nullptr; }

 private:
  struct Plan;
  struct Given {
    std::vector<FamilyMember> members;
    std::vector<std::string> columns;
  };

  std::shared_ptr<const Plan> plan_;
  std::shared_ptr<const Given> given_;
};

}  // namespace tauplus
