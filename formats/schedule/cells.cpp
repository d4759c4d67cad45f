#include "formats/schedule/cells.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "formats/text/strings.hpp"
#include "model/stated_schedule.hpp"

namespace tauplus::schedules {
namespace {

using text::is_digit;

constexpr auto nowhere = std::string_view::npos;
constexpr std::string_view no_break_space = "\xC2\xA0";

/// Where the quoted cell that opens at `open` closes, or nowhere.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find('"', open + 1);
  while (at != nowhere && at + 1 < text.size() && text[at + 1] == '"') at = text.find('"', at + 2);
  return at;
}

/// The end of the line that begins `text`. A quoted cell of a spreadsheet may hold line breaks.
std::size_t end_of_record(std::string_view text) {
  constexpr std::size_t longest_cell = 2000;
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::size_t open = line.rfind('"');
  if (open == nowhere || std::count(line.begin(), line.end(), '"') % 2 == 0 ||
      (open > 0 && std::string_view(",;\t").find(line[open - 1]) == nowhere)) {
    return line.size();
  }
  const std::size_t close = closing_quote(text.substr(0, open + longest_cell), open);
  if (close == nowhere) return line.size();
  if (close + 1 < text.size() && std::string_view(",;\t\n").find(text[close + 1]) == nowhere) {
    return line.size();
  }
  return std::min(text.find('\n', close), text.size());
}

bool begins_with_cell_error(std::string_view text) {
  constexpr std::array<std::string_view, 6> errors{"#N/A",    "#REF!",  "#VALUE!",
                                                   "#DIV/0!", "#NAME?", "#NUM!"};
  return std::any_of(errors.begin(), errors.end(),
                     [&](auto error) { return text.starts_with(error); });
}

TextLine tidy_line(std::string_view text, std::size_t number) {
  text = text.substr(0, text.find_last_not_of(" \t;,|\x1a") + 1);
  // A spreadsheet that missed the separator saves the whole line as one quoted cell.
  if (text.starts_with('"') && text.find('"', 1) == text.size() - 1) {
    text = text.substr(1, text.size() - 2);
  }
  const std::string_view bare = trim_cell(text);
  const bool comment = (bare.starts_with('#') && !begins_with_cell_error(bare)) ||
                       bare.starts_with('%') || bare.starts_with("//");
  if (comment)
    return {bare.substr(std::min(bare.find_first_not_of("#%/ "), bare.size())), number, true};
  return {text.substr(std::min(text.find_first_not_of(' '), text.size())), number, false};
}

bool is_rule(std::string_view text) {
  return text.find_first_not_of(" \t-=+|:*_~,;\"") == nowhere;
}

/// "12,0" as "12.0" and "1,234,567" as "1234567". "1,200" could be either, and so is neither.
std::string with_decimal_point(std::string_view cell) {
  std::string text(cell);
  if (text.starts_with("\xE2\x88\x92")) text.replace(0, 3, "-");
  const std::size_t comma = text.find(',');
  if (comma == nowhere) return text;
  const std::size_t end = std::min(text.find('.'), text.size());
  bool grouped = comma > 0 && comma <= 3 && text[0] != '0' && end > comma && (end - comma) % 4 == 0;
  for (std::size_t k = comma; grouped && k < end; ++k) {
    grouped = (k - comma) % 4 == 0 ? text[k] == ',' : is_digit(text[k]);
  }
  if (!grouped) {
    text[comma] = '.';
  } else if (text.size() > comma + 4) {
    std::erase(text, ',');
  }
  return text;
}

}  // namespace

std::vector<TextLine> content_lines(std::string_view text) {
  std::vector<TextLine> lines;
  std::size_t number = 1;
  while (!text.empty()) {
    const std::string_view record = text.substr(0, end_of_record(text));
    const TextLine line = tidy_line(record, number);
    if (!is_rule(trim_cell(line.text))) lines.push_back(line);
    number += 1 + std::count(record.begin(), record.end(), '\n');
    text.remove_prefix(std::min(record.size() + 1, text.size()));
  }
  return lines;
}

