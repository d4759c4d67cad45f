#include "generator/settings/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

using ValueType = ConfigKey::Type;

[[noreturn]] void reject_value(const Node& node, std::string_view expected) {
  throw Error(fmt::format("found {}, expected {}", describe(node), expected));
}

double checked_number(const ConfigKey& key, const Node& node) {
  const bool whole = key.type == ValueType::integer || key.type == ValueType::integer_range ||
                     key.type == ValueType::integers;
  const auto number = node.number();
  if (!number || (whole && !node.integer()) || *number < key.least || *number > key.most) {
    reject_value(node, fmt::format("a {} from {} to {}", whole ? "whole number" : "number",
                                   key.least, key.most));
  }
  return *number == 0 ? 0 : *number;  // -0 is spelt 0
}

Value list_value(const ConfigKey& key, const Node& node) {
  const bool needs_one = key.type != ValueType::integers;
  if (node.is_map() || (node.is_list() && node.children.empty() && needs_one)) {
    reject_value(node, "a list with at least one value");
  }
  Value value;
  for (const Node& item : node.is_list() ? std::span(node.children) : std::span(&node, 1)) {
    if (!value.yaml.empty()) value.yaml += ", ";
    if (key.type == ValueType::texts) {
      if (!item.is_scalar() || item.text.empty()) {
        reject_value(item, key.key == "base.files" ? "a path or a glob" : "a text");
      }
      value.yaml += json_string(value.words.emplace_back(item.text));
    } else {
      value.yaml += fmt::format("{}", value.numbers.emplace_back(checked_number(key, item)));
    }
  }
  value.yaml = "[" + value.yaml + "]";
  return value;
}

Value choice_value(const ConfigKey& key, const Node& node) {
  const std::vector<std::string> choices = split_words(key.choices, '|');
  const std::string word = text::lower(node.text);
  if (std::find(choices.begin(), choices.end(), word) != choices.end())
    return {word, 0, {}, {word}};
  std::string expected = "one of " + choices[0];
  for (std::size_t k = 1; k < choices.size(); ++k) expected += ", " + choices[k];
  if (const auto near = closest_word(word, choices)) {
    expected += fmt::format("; did you mean '{}'?", *near);
  }
  reject_value(node, expected);
}

Value boolean_value(const Node& node) {
  const std::string word = text::lower(node.text);
  if (word == "true" || word == "yes" || word == "on") return {"true", 1};
  if (word == "false" || word == "no" || word == "off") return {"false", 0};
  reject_value(node, "true or false");
}

}  // namespace

Value parse_value(const ConfigKey& key, const Node& node) {
  if (key.default_value == "auto" && text::lower(node.text) == "auto") return {"auto"};
  switch (key.type) {
    case ValueType::integer: {
      const double number = checked_number(key, node);
      return {std::to_string(*node.integer()), *node.integer(), {number}};
    }
    case ValueType::number: {
      const double number = checked_number(key, node);
      return {fmt::format("{}", number), 0, {number}};
    }
    case ValueType::integer_range:
    case ValueType::number_range: {
      if (node.is_list() && node.children.size() != 2) reject_value(node, "{min: ..., max: ...}");
      const double least = checked_number(key, node.is_list() ? node.children[0] : node);
      return range_value(least, checked_number(key, node.is_list() ? node.children[1] : node));
    }
    case ValueType::boolean:
      return boolean_value(node);
    case ValueType::choice:
      return choice_value(key, node);
    case ValueType::text:
      if (!node.is_scalar() || node.text.empty()) reject_value(node, "a text");
      return {json_string(node.text), 0, {}, {node.text}};
    default:
      return list_value(key, node);
  }
}

double parse_range_end(const ConfigKey& key, const Node& node) {
  return checked_number(key, node);
}

Value range_value(double least, double most) {
  return {fmt::format("{{min: {}, max: {}}}", least, most), 0, {least, most}};
}

Node parse_yaml_value(std::string_view text) {
  Node document = parse_yaml(decode_source("the value", fmt::format("value: {}\n", text)));
  if (document.children.size() != 1) throw Error("found several values, expected one");
  return std::move(document.children[0]);
}

std::vector<std::string> split_words(std::string_view text, char separator) {
  std::vector<std::string> words(1);
  for (const char letter : text) {
    if (letter == separator) {
      words.emplace_back();
    } else {
      words.back() += letter;
    }
  }
  return words;
}

}  // namespace tauplus::generator
