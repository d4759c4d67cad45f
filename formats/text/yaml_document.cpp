#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/node.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "formats/text/document.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/tree_builder.hpp"
#include "formats/text/yaml_repair.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// What a scalar without quotes is. Numbers are decimal: 010 is ten, and 0x10 is text.
Node::Kind plain_scalar_kind(const std::string& value) {
  if (text::equal_ignoring_case(value, "true") || text::equal_ignoring_case(value, "false")) {
    return Node::Kind::boolean;
  }
  const bool digits = value.find_first_not_of("0123456789+-.eE") == std::string::npos;
  const bool number =
      digits && !value.starts_with("+-") && Node{Node::Kind::number, 0, "", value}.number();
  return number ? Node::Kind::number : Node::Kind::string;
}

/// yaml-cpp decodes the escapes \_ and \N to a Latin-1 byte.
std::string with_latin1_mended(std::string_view value) {
  std::string out;
  while (!value.empty()) {
    const std::size_t length = utf8_length(value);
    if (length == 0) out += value[0] == '\x85' || value[0] == '\xA0' ? "\xC2" : "?";
    const std::size_t taken = std::max<std::size_t>(length, 1);
    if (length > 0 || out.back() != '?') out += value.substr(0, taken);
    value.remove_prefix(taken);
  }
  return out;
}

/// A value's weight counts long text too, since an alias repeats that as well.
struct Extent {
  std::size_t weight = 0;
  std::size_t depth = 0;
};

Extent extent_of(const Node& node) {
  Extent extent{1 + (node.key.size() + node.text.size()) / 64, 0};
  for (const Node& child : node.children) {
    const Extent below = extent_of(child);
    extent = {extent.weight + below.weight, std::max(extent.depth, below.depth)};
  }
  if (!node.is_scalar()) ++extent.depth;
  return extent;
}

/// Builds the tree from events, which unlike yaml-cpp's nodes show aliases and repeated keys.
class YamlEvents : public YAML::EventHandler {
 public:
  YamlEvents(const Source& source, TreeBuilder& tree) : source_(source), tree_(tree) {}

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override { done_ = true; }

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (done_) return;
    open(Node::Kind::null, mark, anchor);
    close();
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    if (tree_.awaits_key()) {
      if (value == "<<" && (tag == "?" || tag.ends_with(":merge")) && !open_.back().merge) {
        open_.back().merge = tree_.current().children.size();
      }
      return tree_.key(with_latin1_mended(value), line_of(mark));
    }
    const bool plain = tag == "?" || tag.ends_with(":int") || tag.ends_with(":float");
    open(plain ? plain_scalar_kind(value) : Node::Kind::string, mark, anchor).text =
        with_latin1_mended(value);
    close();
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchored_.find(anchor);
    if (found == anchored_.end()) fail(mark, "found an alias of a key, or inside its own anchor");
    const Node& original = found->second;
    const Extent extent = extent_of(original);
    repeated_ += extent.weight;
    if (repeated_ > max_alias_values) {
      fail(mark, fmt::format("aliases repeat more than the limit of {} values", max_alias_values));
    }
    if (tree_.depth() + extent.depth > max_nesting) {
      fail(mark, fmt::format("found nesting deeper than the limit of {} levels", max_nesting));
    }
    Node& copy = open(original.kind, mark, YAML::NullAnchor);
    copy.text = original.text;
    copy.children = original.children;
    close();
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::list, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::map, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override {
    if (const auto merge = open_.back().merge) merge_into(tree_.current(), *merge);
    close();
  }

  static std::size_t line_of(const YAML::Mark& mark) {
    return static_cast<std::size_t>(std::max(mark.line + 1, 0));
  }

 private:
  struct Open {
    YAML::anchor_t anchor;
    /// In a map, the position of its merge key. A "<<" in quotes is an ordinary key.
    std::optional<std::size_t> merge;
  };

  [[noreturn]] void fail(const YAML::Mark& mark, std::string_view cause) const {
    throw Error(source_.name, line_of(mark), cause);
  }

