#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/document.hpp"

namespace tauplus {

/// Turns a parser's events into a Node, and keeps the limits that JSON and YAML share.
class TreeBuilder {
 public:
  using Parse = Node (*)(const Source&, const DocumentOptions&);

  /// `parse` is the function that is building this tree.
  TreeBuilder(const Source& source, const DocumentOptions& options, Parse parse)
      : source_(source), options_(options), parse_(parse), is_counted_(options.count_only) {}

  /// Whether the innermost open value is a map whose next member has no key yet.
  bool awaits_key() const { return !open_.empty() && open_.back().node->is_map() && !has_key_; }
  std::size_t depth() const { return open_.size(); }
  void key(std::string_view name, std::size_t line);

  /// Starts a value, to be filled in or given children. It stays in place until its end().
  Node& begin(Node::Kind kind, std::size_t line);
  Node& current() { return *open_.back().node; }
  void end();
  /// Counts values that were put under the current one directly.
  void count(std::size_t values, std::size_t line);

  Node finish() { return std::move(root_); }
  /// Notes that the lines above the document were skipped.
  void note_title(std::string_view title) const;

 private:
  struct Open {
    Node* node;
    std::size_t values_before;
  };

  void count_ahead();
  void refuse_repeated_keys(const Node& map) const;

  const Source& source_;
  const DocumentOptions& options_;
  Parse parse_;
  /// Whether the whole document is known to keep the limit on values, or is being counted.
  bool is_counted_;
  Node root_;
  std::vector<Open> open_;
  bool has_key_ = false;
  std::size_t values_ = 0;
};

}  // namespace tauplus
