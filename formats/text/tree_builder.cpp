#include "formats/text/tree_builder.hpp"

#include <fmt/format.h>

#include <bit>
#include <cstdint>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {

void TreeBuilder::key(std::string_view name, std::size_t line) {
  Node& member = current().children.emplace_back();
  member.key = name;
  member.line = static_cast<std::uint32_t>(line);
  has_key_ = true;
}

Node& TreeBuilder::begin(Node::Kind kind, std::size_t line) {
  Node* node = &root_;
  if (!open_.empty()) {
    node = has_key_ ? &current().children.back() : &current().children.emplace_back();
  }
  if (!has_key_) node->line = static_cast<std::uint32_t>(line);
  has_key_ = false;
  node->kind = kind;
  if (!node->is_scalar() && open_.size() >= max_nesting) {
    throw Error(source_.name, line,
                fmt::format("found nesting deeper than the limit of {} levels", max_nesting));
  }
  // Most maps are short records, and most lists pairs.
  if (!node->is_scalar()) node->children.reserve(node->is_map() ? 4 : 2);
  open_.push_back({node, values_});
  count(1, line);
  return *node;
}

void TreeBuilder::count(std::size_t values, std::size_t line) {
  values_ += values;
  if (values_ > max_document_values) {
    throw Error(source_.name, line,
                fmt::format("found more than the limit of {} values", max_document_values));
  }
  if (!is_counted_ && values_ > max_document_values / 8) count_ahead();
}

/// A tree as large as the limit takes gigabytes, so a document that passes it is refused earlier.
void TreeBuilder::count_ahead() {
  is_counted_ = true;
  DocumentOptions counting;
  counting.count_only = true;
  if (options_.take_item) counting.take_item = [](std::string_view, const Node&) { return true; };
  parse_(source_, counting);
}

void TreeBuilder::end() {
  const Open done = open_.back();
  open_.pop_back();
  if (done.node->is_map() && !options_.keep_duplicate_keys) refuse_repeated_keys(*done.node);
  if (open_.size() == 2 && options_.take_item && root_.is_map() && current().is_list() &&
      options_.take_item(current().key, *done.node)) {
    current().children.pop_back();
    values_ = done.values_before;
  } else if (options_.count_only && !open_.empty()) {
    current().children.pop_back();
  }
}

void TreeBuilder::refuse_repeated_keys(const Node& map) const {
  const auto compare = [&](const Node& first, const Node& second) {
    if (first.key != second.key) return;
    throw Error(source_.name, second.line,
                fmt::format("found the duplicate key {}, first given on line {}",
                            excerpt(second.key), first.line));
  };
  const std::vector<Node>& members = map.children;
  if (members.size() <= 16) {
    for (std::size_t k = 1; k < members.size(); ++k) {
      for (std::size_t before = 0; before < k; ++before) compare(members[before], members[k]);
    }
    return;
  }
  std::vector<const Node*> slots(std::bit_ceil(2 * members.size()));
  const std::size_t mask = slots.size() - 1;
  for (const Node& member : members) {
    std::size_t slot = mask & std::hash<std::string>{}(member.key);
    for (; slots[slot] != nullptr; slot = (slot + 1) & mask) compare(*slots[slot], member);
    slots[slot] = &member;
  }
}

void TreeBuilder::note_title(std::string_view title) const {
  std::string_view lines = text::trim(title);
  if (lines.empty() || options_.warnings == nullptr) return;
  const std::size_t line = text::line_at(title, title.find_first_not_of(" \t\n"));
  options_.warnings->push_back(fmt::format("{}:{}: skipped {} as a title", source_.name, line,
                                           excerpt(text::take_line(lines))));
}

}  // namespace tauplus
