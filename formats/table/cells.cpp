#include "formats/table/cells.hpp"

#include <algorithm>
#include <array>

#include "formats/text/strings.hpp"

namespace tauplus::table {
namespace {

constexpr auto absent = std::string_view::npos;
constexpr std::string_view no_break_space = "\u00A0";
constexpr std::string_view narrow_space = "\u202F";

/// The bytes of the blank that `text` begins with, or 0.
std::size_t blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == ' ' || text[0] == '\t' || text[0] == '\n' || text[0] == '\r') return 1;
  return text.starts_with(no_break_space) ? no_break_space.size() : 0;
}

/// Where the quote at `open` closes, if it does.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != absent && at + 1 < text.size() && text[at + 1] == '"') at = text.find('"', at + 2);
  return at;
}

/// The same, but only if the cell ends there, with the text or at one of `ends`.
std::size_t closing_quote_of_cell(std::string_view text, std::size_t open, std::string_view ends) {
  const std::size_t close = closing_quote(text, open);
  if (close == absent) return absent;
  const std::size_t next = text.find_first_not_of(ends == "\t" ? " " : " \t", close + 1);
  const bool tab_follows = text.substr(close + 1, 1) == "\t" && ends.find('\t') != absent;
  return next == absent || tab_follows || ends.find(text[next]) != absent ? close : absent;
}

/// Calls visit(content, whether it was quoted) for each cell, untrimmed.
template <typename Visit>
void for_each_cell(std::string_view record, char separator, Visit visit) {
  for (std::size_t at = 0; at <= record.size();) {
    // ="2,3" is how exports keep a spreadsheet from taking a list for a number.
    const std::size_t open = record.find_first_not_of(separator == '\t' ? " =" : " =\t", at);
    const std::size_t close = open != absent && record[open] == '"'
                                  ? closing_quote_of_cell(record, open, {&separator, 1})
                                  : absent;
    const bool quoted = close != absent;
    const std::size_t end = std::min(record.find(separator, quoted ? close : at), record.size());
    visit(quoted ? record.substr(open + 1, close - open - 1) : record.substr(at, end - at), quoted);
    at = end + 1;
  }
}

Cells split_at_blanks(std::string_view line, bool wide_only) {
  Cells cells;
  for (line = trim_cell(line); !line.empty();) {
    std::size_t end = 0;
    for (; end < line.size(); ++end) {
      const std::size_t blank = blank_length(line.substr(end));
      if (blank == 0) continue;
      if (!wide_only || line[end] == '\t' || blank_length(line.substr(end + blank)) > 0) break;
    }
    cells.push_back(line.substr(0, end));
    line = trim_cell(line.substr(end));
  }
  return cells;
}

bool is_single_character(char separator) {
  return separator != loose && separator != any_blanks && separator != wide_blanks;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == absent) return;
  std::string replaced;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != absent; done = at + from.size())
    replaced.append(text, done, at - done).append(to);
  text = replaced.append(text, done);
}

std::string cell_text(std::string_view content, bool quoted) {
  std::string text(quoted ? content : trim_cell(content));
  if (quoted) replace_all(text, "\"\"", "\"");
  if (text.starts_with('\'') && text.find_first_of("=+-@") == 1) text.erase(0, 1);
  if (std::ranges::none_of(text, [](char c) { return c == '\r' || (c & 0x80) != 0; })) return text;
  // A workbook's sheet has CR for a line break inside a cell, so that its lines are its rows.
  std::replace(text.begin(), text.end(), '\r', '\n');
  replace_all(text, no_break_space, " ");
  replace_all(text, narrow_space, " ");
  return text;
}

constexpr std::array<bool, 256> loose_gaps = [] {
  std::array<bool, 256> gaps{};
  for (const char c : std::string_view(" \t\n\r,;|:=>()[]{}'"))
    gaps.at(static_cast<unsigned char>(c)) = true;
  return gaps;
}();

}  // namespace

char separator_of(std::string_view line) {
  std::size_t semicolons = 0, bars = 0, commas = 0, tabs = 0;
  bool in_quotes = false;
  for (const char c : line) {
    in_quotes = in_quotes != (c == '"');
    if (in_quotes) continue;
    semicolons += c == ';' ? 1 : 0;
    bars += c == '|' ? 1 : 0;
    commas += c == ',' ? 1 : 0;
    tabs += c == '\t' ? 1 : 0;
  }
  // Commas among tabs are decimal commas or prose, unless each is followed by its tab.
  if (tabs > 0 && tabs >= commas && line.find(",\t") == absent) commas = 0;
  const std::array counts{semicolons, bars, commas, tabs};
  const auto* most = std::max_element(counts.begin(), counts.end());
  return *most == 0 ? loose : separators[most - counts.begin()];
}

