#pragma once

#include <cstddef>
#include <string_view>

#include "formats/instance/draft.hpp"

namespace tauplus::reading {

/// Fails with what stands at `offset` of the file's text, and with what was expected there.
[[noreturn]] void fail_syntax(const Draft& draft, std::string_view whole, std::size_t offset,
                              std::string_view expected);

/// Fails on the last line, because the file ends where `expected` should follow.
[[noreturn]] void fail_cut_short(const Draft& draft, std::string_view whole,
                                 std::string_view expected);

}  // namespace tauplus::reading
