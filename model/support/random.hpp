#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace tauplus {

/// Seeded draws that are the same with every compiler and standard library, which the standard
/// distributions are not. Generated families depend on each bit of this class: never change it.
/// The generator is SplitMix64 (Steele, Lea and Flood).
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  /// From 0 to `count`, exclusive; the bias is below count / 2^64.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(wide_below(count)); }
  /// The same draw, for a count that may pass a 32-bit size_t.
  std::uint64_t wide_below(std::uint64_t count) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::uint64_t>((Wide{next()} * count) >> 64U);
  }

  /// From `least` to `most`, inclusive.
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least +
           static_cast<std::int64_t>(wide_below(static_cast<std::uint64_t>(most - least) + 1));
  }

  /// From 0 to 1, exclusive.
  double unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
  bool chance(double probability) { return unit() < probability; }

  template <typename Items>
  void shuffle(Items& items) {
    for (std::size_t k = items.size(); k > 1; --k) std::swap(items[k - 1], items[below(k)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace tauplus
