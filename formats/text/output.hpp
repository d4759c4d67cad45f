#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace tauplus::writing {

/// A number in a column of this width, always with a space before it.
struct Column {
  std::int64_t value;
  std::size_t width;
};

/// Text being written. Unlike a stream it knows no locale, and it is several times as fast.
class Output {
 public:
  Output& operator<<(std::string_view piece) {
    text_ += piece;
    return *this;
  }

  Output& operator<<(char piece) {
    text_ += piece;
    return *this;
  }

  template <std::integral Integer>
  Output& operator<<(Integer value) {
    std::array<char, 24> digits{};
    char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    text_.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
    return *this;
  }

  Output& operator<<(Column column) {
    const std::string digits = std::to_string(column.value);
    text_.append(digits.size() < column.width ? column.width - digits.size() : 1, ' ');
    return *this << digits;
  }

  std::string& text() { return text_; }
  std::string take() { return std::move(text_); }

 private:
  std::string text_;
};

}  // namespace tauplus::writing
