#include "solver/bounds/distances.hpp"

#include <algorithm>

#include "solver/bounds/clashes.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

/// Longer distances are cut to this, which only weakens them, so that sums stay within 32 bits.
constexpr std::int32_t longest_distance = 1 << 28;

std::int32_t cut_distance(Time length) {
  return static_cast<std::int32_t>(
      std::clamp<Time>(length, Distances::unrelated, longest_distance));
}

}  // namespace

Distances::Distances(std::size_t size) : size_(size), cells_(size * size, unrelated) {
  for (std::size_t j = 0; j < size; ++j) cells_[j * size + j] = 0;
}

/// Takes in the paths that reach `through` from `row` with this length and go on from there.
void Distances::extend_row(std::size_t row, std::int32_t length, std::size_t through) {
  if (length <= unrelated) return;
  std::int32_t* to = cells_.data() + row * size_;
  const std::int32_t* onward = cells_.data() + through * size_;
  for (std::size_t j = 0; j < size_; ++j) {
    const std::int32_t path = std::min(length + onward[j], longest_distance);
    to[j] = std::max(to[j], onward[j] == unrelated ? unrelated : path);
  }
}

std::optional<Distances> Distances::of_lags(const LagNetwork& network, const Deadline& deadline) {
  const std::size_t size = network.size();
  if (size > tuning::most_activities_for_matrix) return std::nullopt;
  Distances distances(size);
  for (std::size_t j = 0; j < size; ++j) {
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      std::int32_t& cell = distances.cells_[j * size + arc.to];
      cell = std::max(cell, cut_distance(arc.length));
    }
  }
  // Floyd and Warshall. Going against the arcs keeps most rows unrelated to the middle activity.
  for (std::size_t left = size; left > 0; --left) {
    const std::size_t middle = network.order()[left - 1];
    if (deadline.passed()) return std::nullopt;
    for (std::size_t row = 0; row < size; ++row) {
      if (row != middle) distances.extend_row(row, distances(row, middle), middle);
    }
  }
  return distances;
}

bool Distances::order_clashing_pairs(const Instance& instance, const Deadline& deadline) {
  const Clashes clash(instance);
  const Distances& distance = *this;
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t first = 0; first < size_ && !deadline.passed(); ++first) {
      const std::int32_t length = cut_distance(instance.activity(first).duration);
      for (std::size_t second = 0; second < size_; ++second) {
        const std::int32_t known = distance(first, second);
        if (first == second || known == unrelated || known >= length ||
            known <= -instance.activity(second).duration || !clash(first, second)) {
          continue;
        }
        if (length + distance(second, first) > 0) return false;
        for (std::size_t row = 0; row < size_; ++row) {
          if (distance(row, first) == unrelated) continue;
          const std::int32_t path = cut_distance(Time{distance(row, first)} + length);
          if (path > distance(row, second)) extend_row(row, path, second);
        }
        ordered_.emplace_back(first, second);
        changed = true;
      }
    }
  }
  return true;
}

}  // namespace tauplus::solver
