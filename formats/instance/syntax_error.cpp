#include "formats/instance/syntax_error.hpp"

#include <fmt/format.h>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {

void fail_syntax(const Draft& draft, std::string_view whole, std::size_t offset,
                 std::string_view expected) {
  if (text::trim(whole.substr(offset)).empty()) fail_cut_short(draft, whole, expected);
  offset = whole.find_first_not_of(" \t\n", offset);
  const auto place = static_cast<Place>(offset);
  std::string_view rest = whole.substr(offset);
  const std::string_view line = text::trim(text::take_line(rest));
  const std::string_view word = line.substr(0, line.find_first_of(" \t,;]}|", 1));
  const bool numeric = word.find_first_not_of("0123456789.+-") == std::string_view::npos;
  const std::size_t sign = word.starts_with('-') ? 1 : 0;
  if (numeric && word.substr(0, word.find_first_not_of("0123456789", sign)).size() >= 10 + sign) {
    draft.fail(place, fmt::format("found the number {}, which overflows the limit of {}",
                                  excerpt(word), max_time));
  }
  draft.fail(place, fmt::format("found {}, expected {}", excerpt(numeric ? word : line), expected));
}

void fail_cut_short(const Draft& draft, std::string_view whole, std::string_view expected) {
  draft.fail(static_cast<Place>(whole.find_last_not_of(" \t\n")),
             fmt::format("found the end of the file (is it truncated?), expected {}", expected));
}

}  // namespace tauplus::reading
