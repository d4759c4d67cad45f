#include "formats/schedule/schedule_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

enum class Syntax { none, json, yaml };

/// By the first lines: a title may stand above the document.
Syntax syntax_of(const Source& source) {
  std::string_view rest = source.text;
  for (int seen = 0; seen < 6 && !rest.empty();) {
    const std::string_view line = text::trim(text::take_line(rest));
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with('{') || line == "[" || line.starts_with("[{") || line.starts_with("[[") ||
        (seen == 0 && line.starts_with('['))) {
      return Syntax::json;
    }
    if (line.find_first_of("[{") != std::string_view::npos) break;
    ++seen;
  }
  const std::string name = text::lower(source.name);
  if (name.find(".yaml") != std::string::npos || name.ends_with(".yml")) return Syntax::yaml;
  for (rest = source.text; !rest.empty();) {
    const std::string_view line = text::take_line(rest);
    if (line.starts_with("format: tauplus-") ||
        (line.starts_with("- ") && line.find(": ") != std::string_view::npos) ||
        (text::trim(line) == "starts:" && rest.starts_with("  "))) {
      return Syntax::yaml;
    }
  }
  return Syntax::none;
}

/// JSON Lines, with one record a line, as the list that it stands for.
std::optional<Source> as_list_of_records(const Source& source) {
  std::string list = "[";
  std::size_t records = 0;
  for (std::string_view rest = source.text; !rest.empty(); list += '\n') {
    const std::string_view line = text::trim(text::take_line(rest));
    if (line.empty()) continue;
    if (!line.starts_with('{') || !line.ends_with('}')) return std::nullopt;
    if (records++ > 0) list += ',';
    list += line;
  }
  if (records < 2) return std::nullopt;
  return Source{source.name, list + "]"};
}

/// Python writes NaN into JSON, which has no such word.
std::optional<Source> with_null_for_nan(const Source& source) {
  if (source.text.find("NaN") == std::string::npos) return std::nullopt;
  Source mended{source.name, ""};
  bool in_string = false;
  for (std::string_view rest = source.text; !rest.empty();) {
    const bool nan = !in_string && rest.starts_with("NaN");
    const std::string_view piece = rest.substr(0, nan ? 3 : rest[0] == '\\' ? 2 : 1);
    in_string = in_string != (piece == "\"");
    mended.text += nan ? "null" : piece;
    rest.remove_prefix(piece.size());
  }
  return mended.text.size() == source.text.size() ? std::nullopt : std::optional(mended);
}

/// None where the text may be of another form: `[0 4 0]` from NumPy, a log's `[info]`, a bullet.
std::optional<Node> parse_tree(const Source& source, Syntax& syntax) {
  const DocumentOptions options{.keep_duplicate_keys = true};
  if (const auto mended = syntax == Syntax::json ? with_null_for_nan(source) : std::nullopt)
    return parse_tree(*mended, syntax);
  if (const auto list = as_list_of_records(source)) return parse_tree(*list, syntax);
  const bool quoted = source.text.find("\":") != std::string::npos;
  try {
    return syntax == Syntax::json ? parse_json(source, options) : parse_yaml(source, options);
  } catch (const Error&) {
    const std::string_view all = text::trim(source.text);
    const bool braces = all.starts_with('{') || all.starts_with("[{");
    const bool cut = all.starts_with('[') && all.find(']') == std::string_view::npos;
    if (quoted || cut || (syntax == Syntax::yaml && all.find("tauplus-") != std::string_view::npos))
      throw;
    // YAML reads the dictionaries that Python prints, unless they hold tuples or objects.
    if (!braces || all.find('(') != std::string_view::npos) return std::nullopt;
  }
  syntax = Syntax::yaml;
  return parse_yaml(source, options);
}

/// The lines and cells of a file take many times its size, so one far too large is refused first.
void require_proportionate(const Source& source, std::size_t activities) {
  const auto lines = static_cast<std::size_t>(std::ranges::count(source.text, '\n'));
  if (source.text.size() > (std::size_t{8} << 20U) + 400 * activities ||
      lines > 500'000 + 4 * activities) {
    throw Error(source.name, 0,
                fmt::format("{} bytes in {} lines are too many for a schedule of {} activities",
                            source.text.size(), lines, activities));
  }
}

/// A row whose id begins with `#` or `%` is no comment.
void restore_marked_ids(const Instance& instance, TextLines& lines) {
  for (TextLine& line : lines) {
    if (!line.comment) continue;
    const std::string_view marked(line.text.data() - 1, line.text.size() + 1);
    if (instance.find(marked.substr(0, marked.find_first_of(",;\t"))))
      line = TextLine({marked, line.number, false, line.record});
  }
}

}  // namespace

TextLines content_lines(std::string_view text, std::size_t end) {
  TextLines lines;
  if (end > text.size())
    lines.reserve(std::min<std::size_t>(1 + std::ranges::count(text, '\n'), text.size() / 2));
  for (table::LineReader reader(text); const std::optional<table::Line> line = reader.next();) {
    if (line->number >= end) break;
    lines.emplace_back(*line);
  }
  return lines;
}

bool has_time_stamp(std::string_view line) {
  const std::string_view stamp = line.substr(0, line.find_first_not_of("[0123456789-/.:T "));
  const std::size_t colon = stamp.find(':');
  return colon != stamp.npos && stamp.size() > colon + 5 && text::is_digit(stamp[colon + 1]) &&
         stamp[colon + 3] == ':';
}

bool is_unscheduled_mark(std::string_view word) {
  return word.size() > 1 && word[0] != '-' && is_no_value(word);
}

ScheduleText::ScheduleText(Source source, const Instance& instance)
    : source_(std::move(source)), instance_(instance) {}

ScheduleText::ScheduleText(TextLines lines, const Instance& instance)
    : instance_(instance), lines_(std::move(lines)), is_parsed_(true) {
  restore_marked_ids(instance, *lines_);
}

const TextLines& ScheduleText::lines() const {
  if (lines_) return *lines_;
  require_proportionate(source_, instance_.size());
  TextLines& made = lines_.emplace(content_lines(source_.text));
  restore_marked_ids(instance_, made);
  return made;
}

const Node* ScheduleText::tree() const {
  if (!is_parsed_) {
    Syntax syntax = syntax_of(source_);
    if (syntax != Syntax::none) tree_ = parse_tree(source_, syntax);
    language_ = syntax == Syntax::json ? "JSON" : "YAML";
    is_parsed_ = true;
  }
  return tree_ && !tree_->is_scalar() ? &*tree_ : nullptr;
}

}  // namespace tauplus::schedules
