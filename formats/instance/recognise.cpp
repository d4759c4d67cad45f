#include "formats/instance/recognise.hpp"

#include <algorithm>
#include <initializer_list>

#include "formats/instance/tasks/task_header.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

constexpr std::string_view spacing = " \t\xC2\xA0";

std::string_view without_leading(std::string_view line, std::string_view characters) {
  return line.substr(std::min(line.size(), line.find_first_not_of(characters)));
}

/// Whether the line begins with these words, in any letter case and however they are spaced.
bool begins_with_words(std::string_view line, std::initializer_list<std::string_view> words) {
  for (const std::string_view word : words) {
    line = without_leading(line, " \t\xC2\xA0_\"'");
    if (!text::equal_ignoring_case(line.substr(0, word.size()), word)) return false;
    line.remove_prefix(word.size());
  }
  return true;
}

bool is_psplib_line(std::string_view line) {
  return begins_with_words(line, {"file", "with", "basedata"}) ||
         begins_with_words(line, {"jobs", "(incl"}) ||
         begins_with_words(line, {"project", "information"}) ||
         begins_with_words(line, {"precedence", "relation"});
}

/// A title may say "Activities: 30".
bool is_yaml_line(std::string_view line) {
  if (begins_with_words(line, {"format", ":", "tauplus"})) return true;
  if (!begins_with_words(line, {"activities", ":"})) return false;
  const std::string_view value = text::trim(line.substr(line.find(':') + 1));
  return value.empty() || !text::is_digit(value[0]);
}

bool is_dzn_line(std::string_view line) {
  const std::size_t sign = line.find('=');
  if (sign == std::string_view::npos || !text::is_letter(line[0])) return false;
  const std::string_view name = text::trim(line.substr(0, sign));
  // "sep=;" tells Excel what parts the cells of a table.
  if (name.find_first_of(" \t:") != std::string_view::npos || name == "sep") return false;
  return line.find_first_of(";[", sign) != std::string_view::npos ||
         text::lower(name).starts_with("n_");
}

/// A date such as 2024-05-01 is a title.
bool is_number_row(std::string_view line) {
  line = line.substr(0, line.find_first_of("#%"));
  line = line.substr(0, line.find("//"));
  if (line.empty() || line.find_first_not_of("0123456789.- \t\xC2\xA0") != std::string_view::npos) {
    return false;
  }
  const std::string_view first = without_leading(line.substr(0, line.find_first_of(spacing)), "-");
  return !first.empty() && text::is_digit(first[0]) && first.find('-') == std::string_view::npos &&
         std::count(first.begin(), first.end(), '.') <= 1;
}

/// JSON quotes its keys; YAML in braces need not.
Layout braced_layout(std::string_view whole, std::size_t brace) {
  const std::string_view inside = without_leading(whole.substr(brace + 1), " \t\n");
  return !inside.empty() && text::is_letter(inside[0]) ? Layout::yaml : Layout::json;
}

Recognised recognise_by_lines(std::string_view whole) {
  Recognised weak;
  // After a key, a line of numbers or braces may belong to its value and proves less.
  bool after_key = false;
  bool in_comment = false;
  std::size_t comment_start = 0;
  for (std::string_view rest = whole; !rest.empty();) {
    const std::size_t start = whole.size() - rest.size();
    const std::string_view line = without_leading(text::take_line(rest), spacing);
    if (line.starts_with("/*") || in_comment) {
      if (!in_comment) comment_start = start;
      in_comment = line.find("*/") == std::string_view::npos;
      if (in_comment || line.find('=', line.find("*/")) == std::string_view::npos) continue;
      return {Layout::dzn, comment_start};
    }
    if (line.empty() || line[0] == '#' || line[0] == '%') continue;
    if (line[0] == '{' && !after_key) return {braced_layout(whole, whole.find('{', start)), start};
    if (is_psplib_line(line) && !line.starts_with('"')) return {Layout::psplib, start};
    if (is_yaml_line(line)) {
      return weak.layout == Layout::json && line[0] == '"' ? weak : Recognised{Layout::yaml, start};
    }
    if (is_dzn_line(line)) return {Layout::dzn, start};
    if (weak.layout != Layout::unknown) continue;
    if (is_number_row(line)) weak = {Layout::number_rows, start};
    if (line[0] == '{') weak = {Layout::json, start};
    if (line[0] == '[' && !after_key && line.find_first_of("{\"") != std::string_view::npos) {
      weak = {Layout::json, start};
    }
    if (weak.layout == Layout::number_rows && !after_key) return weak;
    after_key |= line.find(':') != std::string_view::npos;
  }
  return weak;
}

}  // namespace

Recognised recognise(std::string_view whole, const ReadOptions& options) {
  const Recognised found = recognise_by_lines(whole);
  // A table's cells may look like any layout, and numbers above its header are a title.
  const bool is_weak = found.layout == Layout::unknown || found.layout == Layout::number_rows;
  auto header = find_task_header(whole, is_weak ? whole.size() : found.start, options);
  if (!header && (found.layout == Layout::unknown || (is_weak && !options.columns.empty())))
    header = find_task_header(whole, whole.size(), options, true);
  if (!header || (found.layout != Layout::unknown && !header->has_rows)) return found;
  return {Layout::task_table, header->start};
}

}  // namespace tauplus::reading
