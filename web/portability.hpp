#pragma once

// Comes first in each of our units. It gives Emscripten's libc++ 19 and musl the few things that
// the code takes from the GNU libraries.

// For std::jthread.
#define _LIBCPP_ENABLE_EXPERIMENTAL
#include <__config>

// The iterators of these two are then pointers. No compiled part of libc++ has them in its
// interface.
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW

// musl's glob has no braces.
#define GLOB_BRACE 0

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

#if _LIBCPP_VERSION < 200000
namespace std {
inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  // Unlike strtod, it takes no space, plus sign or hexadecimal number.
  const string text(first, find_if(first, last, [](char c) { return c == 'x' || c == 'X'; }));
  if (text.empty() || text[0] <= ' ' || text[0] == '+') return {first, errc::invalid_argument};
  char* end = nullptr;
  errno = 0;
  const double parsed = strtod(text.c_str(), &end);
  const char* const rest = first + (end - text.c_str());
  if (rest == first) return {first, errc::invalid_argument};
  if (errno == ERANGE && (parsed == 0 || isinf(parsed))) return {rest, errc::result_out_of_range};
  value = parsed;
  return {rest, errc{}};
}
}  // namespace std
#endif
