#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// The lags as ProGen/max has them: arcs from start to start, each with a length for every pair of
/// modes. A `within` is an arc that leads back. Lags that depend on modes share one arc for each
/// pair of activities; others keep an arc each, in their order.
class DistanceTable {
 public:
  /// The length for a pair of modes in which no lag holds.
  static constexpr Time unbound = std::numeric_limits<Time>::min();

  struct Arc {
    std::size_t from = 0;
    std::size_t to = 0;
    std::size_t first_length = 0;
  };

  explicit DistanceTable(const InstanceView& instance);

  /// Ordered by their origin.
  std::span<const Arc> arcs() const { return arcs_; }
  std::span<const Arc> arcs_from(std::size_t activity) const;

  /// A row for each mode of the origin, with a length for each mode of the target.
  std::span<const Time> lengths(const Arc& arc) const;
  std::span<const Time> lengths(const Arc& arc, std::size_t from_mode) const;

  /// Whether, in all modes, the target starts no earlier than the origin finishes.
  bool implies_precedence(const Arc& arc) const;
  /// Whether it says just that.
  bool is_precedence(const Arc& arc) const;

  /// An instance without resources whose durations and distances are the least over all modes, so
  /// that its paths are no longer than those of any choice. Its ids are positions.
  InstanceData relaxed_network() const;

 private:
  const InstanceView& instance_;
  std::vector<Arc> arcs_;
  std::vector<Time> lengths_;
};

}  // namespace tauplus::writing
