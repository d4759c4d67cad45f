#pragma once

#include <cstddef>
#include <cstdint>

#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"

namespace tauplus::generator {

struct ProfileDraw {
  std::size_t number = 0;
  /// How many times the automatic horizon is doubled.
  std::size_t doublings = 0;
  /// From 0 to 1: how far the lowest steps of the capacities are lifted towards the base's, and how
  /// much rarer their drops are.
  double easing = 0;
};

/// Throws Error if the recipe has a section for a resource that the base lacks.
void check_named_resources(const Recipe& recipe, const Instance& base);

/// Whether easing changes anything.
bool can_ease(const Variation& capacity);

/// The base with a horizon, and with its capacities and the requests of all its modes varied.
Draft draw_profiles(const Base& base, const Recipe& recipe, std::uint64_t seed,
                    const ProfileDraw& draw);

}  // namespace tauplus::generator
