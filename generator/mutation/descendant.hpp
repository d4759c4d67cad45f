#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/family.hpp"
#include "generator/mutation/evolution_recipe.hpp"

namespace tauplus::generator {

/// All that it takes, beside the config, to make an evolved instance again without a solver.
struct Lineage {
  /// The number of Family::draw.
  std::uint64_t ancestor = 0;
  /// The seed of each step that was kept.
  std::vector<std::uint32_t> steps;
  /// A schedule, if one is known, and a proved lower bound.
  Solution known = {};
};

/// A family's instance after some small steps.
class Descendant {
 public:
  /// The ancestor itself.
  Descendant(const Family& family, const EvolutionRecipe& evolution, std::uint64_t ancestor);
  /// Throws Error if the lineage is not one of this family.
  Descendant(const Family& family, const EvolutionRecipe& evolution, const Lineage& lineage);

  const MultiModeInstance& instance() const { return instance_; }
  const Lineage& lineage() const { return lineage_; }
  /// That of the known schedule.
  std::optional<Time> makespan() const;

  /// After one step of one to three changes. None if that changes nothing or breaks a limit of the
  /// config. The guarantee is in doubt until secure_guarantee() has said yes.
  std::optional<Descendant> child(std::uint32_t seed) const;
  /// Finds a witness anew, or checks that the ancestor's proof still holds.
  bool secure_guarantee();
  /// Takes note of a valid schedule and a proved bound, where they beat the known ones.
  void learn(const Solution& found);

  /// As a member of the evolved family, with the ancestor's levels.
  FamilyMember member(const std::string& name) const;

 private:
  struct Ancestry;

  std::optional<MultiModeInstance> changed(std::uint32_t seed) const;

  std::shared_ptr<const Ancestry> ancestry_;
  MultiModeInstance instance_;
  Lineage lineage_;
};

}  // namespace tauplus::generator
