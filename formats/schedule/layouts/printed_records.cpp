#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/schedule_tree.hpp"
#include "formats/text/printed_value.hpp"

namespace tauplus::schedules {
namespace {

/// How deep below it a key names the starts, if one does.
std::optional<std::size_t> depth_of_starts(const Reading& reading, const Node& node) {
  for (const Node& child : node.children) {
    if (has_letter(child.key) &&
        field_named(child.key, reading.options).field == ScheduleField::start)
      return child.is_scalar() ? 1 : 2;
    if (const auto depth = depth_of_starts(reading, child)) return *depth + 1;
  }
  return std::nullopt;
}

/// The first value with starts inside it, or else a list of the records that have a line each.
Node printed_schedule(const Reading& reading, const TextLines& lines) {
  Node records{.kind = Node::Kind::list};
  const char* done = nullptr;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (line->comment || line->text.data() < done) continue;
    // A value may go on over the following lines, as far as they are one piece of the text.
    const std::string_view last = lines.back().record;
    std::string_view rest(line->text.data(), last.data() + last.size());
    for (std::size_t number = line->number; number == line->number;) {
      const std::size_t open = rest.find_first_of("([{\n");
      if (open == rest.npos || rest[open] == '\n') break;
      const std::string_view label = rest.substr(0, open);
      rest.remove_prefix(open);
      std::optional<Node> value = take_printed_value(rest, number);
      done = rest.data();
      const auto depth = value ? depth_of_starts(reading, *value) : std::nullopt;
      if (!value || !depth) continue;
      if (*depth > 1) return std::move(*value);
      // A label with a figure, as in "T3 = Interval(start=4)", is the activity's id.
      if (split_loosely(label).size() <= 1 && !has_digit(label) &&
          !reading.activity_called(trim_cell(label)) && label.find_first_of(":=") == label.npos) {
        records.children.push_back(std::move(*value));
      }
    }
  }
  return records;
}

}  // namespace

Candidates read_printed_records(const Reading& reading, const ScheduleText& file) {
  const TextLines& lines = file.lines();
  const auto has_key = [](const TextLine& line) {
    const std::size_t open = line.text.find_first_of("({");
    return open != std::string_view::npos && has_letter(line.text.substr(open)) &&
           line.text.find_first_of(":=", open) != std::string_view::npos;
  };
  if (lines.empty() || lines.back().record.empty() || std::ranges::none_of(lines, has_key))
    return {};
  const auto tree = std::make_shared<Node>(printed_schedule(reading, lines));
  if (tree->children.size() < (tree->is_map() ? 1 : 2)) return {};
  Candidates found = schedules_in_tree(reading, *tree);
  if (found.empty()) return {};
  found[0].form = "printed " + found[0].form;
  found[0].storage = tree;
  // The lines around it may say more than its own keys.
  found[0].claims.reset();
  return found;
}

}  // namespace tauplus::schedules
