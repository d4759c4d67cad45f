#include <algorithm>
#include <cmath>

#include "formats/drawing/layered/slots.hpp"

namespace tauplus::drawing::layered {
namespace {

constexpr double node_clearance = 1.8;
constexpr double lane_clearance = 1.4;
/// Where there is room, the clearances grow up to so many times.
constexpr double widest_spread = 3.2;

/// By slot: its least distance from the top of its column. Returns the longest column's length.
double stack_columns(const Slots& slots, double node_height, double spread,
                     std::vector<double>& stacked, std::vector<double>& lengths) {
  lengths.clear();
  for (const auto& column : slots.columns) {
    double top = 0;
    for (const std::size_t slot : column) {
      const double half =
          slots.is_node(slot) ? node_height / 2 + spread * node_clearance : spread * lane_clearance;
      stacked[slot] = top + half;
      top += 2 * half;
    }
    lengths.push_back(top);
  }
  return *std::max_element(lengths.begin(), lengths.end());
}

/// Slots that touch, and so move as one. `sum / weight` is how far down they want to be.
struct SlotBlock {
  double sum = 0;
  double weight = 0;
  std::size_t count = 1;
  double shift() const { return sum / weight; }
};

}  // namespace

std::vector<double> level_heights(const Slots& slots, double node_height, double room) {
  std::vector<double> stacked(slots.left.size()), lengths;
  double spread = widest_spread;
  while (stack_columns(slots, node_height, spread, stacked, lengths) > 0.9 * room && spread > 1) {
    spread -= 0.1;
  }
  room = std::max(room, *std::max_element(lengths.begin(), lengths.end()));
  std::vector<double> height = stacked;
  for (std::size_t c = 0; c < lengths.size(); ++c) {
    for (const std::size_t slot : slots.columns[c]) height[slot] += (room - lengths[c]) / 2;
  }

  // Each column in turn gets the least squares fit to its neighbours that keeps its order, by
  // pooling adjacent violators. Later sweeps favour links that are nearly level, and so make them
  // so.
  constexpr int sweeps = 40;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const double tolerance = 60 * std::pow(0.88, sweep);
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      const std::size_t c = sweep % 2 == 0 ? k : lengths.size() - 1 - k;
      std::vector<SlotBlock> blocks;
      for (const std::size_t slot : slots.columns[c]) {
        SlotBlock block{1e-6 * (height[slot] - stacked[slot]), 1e-6};
        for (const Slots::Links* side : {&slots.left, &slots.right}) {
          for (const auto& [other, weight] : (*side)[slot]) {
            const double stiffness = slots.is_node(slot) || slots.is_node(other) ? 1 : 4;
            const double pull = stiffness * weight * weight /
                                std::max(tolerance, std::abs(height[other] - height[slot]));
            block.sum += pull * (height[other] - stacked[slot]);
            block.weight += pull;
          }
        }
        for (; !blocks.empty() && blocks.back().shift() > block.shift(); blocks.pop_back()) {
          const SlotBlock& above = blocks.back();
          block = {block.sum + above.sum, block.weight + above.weight, block.count + above.count};
        }
        blocks.push_back(block);
      }
      auto slot = slots.columns[c].begin();
      for (const SlotBlock& block : blocks) {
        const double shift = std::clamp(block.shift(), 0.0, room - lengths[c]);
        for (std::size_t i = 0; i < block.count; ++i, ++slot)
          height[*slot] = stacked[*slot] + shift;
      }
    }
  }
  return height;
}

}  // namespace tauplus::drawing::layered