char separator_of(std::string_view line) {
  constexpr std::string_view separators = ";|,\t";
  std::array<std::size_t, separators.size()> counts{};
  bool in_quotes = false;
  for (const char c : line) {
    in_quotes = in_quotes != (c == '"');
    if (const std::size_t k = separators.find(c); k != nowhere && !in_quotes) ++counts.at(k);
  }
  // Commas among tabs are decimal commas or prose, unless each is followed by its tab.
  if (counts[3] > 0 && line.find(",\t") == nowhere && counts[3] >= counts[2]) counts[2] = 0;
  const auto* most = std::max_element(counts.begin(), counts.end());
  return *most == 0 ? '\0' : separators[most - counts.begin()];
}

Cells split_at(std::string_view line, char separator) {
  Cells cells;
  for (std::size_t at = 0; at <= line.size();) {
    const std::size_t first = line.find_first_not_of(separator == '\t' ? " =" : " =\t", at);
    const std::size_t close =
        first != nowhere && line[first] == '"' ? closing_quote(line, first) : nowhere;
    const std::size_t end =
        std::min(line.find(separator, close == nowhere ? at : close), line.size());
    const std::string_view cell = trim_cell(line.substr(at, end - at));
    const bool enclosed = close != nowhere && cell.data() + cell.size() == line.data() + close + 1;
    cells.push_back(enclosed ? line.substr(first + 1, close - first - 1) : cell);
    at = end + 1;
  }
  return cells;
}

Cells split_loosely(std::string_view line) {
  line = line.substr(0, std::min({line.find(" # "), line.find(" // "), line.find("\t# ")}));
  const bool decimal_commas = line.find_first_of(";\t") != nowhere && line.find('[') == nowhere &&
                              separator_of(line) != ',';
  const auto gap_at = [&](std::size_t k) -> std::size_t {
    const char c = line[k];
    if (is_digit(c)) return 0;
    if (c == ',' && decimal_commas && k + 1 < line.size() && is_digit(line[k + 1])) return 0;
    if (line.substr(k, 2) == "->" || line.substr(k, 2) == no_break_space) return 2;
    return std::string_view(" \t\n,;|:=>()[]{}'").find(c) == nowhere ? 0 : 1;
  };
  Cells cells;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t close = line[at] == '"' ? closing_quote(line, at) : nowhere;
    if (close != nowhere) {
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

std::string_view trim_cell(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  for (std::size_t size = nowhere; size != text.size();) {
    size = text.size();
    while (!text.empty() && blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && blank(text.back())) text.remove_suffix(1);
    if (text.starts_with(no_break_space)) text.remove_prefix(no_break_space.size());
    if (text.ends_with(no_break_space)) text.remove_suffix(no_break_space.size());
  }
  return text;
}

bool has_letter(std::string_view text) {
  return std::any_of(text.begin(), text.end(),
                     [](char c) { return text::is_letter(c) || (c & 0x80) != 0; });
}

std::optional<double> number_in(std::string_view cell) {
  cell = trim_cell(cell);
  if (cell.starts_with('\'')) cell.remove_prefix(1);
  if (cell.starts_with('+')) cell.remove_prefix(1);
  if (cell.empty() || !(is_digit(cell.back()) || cell.back() == '.')) return std::nullopt;
  const std::string text = with_decimal_point(cell);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size()) return std::nullopt;
  return error == std::errc{} ? value : HUGE_VAL;
}

std::optional<std::int64_t> whole_number_in(std::string_view cell) {
  // The loosest default integrality tolerance among the usual MIP solvers.
  constexpr double tolerance = 1e-5;
  const std::optional<double> value = number_in(cell);
  if (!value || std::abs(*value) > static_cast<double>(max_start)) return std::nullopt;
  if (std::abs(*value - std::round(*value)) > tolerance) return std::nullopt;
  return std::llround(*value);
}

bool has_lost_digits(std::string_view number) {
  constexpr std::int64_t usual_digits = 6;
  const std::size_t mark = number.find_first_of("eE");
  if (mark == nowhere) return false;
  const std::int64_t digits = std::count_if(number.begin(), number.begin() + mark, is_digit);
  return whole_number_in(number.substr(mark + 1)) >= std::max(digits, usual_digits);
}

bool is_no_value(std::string_view cell) {
  constexpr std::array<std::string_view, 10> marks{"",     "-",    "nan",  "na",   "n/a",
                                                   "#n/a", "none", "null", "<na>", "<>"};
  return std::find(marks.begin(), marks.end(), text::lower(trim_cell(cell))) != marks.end();
}

bool is_unscheduled_mark(std::string_view word) {
  return word.size() > 1 && !is_digit(word[0]) && is_no_value(word);
}

}  // namespace tauplus::schedules
