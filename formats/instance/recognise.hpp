#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/instance/instance_io.hpp"

namespace tauplus::reading {

enum class Layout : std::uint8_t { unknown, json, yaml, psplib, dzn, number_rows, task_table };

struct Recognised {
  Layout layout = Layout::unknown;
  /// The offset of the line that told; for the last three layouts, what comes before is a title.
  std::size_t start = 0;
};

/// Tells the layout from the first line that only one of them could have.
Recognised recognise(std::string_view whole, const ReadOptions& options = {});

}  // namespace tauplus::reading