  Node& open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (done_) fail(mark, "found data left over after the document, expected one document");
    if (tree_.awaits_key()) fail(mark, "found a key that is empty, a list or a map, expected text");
    open_.push_back({anchor, std::nullopt});
    return tree_.begin(kind, line_of(mark));
  }

  void close() {
    if (open_.back().anchor != YAML::NullAnchor) {
      tree_.count(extent_of(tree_.current()).weight, tree_.current().line);
      anchored_[open_.back().anchor] = tree_.current();
    }
    open_.pop_back();
    tree_.end();
  }

  /// `<<: *defaults` supplies the keys that the map does not have.
  static void merge_into(Node& map, std::size_t position) {
    if (position >= map.children.size() || map.children[position].is_scalar()) return;
    const auto merge = map.children.begin() + static_cast<std::ptrdiff_t>(position);
    const std::vector<Node> donors = merge->is_map() ? std::vector{*merge} : merge->children;
    if (!std::all_of(donors.begin(), donors.end(), std::mem_fn(&Node::is_map))) return;
    map.children.erase(merge);
    std::set<std::string> keys;
    for (const Node& member : map.children) keys.insert(member.key);
    for (const Node& donor : donors) {
      for (const Node& member : donor.children) {
        if (keys.insert(member.key).second) map.children.push_back(member);
      }
    }
  }

  const Source& source_;
  TreeBuilder& tree_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Node> anchored_;
  std::size_t repeated_ = 0;
  bool done_ = false;
};

/// yaml-cpp scans all the brackets ahead, at some hundred bytes each, before its first event.
void refuse_huge_brackets(const Source& source) {
  std::size_t depth = 0;
  std::size_t commas = 0;
  bool quoted = false;
  for (std::size_t k = 0; k < source.text.size(); ++k) {
    const char c = source.text[k];
    if (c == '"' || c == '\n') quoted = c == '"' && !quoted;
    if (quoted && c == '\\') ++k;
    if (quoted) continue;
    if ((c == ']' || c == '}') && depth > 0) --depth;
    if (depth == 0) commas = 0;
    if (c == ',' && ++commas >= max_document_values - 1) {
      throw Error(source.name, text::line_at(source.text, k),
                  fmt::format("found more than the limit of {} values", max_document_values));
    }
    // The margin is for brackets in comments and other text; the events apply the exact limit.
    if ((c == '[' || c == '{') && ++depth > 100 * max_nesting) {
      throw Error(source.name, text::line_at(source.text, k),
                  fmt::format("found nesting deeper than the limit of {} levels", max_nesting));
    }
  }
}

std::string line_excerpt(std::string_view rest, std::size_t line) {
  for (; line > 1 && !rest.empty(); --line) text::take_line(rest);
  if (rest.empty()) return "the end of the file";
  return excerpt(text::trim(text::take_line(rest)));
}

/// Where tabs and spaces both indent, a tab has the first width that gives YAML.
std::size_t fitting_tab_width(const Source& source) {
  const std::vector<std::size_t> widths = yaml_tab_widths(source.text);
  const auto fits = [&](std::size_t width) {
    DocumentOptions counting;
    counting.count_only = true;
    counting.take_item = [](std::string_view, const Node&) { return true; };
    TreeBuilder tree(source, counting, parse_yaml);
    YamlEvents events(source, tree);
    std::istringstream input(repair_yaml(source.text, width));
    try {
      return YAML::Parser(input).HandleNextDocument(events);
    } catch (const YAML::Exception&) {
      return false;
    }
  };
  if (widths.size() == 1) return widths[0];
  const auto found = std::find_if(widths.begin(), widths.end(), fits);
  return found != widths.end() ? *found : widths[0];
}

}  // namespace

Node parse_yaml(const Source& source, const DocumentOptions& options) {
  refuse_huge_brackets(source);
  TreeBuilder tree(source, options, parse_yaml);
  tree.note_title(std::string_view(source.text).substr(0, yaml_title_size(source.text)));
  std::istringstream input(repair_yaml(source.text, fitting_tab_width(source)));
  YamlEvents events(source, tree);
  try {
    YAML::Parser parser(input);
    // On a stray comma yaml-cpp reports empty documents for ever.
    for (int documents = 0; parser.HandleNextDocument(events); ++documents) {
      if (documents == 2) throw Error(source.name, 0, "bad YAML: found a stray ',' or '---'");
    }
  } catch (const YAML::Exception& error) {
    const std::size_t line = YamlEvents::line_of(error.mark);
    throw Error(
        source.name, line,
        fmt::format("bad YAML: {}, at {}", plain_line(error.msg), line_excerpt(source.text, line)));
  }
  return tree.finish();
}

}  // namespace tauplus
