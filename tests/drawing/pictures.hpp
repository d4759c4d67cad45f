#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "formats/drawing/render.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {

inline std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != text.npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// Source s, sink t, and a -> b (after 1, within 2), a -> c; a -> t is redundant. The crane drops
/// from 3 to 1 at period 8. The critical path is s, a, b, t, of length 7.
inline InstanceData small_project() {
  return {.name = "small",
          .horizon = 12,
          .resources = {{"crane", Profile::from_steps({{0, 3}, {8, 1}})}},
          .activities =
              {{"s", 0}, {"a", 2, {{0, 2}}}, {"b", 4, {{0, 2}}}, {"c", 1, {{0, 1}}}, {"t", 0}},
          .lags = {{0, 1}, {1, 2, 1, 2}, {1, 3, 2}, {2, 4}, {3, 4}, {1, 4}}};
}

}  // namespace tauplus::testing