std::size_t record_length(std::string_view text) {
  // The most that a spreadsheet holds. It keeps a stray quote from swallowing the file.
  constexpr std::size_t longest_cell = 32'767;
  std::size_t end = std::min(text.find('\n'), text.size());
  for (std::size_t at = 0; (at = text.substr(0, end).find('"', at)) != absent; ++at) {
    const std::size_t before = at == 0 ? absent : text.find_last_not_of(' ', at - 1);
    if (before != absent && separators.find(text[before]) == absent) continue;
    const std::size_t close =
        closing_quote_of_cell(text.substr(0, end + longest_cell), at, ";|,\t\n");
    if (close == absent) continue;
    at = close;
    if (close > end) end = std::min(text.find('\n', close), text.size());
  }
  return end;
}

Cells split_at(std::string_view record, char separator) {
  if (separator == loose) return split_loosely(record);
  if (!is_single_character(separator)) return split_at_blanks(record, separator == wide_blanks);
  Cells cells;
  for_each_cell(record, separator, [&](std::string_view content, bool quoted) {
    cells.push_back(quoted ? content : trim_cell(content));
  });
  return cells;
}

std::vector<std::string> cell_texts(std::string_view record, char separator) {
  std::vector<std::string> texts;
  texts.reserve(1 + std::ranges::count(record, separator));
  const auto add = [&](std::string_view content, bool quoted) {
    texts.push_back(cell_text(content, quoted));
  };
  if (is_single_character(separator)) {
    for_each_cell(record, separator, add);
  } else {
    for (const std::string_view cell : split_at(record, separator)) add(cell, false);
  }
  return texts;
}

std::string unescaped(std::string_view cell) {
  return cell_text(cell.substr(cell.starts_with('\'') ? 1 : 0), true);
}

std::size_t indent_of(std::string_view record, char separator, std::size_t column) {
  constexpr std::size_t tab_width = 3;
  std::size_t indent = 0, k = 0;
  for_each_cell(record, separator, [&](std::string_view content, bool /*quoted*/) {
    if (k++ != column || trim_cell(content).empty()) return;
    for (std::size_t blank = 0; (blank = blank_length(content)) > 0; content.remove_prefix(blank))
      indent += content[0] == '\t' ? tab_width : 1;
  });
  return indent;
}

Cells split_loosely(std::string_view line) {
  if (line.find('#') != absent || line.find('/') != absent)
    line = line.substr(0, std::min({line.find(" # "), line.find(" // "), line.find("\t# ")}));
  const bool decimal_commas = (line.find(';') != absent || line.find('\t') != absent) &&
                              line.find('[') == absent && separator_of(line) != ',';
  const auto gap_at = [&](std::size_t k) -> std::size_t {
    const char c = line[k];
    const char next = k + 1 < line.size() ? line[k + 1] : '\0';
    if (c == ',' && decimal_commas && text::is_digit(next)) return 0;
    if ((c == '-' && next == '>') || (c == no_break_space[0] && next == no_break_space[1]))
      return 2;
    return loose_gaps[static_cast<unsigned char>(c)] ? 1 : 0;
  };
  Cells cells;
  cells.reserve(4);
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t close = line[at] == '"' ? closing_quote(line, at) : absent;
    if (close != absent) {
      if (close > at + 1) cells.push_back(line.substr(at + 1, close - at - 1));
      at = close + 1;
    } else if (const std::size_t gap = gap_at(at); gap > 0) {
      at += gap;
    } else {
      const std::size_t begin = at++;
      while (at < line.size() && gap_at(at) == 0) ++at;
      cells.push_back(line.substr(begin, at - begin));
    }
  }
  return cells;
}

Cells list_items(std::string_view cell) {
  Cells items;
  bool bracketed = false;
  for (std::size_t k = 0, first = 0; k <= cell.size(); ++k) {
    const char c = k < cell.size() ? cell[k] : '\0';
    if (c == '[' || c == ']' || c == '\0') bracketed = c == '[';
    if (bracketed || (c != ',' && c != ';' && c != '\n' && c != '\0')) continue;
    const std::string_view item = trim_cell(cell.substr(first, k - first));
    if (!item.empty()) items.push_back(item);
    first = k + 1;
  }
  return items;
}

std::string_view trim_cell(std::string_view text) {
  while (const std::size_t blank = blank_length(text)) text.remove_prefix(blank);
  while (!text.empty()) {
    const std::size_t last = text.ends_with(no_break_space) ? no_break_space.size() : 1;
    if (blank_length(text.substr(text.size() - last)) == 0) break;
    text.remove_suffix(last);
  }
  return text;
}

bool has_letter(std::string_view text) {
  return std::any_of(text.begin(), text.end(),
                     [](char c) { return text::is_letter(c) || (c & 0x80) != 0; });
}

bool has_digit(std::string_view text) {
  return std::any_of(text.begin(), text.end(), text::is_digit);
}

}  // namespace tauplus::table
