#include "formats/text/document.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus {
namespace {

template <typename Number>
std::optional<Number> whole_text_as(std::string_view spelling) {
  if (spelling.starts_with('+')) spelling.remove_prefix(1);
  Number value{};
  const char* const end = spelling.data() + spelling.size();
  const auto parsed = std::from_chars(spelling.data(), end, value);
  if (parsed.ec != std::errc{} || parsed.ptr != end) return std::nullopt;
  return value;
}

/// YAML allows +1, 007, .5 and 5., which JSON does not.
void append_json_number(std::string& out, std::string_view spelling) {
  if (spelling.starts_with('-')) out += '-';
  if (spelling.starts_with('-') || spelling.starts_with('+')) spelling.remove_prefix(1);
  while (spelling.size() > 1 && spelling[0] == '0' && text::is_digit(spelling[1])) {
    spelling.remove_prefix(1);
  }
  if (spelling.starts_with('.')) out += '0';
  for (std::size_t k = 0; k < spelling.size(); ++k) {
    out += spelling[k];
    const bool digit_follows = k + 1 < spelling.size() && text::is_digit(spelling[k + 1]);
    if (spelling[k] == '.' && !digit_follows) out += '0';
  }
}

void append_json_value(std::string& out, const Node& node) {
  switch (node.kind) {
    case Node::Kind::null:
      out += "null";
      return;
    case Node::Kind::boolean:
      out += text::lower(node.text);
      return;
    case Node::Kind::number:
      return append_json_number(out, node.text);
    case Node::Kind::string:
      return append_json_string(out, node.text);
    case Node::Kind::list:
    case Node::Kind::map:
      break;
  }
  out += node.is_map() ? '{' : '[';
  for (const Node& child : node.children) {
    if (&child != node.children.data()) out += ", ";
    if (node.is_map()) {
      append_json_string(out, child.key);
      out += ": ";
    }
    append_json_value(out, child);
  }
  out += node.is_map() ? '}' : ']';
}

}  // namespace

const Node* Node::find(std::string_view name) const {
  if (!is_map()) return nullptr;
  const Node* similar = nullptr;
  for (const Node& child : children) {
    if (child.key == name) return &child;
    if (similar == nullptr && text::equal_ignoring_case(child.key, name)) similar = &child;
  }
  return similar;
}

std::optional<std::int64_t> Node::integer() const {
  if (kind != Kind::number) return std::nullopt;
  if (const auto exact = whole_text_as<std::int64_t>(text)) return exact;
  const auto real = number();
  if (!real || std::abs(*real) >= 0x1p53 || std::floor(*real) != *real) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

std::optional<double> Node::number() const {
  const auto real = kind == Kind::number ? whole_text_as<double>(text) : std::nullopt;
  return real && std::isfinite(*real) ? real : std::nullopt;
}

std::string to_json(const Node& node) {
  std::string out;
  append_json_value(out, node);
  return out;
}

std::string describe(const Node& node) {
  if (node.is_map()) return node.children.empty() ? "an empty map" : "a map";
  if (node.is_list()) return node.children.empty() ? "an empty list" : "a list";
  if (node.kind == Node::Kind::null) return "no value";
  return (node.kind == Node::Kind::string ? "the text " : "") + excerpt(node.text);
}

}  // namespace tauplus
