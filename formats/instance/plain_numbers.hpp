#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "formats/instance/table.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {

/// Adds the numbers from `first` on while they are short, unsigned and parted by spaces, as nearly
/// all are, and returns where they end. Padded columns defeat branch prediction in a loop over
/// bytes, so this measures the padding eight bytes at a time. It stops well before `last`.
inline const char* add_plain_numbers(const char* first, const char* last, Table& table) {
  constexpr std::uint64_t spaces = 0x2020202020202020U;
  constexpr int most_digits = 7;
  while (last - first > 16) {
    std::uint64_t word = 0;
    std::memcpy(&word, first, sizeof word);
    word ^= spaces;
    const int bits = std::endian::native == std::endian::little ? std::countr_zero(word)
                                                                : std::countl_zero(word);
    first += bits / 8;
    if (word == 0) continue;
    const char* end = first;
    Cell value = 0;
    for (; text::is_digit(*end) && end - first < most_digits; ++end)
      value = 10 * value + (*end - '0');
    if (end == first || (*end != ' ' && *end != '\n')) break;
    table.add(value);
    first = end;
  }
  return first;
}

}  // namespace tauplus::reading
