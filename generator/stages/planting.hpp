#pragma once

#include <cstdint>
#include <optional>

#include "formats/text/source.hpp"
#include "generator/stages/profiles.hpp"
#include "generator/stages/shortfall.hpp"

namespace tauplus::generator {

struct Derived {
  /// With no name or meta, and in the witness's modes.
  Draft draft;
  /// What the guarantee promises: a witness, an optimum or a proof.
  Solution known = {};
  /// These two are as in FamilyMember.
  std::vector<std::size_t> chain = {};
  Warnings warnings = {};
  /// For a hidden optimum: above 1 if the witness's load, or the scarcity of the resources, is so
  /// far from the wanted one that another network is worth a try.
  double misfit = 0;
};

/// One draw of everything but the base.
struct Attempt {
  ProfileDraw profiles;
  /// For each search in a cycle structure.
  std::size_t search_effort = 0;
  /// If the placement fails or ends too late, search over the whole project.
  bool whole_search = false;
  /// Loosen the lags of a cycle structure that gets no schedule.
  bool break_cycles = false;
  /// Fit the conflict of `guarantee: infeasible` to a witness, and not the witness to it.
  bool core_in_witness = false;
  /// That witness runs one activity at a time.
  bool serial = false;
};

/// The one draw of `guarantee: none`.
Derived unplanted(const Base& base, const Recipe& recipe, std::uint64_t seed);

/// None if the draw misses the guarantee; `shortfall` then says how, and steers later draws.
std::optional<Derived> plant(const Base& base, const Recipe& recipe, std::uint64_t seed,
                             const Attempt& attempt, Shortfall& shortfall);

}  // namespace tauplus::generator
