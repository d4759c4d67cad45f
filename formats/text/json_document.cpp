#include <fmt/format.h>

#include <array>
#include <charconv>
#include <iterator>
#include <nlohmann/json.hpp>

#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/tree_builder.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// An iterator that shares its position, because the SAX interface does not tell it.
struct SharedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return **at; }
  SharedCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const SharedCursor& other) const { return *at == *other.at; }

  const char** at;
};

/// Where the document begins: below any lines that hold no JSON.
std::size_t json_start(std::string_view whole) {
  for (std::string_view rest = whole; !rest.empty();) {
    const std::string_view line = text::trim(text::take_line(rest));
    if (line.starts_with('{') || line.starts_with('[')) {
      return static_cast<std::size_t>(line.data() - whole.data());
    }
    if (line.find('{') != std::string_view::npos || line.starts_with('"')) break;
  }
  return 0;
}

class JsonEvents {
 public:
  JsonEvents(const Source& source, const DocumentOptions& options)
      : source_(source), tree_(source, options, parse_json), counted_(source.text.data()) {}

  Node parse() {
    const std::size_t start = json_start(source_.text);
    tree_.note_title(std::string_view(source_.text).substr(0, start));
    at_ = source_.text.data() + start;
    const char* end = source_.text.data() + source_.text.size();
    nlohmann::json::sax_parse(SharedCursor{&at_}, SharedCursor{&end}, this);
    return tree_.finish();
  }

  bool null() { return scalar(Node::Kind::null, ""); }
  bool boolean(bool value) { return scalar(Node::Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return whole_number(value); }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double /*value*/, const std::string& spelling) {
    // The lexer has put the locale's decimal mark in place of the point.
    std::string plain = spelling;
    std::replace(plain.begin(), plain.end(), ',', '.');
    return scalar(Node::Kind::number, plain);
  }
  bool string(const std::string& value) { return scalar(Node::Kind::string, value); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Node::Kind::map); }
  bool start_array(std::size_t /*size*/) { return open(Node::Kind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool key(const std::string& name) {
    tree_.key(name, line());
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& token,
                   const nlohmann::json::exception& error) {
    throw Error(source_.name, line(), "bad JSON: " + cause(error.what(), token));
  }

 private:
  /// The last character read does not count: after a number it may be the line end.
  std::size_t line() {
    for (; counted_ + 1 < at_; ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

  std::string cause(std::string_view what, std::string_view token) const {
    constexpr std::size_t none = std::string_view::npos;
    if (source_.text.empty()) return "found the end of the file, expected a value";
    const std::size_t dash = what.find(" - ");
    if (dash == none) return fmt::format("found the number {}, which overflows", excerpt(token));
    what.remove_prefix(dash + 3);
    const std::size_t mark = what.rfind("; expected ");
    const std::string expected = mark == none ? "a value" : plain_line(what.substr(mark + 11, 40));
    if (what.starts_with("unexpected end of input")) {
      return fmt::format("found the end of the file (is it cut short?), expected {}", expected);
    }
    if (expected == "end of input") return "found data left over after the document";
    if (what.starts_with("unexpected ")) {
      return fmt::format("found {}, expected {}", what.substr(11, what.find(';') - 11), expected);
    }
    const auto last = static_cast<std::size_t>(at_ - source_.text.data()) - 1;
    const std::size_t boundary = source_.text.find_last_of("\n,:[{", last - (last > 0 ? 1 : 0));
    std::string_view rest = std::string_view(source_.text).substr(boundary + 1);
    return fmt::format("found {} ({}), expected {}", excerpt(text::trim(text::take_line(rest))),
                       what.substr(0, what.find(';')), expected);
  }

  template <typename Integer>
  bool whole_number(Integer value) {
    std::array<char, 24> digits{};
    const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    return scalar(Node::Kind::number, {digits.data(), end});
  }

  bool scalar(Node::Kind kind, std::string_view spelling) {
    tree_.begin(kind, line()).text = spelling;
    return close();
  }

  bool open(Node::Kind kind) {
    tree_.begin(kind, line());
    return true;
  }

  bool close() {
    tree_.end();
    return true;
  }

  const Source& source_;
  TreeBuilder tree_;
  const char* at_ = nullptr;
  const char* counted_;
  std::size_t line_ = 1;
};

}  // namespace

Node parse_json(const Source& source, const DocumentOptions& options) {
  return JsonEvents(source, options).parse();
}

}  // namespace tauplus
