#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// The candidate that `word` is most likely a misspelling of, if any is near enough.
std::optional<std::string> closest_word(std::string_view word,
                                        const std::vector<std::string>& candidates);

}  // namespace tauplus
