#pragma once

#include <cstddef>
#include <vector>

#include "generator/settings/recipe.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

std::vector<std::size_t> shuffled_numbers(std::size_t count, Random& random);

/// How many of the resources each user, an activity or a mode, needs. Each gets one, as far as the
/// factor allows, and the methods differ in how they spread the rest.
std::vector<std::size_t> draw_use_counts(std::size_t users, std::size_t resources, double factor,
                                         Method method, Random& random);

/// For each resource, the activities that use it.
std::vector<std::vector<std::size_t>> draw_users(std::size_t activities, std::size_t resources,
                                                 double factor, Method method, Random& random);

}  // namespace tauplus::generator
