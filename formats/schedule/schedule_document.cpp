#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/schedule/examination.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/schedule/numbering.hpp"
#include "formats/schedule/schedule_tree.hpp"
#include "formats/text/escape.hpp"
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
  if (const auto list = as_list_of_records(source)) return parse_json(*list, options);
  const bool quoted = source.text.find("\":") != std::string::npos;
  try {
    return syntax == Syntax::json ? parse_json(source, options) : parse_yaml(source, options);
  } catch (const Error&) {
    const std::string_view all = text::trim(source.text);
    const bool braces = all.starts_with('{') || all.starts_with("[{");
    const bool cut = all.starts_with('[') && all.find(']') == std::string_view::npos;
    if (quoted || cut || (syntax == Syntax::yaml && all.find("tauplus-") != std::string_view::npos))
      throw;
    if (!braces) return std::nullopt;
  }
  syntax = Syntax::yaml;
  return parse_yaml(source, options);
}

void require_schedule_format(const Reading& reading, const Node& root) {
  const Node* format = root.find("format");
  if (format == nullptr || !text::lower(format->text).starts_with("tauplus-")) return;
  if (text::lower(format->text) != "tauplus-schedule") {
    reading.fail(format->line,
                 fmt::format("found the format {}, expected a schedule", excerpt(format->text)));
  }
  if (const Node* version = root.find("version");
      version != nullptr && whole_number_in(version->text) != 1) {
    reading.fail(version->line,
                 fmt::format("found the version {}, expected 1", describe(*version)));
  }
}

/// What the maps on the way to the starts say; an inner one overrules an outer.
void read_statements(const Reading& reading, const Node& map, StatedSchedule& stated) {
  const bool beside_starts = std::all_of(map.children.begin(), map.children.end(),
                                         [](const Node& other) { return other.is_scalar(); });
  for (const Node& member : map.children) {
    if (member.key.empty() || text::is_digit(member.key[0]) || !member.is_scalar() ||
        is_no_value(member.text))
      continue;
    const std::string key = text::lower(member.key);
    if (!is_statement_key(key) || (beside_starts && reading.activity_called(member.key))) continue;
    if (names_makespan(key))
      stated.makespan = reading.whole_number({member.text, member.line}, "a makespan");
    if (names_makespan(key) && reading.evidence != nullptr)
      reading.evidence->makespans.push_back(*stated.makespan);
    if (key == "lower_bound") stated.lower_bound = whole_number_in(member.text);
    if (key == "status") stated.status = status_called(member.text);
    if (key == "instance") stated.instance = member.text;
  }
}

/// A makespan one level aside, as in `"summary": {"makespan": 43}`, or called the best one where
/// the schedule is called so too.
std::optional<Time> makespan_aside(const Reading& reading, const Node& map) {
  const bool best_run =
      std::any_of(map.children.begin(), map.children.end(), [](const Node& member) {
        return !member.is_scalar() && joined_words(member.key).starts_with("best");
      });
  const auto figure = [&](const Node& node) {
    return reading.whole_number({node.text, node.line}, "a makespan");
  };
  for (const Node& member : map.children) {
    const std::string key = joined_words(member.key);
    if (best_run && key == "bestmakespan" && number_in(member.text)) return figure(member);
    if (!member.is_map() || !is_among(key, "summary stats statistics metrics result info"))
      continue;
    for (const Node& inner : member.children) {
      if (names_makespan(inner.key) && number_in(inner.text)) return figure(inner);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<StatedSchedule> read_document(const Reading& reading, const Source& source) {
  Syntax syntax = syntax_of(source);
  if (syntax == Syntax::none) return std::nullopt;
  const std::optional<Node> root = parse_tree(source, syntax);
  if (!root || root->is_scalar()) return std::nullopt;
  if (root->is_map()) require_schedule_format(reading, *root);
  const std::string language = syntax == Syntax::json ? "JSON" : "YAML";
  StatedSchedule said;
  if (root->is_map()) read_statements(reading, *root, said);
  std::optional<FoundStarts> found = find_starts(reading, *root);
  const bool none = said.status == Status::infeasible || said.status == Status::unknown;
  StatedSchedule stated;
  if (none && (!found || found->raw.series.front().values.empty())) {
    stated = without_starts(*said.status, language);
  } else if (found) {
    for (const Node* map : found->maps) read_statements(reading, *map, said);
    found->raw.form = language + ", " + found->raw.form;
    found->raw.declares_own_ids = root->is_map() && root->find("format") != nullptr;
    stated = interpret(reading, found->raw);
    examine_rest(reading, found->raw, *root);
    if (said.makespan) stated.makespan = said.makespan;
    if (!stated.makespan) stated.makespan = makespan_aside(reading, *root);
    stated.status = said.status;
  } else if (syntax == Syntax::yaml && !text::trim(source.text).starts_with('{')) {
    return std::nullopt;
  } else {
    reading.refuse(
        root->line,
        "found no starts, expected a map or list \"starts\", or records with an id and a start",
        {{"another key holds them", {{"start_field", "NAME"}}},
         {"it has an order of the activities", {{"order", ""}}}});
  }
  stated.lower_bound = said.lower_bound;
  stated.instance = said.instance;
  return stated;
}

}  // namespace tauplus::schedules
