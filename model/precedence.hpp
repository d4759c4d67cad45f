#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace tauplus {

/// The lags as a plain precedence network, with one arc for each linked pair. Where the lags form
/// a cycle, those with a negative start-to-start distance count as maximum lags and are left out.
/// If a cycle remains, so do those of distance 0 that lead to an activity earlier in the file.
class PrecedenceNetwork {
 public:
  struct Closure {
    /// Pairs of real activities of which one precedes the other, directly or not.
    std::uint64_t related_pairs = 0;
    /// Arcs that no longer path implies, those of source and sink included.
    std::uint64_t essential_arcs = 0;
  };

  explicit PrecedenceNetwork(const Instance& instance);

  std::size_t size() const { return offsets_.size() - 1; }
  /// In ascending order.
  std::span<const std::size_t> successors(std::size_t activity) const {
    return {targets_.data() + offsets_[activity], targets_.data() + offsets_[activity + 1]};
  }
  bool is_acyclic() const { return order_.size() == size(); }
  /// Each activity after its predecessors; incomplete if a cycle remains.
  const std::vector<std::size_t>& order() const { return order_; }

  /// All but source and sink. The source takes no time, has no predecessor, and is either the only
  /// activity without one or the first in the file. The sink mirrors it.
  bool is_real(std::size_t activity) const { return activity != source_ && activity != sink_; }
  std::size_t real_count() const { return size() - (source_ ? 1 : 0) - (sink_ ? 1 : 0); }

  /// None if a cycle remains, or if it would take more than a few seconds.
  std::optional<Closure> closure() const;

 private:
  enum class Omit { nothing, negative, negative_and_level };

  void link(const Instance& instance, Omit omit);
  void find_ends(const Instance& instance);

  std::vector<std::size_t> offsets_, targets_, order_;
  std::optional<std::size_t> source_, sink_;
};

}  // namespace tauplus
