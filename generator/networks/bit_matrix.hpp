#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace tauplus::generator {

/// A set of pairs of activities, with a row of bits for each first activity.
class BitMatrix {
 public:
  explicit BitMatrix(std::size_t size) : size_(size), words_(size / 64 + 1), bits_(size * words_) {}

  std::size_t size() const { return size_; }
  std::span<std::uint64_t> row(std::size_t i) { return {&bits_[i * words_], words_}; }
  std::span<const std::uint64_t> row(std::size_t i) const { return {&bits_[i * words_], words_}; }

  bool has(std::size_t i, std::size_t j) const { return (row(i)[j / 64] & bit(j)) != 0; }
  void insert(std::size_t i, std::size_t j) { row(i)[j / 64] |= bit(j); }
  void erase(std::size_t i, std::size_t j) { row(i)[j / 64] &= ~bit(j); }

  /// Adds `j` and its row to the row of `i`, and returns the number of new pairs.
  std::size_t absorb(std::size_t i, std::size_t j) {
    std::size_t added = has(i, j) ? 0 : 1;
    insert(i, j);
    for (std::size_t w = 0; w < words_; ++w) {
      const std::uint64_t fresh = row(j)[w] & ~row(i)[w];
      if (fresh == 0) continue;
      added += std::popcount(fresh);
      row(i)[w] |= fresh;
    }
    return added;
  }

 private:
  static std::uint64_t bit(std::size_t j) { return std::uint64_t{1} << (j % 64); }

  std::size_t size_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace tauplus::generator
