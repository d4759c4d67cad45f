#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generator/networks/network.hpp"

namespace tauplus::generator {

/// Builds a network one activity at a time. The newest, which is still open, gathers ancestors
/// among the earlier ones; only those that no other implies become its predecessors.
class GrowingNetwork {
 public:
  std::size_t ancestor_count() const { return count_; }
  bool has_ancestor(std::size_t activity) const;
  /// The nearest activity at or below `from` that is no ancestor, else the highest such. There
  /// must be one.
  std::size_t unrelated_near(std::size_t from) const;

  /// How many ancestors the open activity would have after follow(activity).
  std::size_t count_with(std::size_t activity) const;
  /// Makes `activity`, which is no ancestor yet, precede the open one.
  void follow(std::size_t activity);
  /// Adds the lowest activities that are no ancestors until there are exactly `count`.
  void fill_to(std::size_t count);
  /// Closes the open activity and opens the next.
  void close();

  Network take() { return std::move(network_); }

 private:
  using Bits = std::vector<std::uint64_t>;

  Network network_;
  std::vector<Bits> ancestors_;
  std::vector<std::size_t> followed_;
  /// The open activity's ancestors, and those of them that precede another.
  Bits open_ = Bits(1, 0);
  Bits implied_ = Bits(1, 0);
  std::size_t count_ = 0;
};

}  // namespace tauplus::generator
