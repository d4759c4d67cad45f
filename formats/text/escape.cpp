#include "formats/text/escape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/encoding.hpp"
#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

/// Calls visit(code point, its bytes) for each character.
template <typename Visit>
void for_each_character(std::string_view text, Visit&& visit) {
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view bytes = length == 0 ? "\xEF\xBF\xBD" : text.substr(0, length);
    unsigned code = static_cast<unsigned char>(bytes[0]);
    if (bytes.size() > 1) code &= 0x7FU >> bytes.size();
    for (const char c : bytes.substr(1)) code = code << 6U | (static_cast<unsigned>(c) & 0x3FU);
    visit(code, bytes);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

/// Control characters, line separators, and the code points that XML or YAML forbid.
bool is_unprintable(unsigned code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029 ||
         code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
}

bool starts_formula(std::string_view cell) {
  if (cell.empty()) return false;
  if (cell[0] == '\t' || cell[0] == '\r') return true;
  const std::string_view start = text::trim(cell);
  if (start.empty() || std::string_view("=+-@").find(start[0]) == std::string_view::npos) {
    return false;
  }
  const bool number = start[0] == '-' && start.size() > 1 &&
                      start.find_first_not_of("0123456789.", 1) == std::string_view::npos;
  return !number;
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  for_each_character(text, [&](unsigned code, std::string_view bytes) {
    if (code == '"' || code == '\\') {
      (out += '\\') += bytes;
    } else if (code == '\n') {
      out += "\\n";
    } else if (code == '\t') {
      out += "\\t";
    } else if (is_unprintable(code)) {
      out += fmt::format("\\u{:04x}", code);
    } else if (bytes.size() == 1) {
      out += bytes[0];
    } else {
      out += bytes;
    }
  });
  out += '"';
}

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

std::string csv_cell(std::string_view text) {
  std::string cell = starts_formula(text) ? "'" : "";
  for_each_character(text, [&](unsigned code, std::string_view bytes) {
    if (code == '"') cell += '"';
    cell += code == 0 ? " " : bytes;
  });
  // Spreadsheets in many countries split at semicolons.
  const bool quote = cell.find_first_of(",;\"\t\r\n") != std::string::npos ||
                     cell.starts_with(' ') || cell.ends_with(' ');
  return quote ? '"' + cell + '"' : cell;
}

std::string xml_text(std::string_view text) {
  std::string out;
  for_each_character(text, [&](unsigned code, std::string_view bytes) {
    switch (code) {
      case '&':
        out += "&amp;";
        break;
      case '<':
        out += "&lt;";
        break;
      case '>':
        out += "&gt;";
        break;
      case '"':
        out += "&quot;";
        break;
      case '\'':
        out += "&#39;";
        break;
      default:
        out += is_unprintable(code) && code != '\n' && code != '\t' ? " " : bytes;
    }
  });
  return out;
}

std::string plain_line(std::string_view text) {
  std::string out;
  for_each_character(text, [&](unsigned code, std::string_view bytes) {
    out += is_unprintable(code) ? " " : bytes;
  });
  return out;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 48;
  std::size_t cut = std::min(text.size(), longest);
  while (cut > 0 && cut < text.size() && (static_cast<unsigned>(text[cut]) & 0xC0U) == 0x80) --cut;
  return fmt::format("'{}{}'", plain_line(text.substr(0, cut)), cut < text.size() ? "..." : "");
}

}  // namespace tauplus
