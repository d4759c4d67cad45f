#include <algorithm>
#include <set>

#include "formats/instance/tasks/unread.hpp"
#include "formats/table/headings.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {

std::vector<const Entry*> tasks_ordered_in(const ReadTasks& read, std::string_view text) {
  if (text.find_first_of(" <") == std::string_view::npos) return {};
  const bool has_sign = text::contains_any(text, {"<", "->", "→"});
  if (!has_sign &&
      !table::has_word_among(text,
                             "after before follows precedes once when until needs requires "
                             "depends nach vor apres avant despues antes dopo")) {
    return {};
  }
  std::string spaced(text);
  std::ranges::replace(spaced, '<', ' ');
  std::vector<const Entry*> named;
  std::string before;
  for (std::string_view word : table::split_loosely(spaced)) {
    if (word.ends_with('.')) word.remove_suffix(1);
    const Entry* task = read.parser.find(word);
    // "a" may be an article, and "before 5" a time of day.
    const bool is_meant =
        table::has_letter(word)
            ? task != nullptr && (word.size() > 1 || word == task->id)
            : has_sign || table::is_among(before, "task activity job after needs requires on and");
    if (task != nullptr && is_meant) named.push_back(task);
    before = text::lower(word);
  }
  return named;
}

bool are_arrows(const table::Cells& cells) {
  std::set<std::int64_t> tails, heads;
  std::size_t arrows = 0;
  for (const std::string_view cell : cells) {
    const std::size_t dash = cell.find('-');
    if (dash == std::string_view::npos) continue;
    const auto tail = integer_id(text::trim(cell.substr(0, dash)));
    const auto head = integer_id(text::trim(cell.substr(dash + 1)));
    if (!tail || !head || *tail >= *head) continue;
    ++arrows;
    tails.insert(*tail);
    heads.insert(*head);
  }
  return arrows == cells.size() &&
         std::ranges::any_of(heads, [&](auto head) { return tails.contains(head); });
}

}  // namespace tauplus::reading::tasks
