#pragma once

#include <cstdint>
#include <string_view>

#include "model/support/random.hpp"

// Every family depends on each bit of this file: never change it.
namespace tauplus::generator {

inline std::uint64_t hash_number(std::uint64_t state, std::uint64_t number) {
  return Random(Random(state).next() ^ number).next();
}

inline std::uint64_t hash_text(std::uint64_t state, std::string_view text) {
  state = hash_number(state, text.size());
  for (const char letter : text) state = hash_number(state, static_cast<unsigned char>(letter));
  return state;
}

/// Each stage draws from a stream of its own, so that its settings leave the other stages alone.
enum class Stage : std::uint64_t {
  network = 1,
  durations = 2,
  resources = 3,
  capacity = 4,
  requests = 5,
  after = 6,
  witness = 7,
  within = 8,
  guarantee = 9,
  modes = 20,
  start_lags = 21,
  witness_modes = 30,
  lag_types = 31,
  releases = 32,
  deadlines = 33,
  other_base = 34,
  other_network = 35,
};

inline Random stream(std::uint64_t seed, Stage stage, std::uint64_t attempt = 0) {
  return Random(hash_number(hash_number(seed, static_cast<std::uint64_t>(stage)), attempt));
}

/// The nearest whole number to a value of at least 0; halves go up.
inline std::int64_t nearest(double value) {
  return (static_cast<std::int64_t>(2 * value) + 1) / 2;
}

/// For a value of at least 0. Both forgive the error in a product such as 0.29 * 100.
inline std::int64_t rounded_down(double value) {
  return static_cast<std::int64_t>(value + 1e-6);
}

inline std::int64_t rounded_up(double value) {
  return static_cast<std::int64_t>(value + (1 - 1e-6));
}

/// The whole number nearest to `share` of `count`.
inline std::size_t share_of(double share, std::size_t count) {
  return static_cast<std::size_t>(nearest(share * static_cast<double>(count)));
}

}  // namespace tauplus::generator
