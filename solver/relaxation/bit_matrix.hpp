#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace tauplus::solver {

/// Rows of bits, each a set of small numbers, for work on whole words at a time.
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(std::size_t rows, std::size_t columns) { reset(rows, columns); }

  /// Clears all bits, and keeps the memory.
  void reset(std::size_t rows, std::size_t columns) {
    words_ = (columns + 63) / 64;
    bits_.assign(rows * words_, 0);
  }

  std::size_t words() const { return words_; }
  std::uint64_t* row(std::size_t i) { return bits_.data() + i * words_; }
  const std::uint64_t* row(std::size_t i) const { return bits_.data() + i * words_; }

  bool test(std::size_t i, std::size_t j) const { return (row(i)[j / 64] >> (j % 64) & 1U) != 0; }
  void set(std::size_t i, std::size_t j, bool when = true) {
    row(i)[j / 64] |= std::uint64_t{when} << (j % 64);
  }
  void unite(std::size_t i, const std::uint64_t* other) {
    for (std::size_t w = 0; w < words_; ++w) row(i)[w] |= other[w];
  }

 private:
  std::size_t words_ = 0;
  std::vector<std::uint64_t> bits_;
};

}  // namespace tauplus::solver
