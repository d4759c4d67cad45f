#include "formats/table/headings.hpp"

#include <algorithm>

#include "formats/table/cells.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::table {
namespace {

constexpr std::string_view total_words =
    "total totals sum subtotal grandtotal projecttotal totalduration overall summe gesamt "
    "gesamtdauer insgesamt somme totaux suma soma totale totaal summa razem celkem toplam итого "
    "всего 合计 合計 总计";

bool is_word_byte(char c) {
  return text::is_letter(c) || (c & 0x80) != 0;
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : without_accents(name)) {
    const bool hump = before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z';
    if (is_word_byte(c)) {
      if (hump || !is_word_byte(before)) words.emplace_back();
      words.back() += text::lower(c);
    }
    before = c;
  }
  return words;
}

std::string joined_words(std::string_view name) {
  std::string joined;
  for (const std::string& word : words_of(name)) joined += word;
  return joined;
}

std::string_view without_remarks(std::string_view heading) {
  heading = trim_cell(heading);
  const std::size_t close = heading.find_first_of(")]");
  if (heading.find_first_of("([") == 0 && close != std::string_view::npos &&
      !has_letter(heading.substr(0, close))) {
    heading.remove_prefix(close + 1);
  }
  return trim_cell(heading.substr(0, std::min(heading.find_first_of("([", 1), heading.find("（"))));
}

std::string heading_key(std::string_view heading) {
  std::string key;
  for (const char c : without_accents(without_remarks(heading))) {
    if (is_word_byte(c) || text::is_digit(c) || c == '#') key += text::lower(c);
  }
  return key;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool has_word_among(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name),
                             [&](const std::string& word) { return is_among(word, list); });
}

bool is_total_label(std::string_view cell) {
  return has_letter(cell) && is_among(heading_key(cell), total_words);
}

bool has_total_word(std::string_view cell) {
  return has_word_among(cell, total_words);
}

}  // namespace tauplus::table
