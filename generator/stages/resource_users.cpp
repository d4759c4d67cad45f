#include "generator/stages/resource_users.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>

#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

/// ProGen adds requests until a running sum reaches the factor, and the sum's rounding errors leave
/// most of PSPLIB's instances one request above it. A sum with 40 binary digits, as Turbo Pascal's
/// has, gives the counts of j30, j60 and j120.
std::size_t progen_use_count(std::size_t users, std::size_t resources, double factor) {
  constexpr std::uint64_t one = std::uint64_t{1} << 62U;
  const auto rounded = [](std::uint64_t value) {
    const std::uint64_t unit = std::max<std::uint64_t>(std::bit_floor(value) >> 39U, 1);
    return (value + unit / 2) / unit * unit;
  };
  const std::size_t all = users * resources;
  std::size_t count = share_of(factor, all);
  if (count <= users) return count;
  const std::uint64_t step = rounded(one / all);
  const std::uint64_t target =
      rounded(static_cast<std::uint64_t>(factor * static_cast<double>(one)));
  count = users;
  for (std::uint64_t sum = rounded(one / resources); sum < target && count < all; ++count) {
    sum = rounded(sum + step);
  }
  return count;
}

/// Every activity gets one resource, and every resource one activity, as far as the factor allows.
std::vector<std::vector<std::size_t>> draw_covering_users(std::size_t activities,
                                                          std::size_t resources, double factor,
                                                          Random& random) {
  std::size_t left = share_of(factor, activities * resources);
  std::vector<bool> uses(activities * resources, false);
  const std::vector<std::size_t> first_users = shuffled_numbers(activities, random);
  const std::vector<std::size_t> first_used = shuffled_numbers(resources, random);
  for (std::size_t k = 0; k < std::max(activities, resources) && left > 0; ++k, --left) {
    const std::size_t j = k < activities ? first_users[k] : random.below(activities);
    const std::size_t r = k < resources ? first_used[k] : random.below(resources);
    uses[j * resources + r] = true;
  }
  std::vector<std::vector<std::size_t>> users(resources);
  for (const std::size_t pair : shuffled_numbers(uses.size(), random)) {
    if (!uses[pair] && left == 0) continue;
    if (!uses[pair]) --left;
    users[pair % resources].push_back(pair / resources);
  }
  return users;
}

}  // namespace

std::vector<std::size_t> shuffled_numbers(std::size_t count, Random& random) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  random.shuffle(numbers);
  return numbers;
}

std::vector<std::size_t> draw_use_counts(std::size_t users, std::size_t resources, double factor,
                                         Method method, Random& random) {
  std::size_t left = method == Method::progen ? progen_use_count(users, resources, factor)
                                              : share_of(factor, users * resources);
  // RanGen gives all users the same number, as nearly as the factor allows.
  const bool even = method == Method::rangen || left <= users;
  std::vector<std::size_t> counts(users, even ? left / users : 1);
  left -= users * counts[0];
  // ProGen draws among the free pairs of a user and a resource, and ProGen/max among the users.
  const std::size_t tickets = even || method == Method::progen_max ? 1 : resources - 1;
  const bool keeps_ticket = !even && method == Method::progen_max;
  std::vector<std::size_t> open;
  for (std::size_t user = 0; user < users; ++user) open.insert(open.end(), tickets, user);
  for (; left > 0; --left) {
    std::swap(open[random.below(open.size())], open.back());
    if (++counts[open.back()] == resources || !keeps_ticket) open.pop_back();
  }
  return counts;
}

std::vector<std::vector<std::size_t>> draw_users(std::size_t activities, std::size_t resources,
                                                 double factor, Method method, Random& random) {
  if (method == Method::none) return draw_covering_users(activities, resources, factor, random);
  const std::vector<std::size_t> counts =
      draw_use_counts(activities, resources, factor, method, random);
  std::vector<std::vector<std::size_t>> users(resources);
  for (std::size_t j = 0; j < activities; ++j) {
    const std::vector<std::size_t> order = shuffled_numbers(resources, random);
    for (std::size_t k = 0; k < counts[j]; ++k) users[order[k]].push_back(j);
  }
  return users;
}

}  // namespace tauplus::generator
