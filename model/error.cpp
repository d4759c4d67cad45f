#include "model/error.hpp"

#include <fmt/format.h>

namespace tauplus {

std::string without_controls(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  for (std::size_t k = 0; k < text.size(); ++k) {
    const auto byte = [&](std::size_t at) {
      return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
    };
    // UTF-8 has the second range of them, U+0080 to U+009F, in two bytes.
    const bool is_wide = byte(k) == 0xC2 && byte(k + 1) >= 0x80 && byte(k + 1) < 0xA0;
    const bool is_narrow =
        (byte(k) < 0x20 && text[k] != '\n' && text[k] != '\t') || byte(k) == 0x7F;
    safe += is_wide || is_narrow ? ' ' : text[k];
    k += is_wide ? 1 : 0;
  }
  return safe;
}

Error::Error(const std::string& message) : std::runtime_error(without_controls(message)) {}

Error::Error(std::string_view file, std::size_t line, std::string_view cause)
    : Error(line == 0 ? fmt::format("{}: {}", file, cause)
                      : fmt::format("{}:{}: {}", file, line, cause)) {}

}  // namespace tauplus
