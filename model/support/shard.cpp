#include "model/support/shard.hpp"

#include <fmt/format.h>

#include "model/error.hpp"
#include "model/instance.hpp"

namespace tauplus {

Shard parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash != std::string_view::npos) {
    const auto number = integer_id(text.substr(0, slash));
    const auto count = integer_id(text.substr(slash + 1));
    if (number && count && *number >= 1 && *number <= *count) {
      return {static_cast<std::size_t>(*number), static_cast<std::size_t>(*count)};
    }
  }
  throw Error(fmt::format("--shard: found '{}', expected I/N with I from 1 to N, as in 2/8", text));
}

}  // namespace tauplus
