#include "formats/text/printed_value.hpp"

#include <algorithm>
#include <utility>

namespace tauplus {
namespace {

class PrintedValueParser {
 public:
  PrintedValueParser(std::string_view& rest, std::size_t& line) : rest_(rest), line_(line) {}

  std::optional<Node> value(std::size_t depth) {
    skip_blanks();
    if (rest_.empty() || depth > max_nesting) return std::nullopt;
    Node node{.kind = Node::Kind::string, .line = static_cast<std::uint32_t>(line_)};
    if (rest_[0] == '\'' || rest_[0] == '"' || rest_[0] == '<') {
      const std::size_t end =
          rest_.find_first_of(std::string{rest_[0] == '<' ? '>' : rest_[0], '\n'}, 1);
      if (end == rest_.npos || rest_[end] == '\n') return std::nullopt;
      node.text = take(end + 1).substr(1, end - 1);
      return node;
    }
    node.text = take(rest_.find_first_of(" \t\n,:=()[]{}"));
    const std::size_t bracket = std::string_view("([{").find(rest_.empty() ? ' ' : rest_[0]);
    if (bracket != std::string_view::npos) return members(std::move(node), ")]}"[bracket], depth);
    if (node.text == "None") node.kind = Node::Kind::null;
    return node.text.empty() ? std::nullopt : std::optional(std::move(node));
  }

 private:
  std::optional<Node> members(Node node, char closer, std::size_t depth) {
    take(1);
    node.text.clear();
    node.kind = Node::Kind::list;
    while (!takes(closer)) {
      std::optional<Node> member = value(depth + 1);
      if (member && (takes(':') || takes('='))) {
        const Node key = std::move(*member);
        if ((member = value(depth + 1))) member->key = key.text;
        node.kind = Node::Kind::map;
      }
      if (!member) return std::nullopt;
      node.children.push_back(std::move(*member));
      if (!takes(',') && !rest_.starts_with(closer)) return std::nullopt;
    }
    return node;
  }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_blanks() { line_ += std::ranges::count(take(rest_.find_first_not_of(" \t\n")), '\n'); }

  bool takes(char mark) {
    skip_blanks();
    return rest_.starts_with(mark) && !take(1).empty();
  }

  std::string_view& rest_;
  std::size_t& line_;
};

}  // namespace

std::optional<Node> take_printed_value(std::string_view& rest, std::size_t& line) {
  return PrintedValueParser(rest, line).value(0);
}

}  // namespace tauplus
