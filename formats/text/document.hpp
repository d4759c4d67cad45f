#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

namespace tauplus {

/// Lists and maps nest no deeper than this.
inline constexpr std::size_t max_nesting = 64;
/// A document holds no more values than this at one time.
inline constexpr std::size_t max_document_values = 12'000'000;
/// All the aliases of a YAML document repeat no more values than this.
inline constexpr std::size_t max_alias_values = 1'000'000;

/// A value of a JSON or YAML document.
struct Node {
  enum class Kind : std::uint8_t { null, boolean, number, string, list, map };

  Kind kind = Kind::null;
  /// From 1. For a member of a map, the line of its key.
  std::uint32_t line = 0;
  /// Of a member of a map, as written.
  std::string key;
  /// Of a scalar: a string's content, or anything else as written.
  std::string text;
  /// The items of a list or the members of a map, in file order.
  std::vector<Node> children;

  bool is_list() const { return kind == Kind::list; }
  bool is_map() const { return kind == Kind::map; }
  bool is_scalar() const { return !is_list() && !is_map(); }

  /// The member with this key, or else with this key in other letter case. Takes linear time.
  const Node* find(std::string_view name) const;
  /// The value of a number that is whole and fits: 12, 012, +12, 12.0 and 1.2e1 are all 12.
  std::optional<std::int64_t> integer() const;
  /// The value of a number that is finite.
  std::optional<double> number() const;
};

struct DocumentOptions {
  /// Keeps the members that repeat a key, which is otherwise an error.
  bool keep_duplicate_keys = false;
  /// Where to note a title line that was skipped.
  Warnings* warnings = nullptr;
  /// Sees each item of each list that is a member of the top map, with that list's key. If it
  /// returns true the item is left out of the tree, so a long list takes no memory.
  std::function<bool(std::string_view key, const Node& item)> take_item;
  /// Checks the syntax and the limits, and keeps no value below the top one.
  bool count_only = false;
};

/// Both throw Error with the line on bad syntax, a repeated key, data after the document, or a
/// limit passed. Both skip a title above the document.
Node parse_json(const Source& source, const DocumentOptions& options = {});
/// Also takes indentation by tabs, aliases and `<<` merges. An empty document is null.
Node parse_yaml(const Source& source, const DocumentOptions& options = {});

/// The value as JSON on one line.
std::string to_json(const Node& node);
/// The value for a message, as in "found a list" or "found 'ten'".
std::string describe(const Node& node);

}  // namespace tauplus
