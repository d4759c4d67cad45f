#include "solver/relaxation/quick_weights.hpp"

#include <algorithm>
#include <vector>

#include "solver/relaxation/tuning.hpp"

namespace tauplus::solver {

Weights rounded_requests(const Weights& resource, std::span<const Time> lengths) {
  const Amount capacity = resource.capacity;
  Weights best = resource;
  Weights trial = resource;
  double best_load = best.load(lengths);
  const auto consider = [&](Amount new_capacity, const auto& round) {
    trial.capacity = new_capacity;
    std::transform(resource.of.begin(), resource.of.end(), trial.of.begin(), round);
    if (const double load = trial.load(lengths); load > best_load) {
      best_load = load;
      std::swap(best, trial);
    }
  };
  for (Amount k = 1; k <= tuning::most_rounding_parts; ++k) {
    consider(k * (k + 1), [&](Amount request) {
      const Amount parts = (k + 1) * request / capacity;
      return parts * capacity == (k + 1) * request ? parts * k : parts * (k + 1);
    });
  }
  // Requests below `small` are dropped, and those that leave room for only such take everything.
  const Amount step = std::max<Amount>(1, capacity / 2 / tuning::rounding_cut_offs);
  for (Amount small = capacity / 2; small > 1; small -= step) {
    consider(capacity, [&](Amount request) {
      if (request < small) return Amount{0};
      return request > capacity - small ? capacity : request;
    });
  }
  return best;
}

Weights long_clique(const BitMatrix& overlapping, std::span<const Time> lengths) {
  const std::size_t size = lengths.size();
  // The length that taking an activity would rule out, among those still open.
  std::vector<Time> rivals(size);
  const auto for_each_rival = [&](std::size_t i, const auto& visit) {
    for (std::size_t w = 0; w < overlapping.words(); ++w) {
      for (std::uint64_t bits = overlapping.row(i)[w]; bits != 0; bits &= bits - 1) {
        visit(64 * w + std::countr_zero(bits));
      }
    }
  };
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < size; ++i) {
    if (lengths[i] > 0) open.push_back(i);
    for_each_rival(i, [&](std::size_t j) { rivals[i] += lengths[j]; });
  }
  Weights clique{std::vector<Amount>(size), 1};
  while (!open.empty()) {
    const std::size_t taken = *std::min_element(open.begin(), open.end(), [&](auto a, auto b) {
      return Work{rivals[a]} * lengths[b] < Work{rivals[b]} * lengths[a];
    });
    clique.of[taken] = 1;
    std::erase_if(open, [&](std::size_t i) {
      if (!overlapping.test(taken, i)) return i == taken;
      for_each_rival(i, [&](std::size_t j) { rivals[j] -= lengths[i]; });
      return true;
    });
  }
  return clique;
}

}  // namespace tauplus::solver
