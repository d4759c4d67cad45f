#include "formats/drawing/label.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tauplus::drawing {
namespace {

/// The length of the well-formed UTF-8 character that `text` starts with, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(text[k]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  unsigned code = lead & (0x7fU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((byte(k) & 0xc0U) != 0x80) return 0;
    code = code << 6U | (byte(k) & 0x3fU);
  }
  const bool overlong = code < (length == 4 ? 0x10000U : length == 3 ? 0x800U : 0x80U);
  const bool barred_from_xml =
      (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
  return overlong || barred_from_xml ? 0 : length;
}

std::vector<std::string_view> printable_characters(std::string_view text) {
  std::vector<std::string_view> characters;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    const std::string_view character = text.substr(0, length);
    const bool control = character < " " || (character >= "\x7f" && character < "\u00a0");
    characters.push_back(length == 0 ? "\ufffd" : control ? " " : character);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return characters;
}

double width_in_ems(std::string_view character) {
  if (character.size() > 2) return 1.05;
  if (character.size() == 2) return 0.72;
  const auto among = [&](std::string_view set) { return set.find(character) != set.npos; };
  if (among("mwMW@%")) return 0.98;
  if (among(" iljtfr.,:;'|!()[]I")) return 0.35;
  return character >= "A" && character <= "Z" ? 0.74 : 0.61;
}

}  // namespace

std::string short_label(std::string_view text, std::size_t most) {
  auto characters = printable_characters(text);
  if (characters.size() > most) {
    const auto tail = static_cast<std::ptrdiff_t>(most / 4);
    const auto head = static_cast<std::ptrdiff_t>(most) - tail;
    characters.erase(characters.begin() + head, characters.end() - tail);
    characters[head - 1] = "…";
  }
  std::string label;
  for (const std::string_view character : characters) label += character;
  return label;
}

double text_width(std::string_view text, double font_size) {
  double ems = 0;
  for (const auto character : printable_characters(text)) ems += width_in_ems(character);
  return ems * font_size;
}

std::vector<std::string> wrap_text(std::string_view text, double width, double font_size) {
  std::vector<std::string> lines(1);
  double used = 0;
  for (const std::string_view character : printable_characters(text)) {
    if (used > width - font_size) {
      const std::size_t space = lines.back().rfind(' ');
      std::string carried = space == std::string::npos ? "" : lines.back().substr(space + 1);
      lines.back().resize(lines.back().size() - carried.size());
      used = text_width(carried, font_size);
      lines.push_back(std::move(carried));
    }
    lines.back() += character;
    used += width_in_ems(character) * font_size;
  }
  return lines;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  return fmt::format("{} {}", count, count == 1 ? singular : plural);
}

}  // namespace tauplus::drawing
