#include "formats/text/yaml_repair.hpp"

#include <algorithm>

#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

/// Whether the line opens with one word and a colon.
bool opens_with_key(std::string_view line) {
  const std::size_t colon = line.find(':');
  return colon != std::string_view::npos &&
         text::trim(line.substr(0, colon)).find_first_of(" \t") == std::string_view::npos;
}

/// "seed 1" and "seed = 1" are settings gone wrong, and to skip them would change the result. Two
/// words in lower case are a title only when they stand apart.
bool may_be_title(std::string_view line, bool stands_apart) {
  if (line.find_first_not_of("=-*_~ ") == std::string_view::npos) return true;
  if (std::string_view("-?&!%|>[{").find(line[0]) != std::string_view::npos) return false;
  const std::size_t word_end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_");
  if (word_end == 0 || word_end == std::string_view::npos) return true;
  const std::string_view value = text::trim(line.substr(word_end));
  if (value.find_first_of("=[{") == 0) return false;
  const bool one_value = line[word_end] == ' ' && value.find(' ') == std::string_view::npos;
  return !one_value || (stands_apart && text::is_letter(value[0]));
}

}  // namespace

std::size_t yaml_title_size(std::string_view yaml) {
  std::size_t size = 0;
  for (std::string_view rest = yaml; !rest.empty();) {
    const std::string_view line = text::trim(text::take_line(rest));
    if (line.empty() || line.starts_with('#') || line == "---") continue;
    if (opens_with_key(line)) return size;
    if (!may_be_title(line, rest.find_first_of("\n=") == 0)) break;
    size = yaml.size() - rest.size();
  }
  return 0;
}

std::vector<std::size_t> yaml_tab_widths(std::string_view yaml) {
  std::size_t least = 0;
  bool has_tabs = false;
  while (!yaml.empty()) {
    const std::string_view line = text::take_line(yaml);
    const std::size_t indent = line.find_first_not_of(' ');
    has_tabs |= indent < line.size() && line[indent] == '\t';
    if (indent == 0 || indent > 8 || line[indent] == '#' || line[indent] == '\t') continue;
    least = least == 0 ? indent : std::min(least, indent);
  }
  if (!has_tabs || least == 0) return {2};
  return {std::max<std::size_t>(least, 2), 2, 4, 8};
}

std::string repair_yaml(std::string_view yaml, std::size_t tab_width) {
  const std::size_t title = yaml_title_size(yaml);
  std::string out(text::line_at(yaml, title) - 1, '\n');
  yaml.remove_prefix(title);
  out.reserve(out.size() + yaml.size() + 1);
  while (!yaml.empty()) {
    std::string_view line = text::take_line(yaml);
    for (bool after_dash = false; !line.empty();) {
      const std::size_t size = line.starts_with(no_break_space) ? no_break_space.size() : 1;
      const bool dash = line.starts_with("- ") || line.starts_with("-\t");
      if (!dash && size == 1 && line[0] != ' ' && line[0] != '\t') break;
      out.append(line[0] == '\t' && !after_dash ? tab_width : 1, dash ? '-' : ' ');
      after_dash = dash;
      line.remove_prefix(size);
    }
    const std::size_t key_end = line.find_first_of(":\"'#");
    if (key_end < line.size() && line.substr(key_end).starts_with(":\xC2\xA0")) {
      (out += line.substr(0, key_end)) += ": ";
      line.remove_prefix(key_end + 1 + no_break_space.size());
    }
    (out += line) += '\n';
  }
  return out;
}

}  // namespace tauplus
