#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tauplus::schedules {

/// The text without what printing adds to numbers: NumPy's `np.int64(4)` and `array([...])`, the
/// colours and borders of a terminal's table, full-width digits. Lines keep their numbers. None if
/// it has none of these.
std::optional<std::string> without_decoration(std::string_view text);

}  // namespace tauplus::schedules
