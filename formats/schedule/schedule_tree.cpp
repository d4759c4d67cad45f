#include "formats/schedule/schedule_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/mode_numbering.hpp"
#include "formats/schedule/node_starts.hpp"
#include "formats/schedule/node_tables.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

struct FoundStarts {
  Candidate raw;
  /// The maps that enclose the starts, from the outermost in.
  std::vector<const Node*> maps;
  /// The keys, and the numbers of list items, that lead to them, each after a dot.
  std::string path;
};

bool promises_starts(const Reading& reading, std::string_view key) {
  if (field_named(key, reading.options).field == ScheduleField::start) return true;
  return reading.options.start_field.empty() &&
         is_among(text::lower(key), "schedule solution times best_schedule best_solution");
}

/// Modes that stand beside the member with the starts.
void add_modes_beside(const Reading& reading, const Node& map, Candidate& raw) {
  for (const Node& member : map.children) {
    const FieldName name = field_named(member.key, reading.options);
    if (raw.has(ScheduleField::mode) || name.field != ScheduleField::mode || name.rank < 2 ||
        !holds_only(member, &Node::is_scalar) ||
        !fits_as_modes(reading, series_of(ScheduleField::mode, member).values)) {
      continue;
    }
    raw.series.push_back(series_of(ScheduleField::mode, member));
    raw.series.back().apart = true;
    raw.form += ", mode in " + excerpt(member.key);
  }
}

/// `path` leads to `node`, with a dot before each key or number.
void search(const Reading& reading, const Node& node, bool expected, const std::string& path,
            std::vector<FoundStarts>& all) {
  if (auto raw = starts_here(reading, node, expected)) {
    all.push_back(
        {std::move(*raw), node.is_map() ? std::vector{&node} : std::vector<const Node*>{}, path});
    return;
  }
  for (std::size_t k = 0; k < node.children.size(); ++k) {
    const Node& child = node.children[k];
    if (child.is_scalar() || child.key == "meta" || child.key == "explanation") continue;
    const std::string inner = path + '.' + (node.is_map() ? child.key : std::to_string(k + 1));
    const bool selected =
        !reading.options.select.empty() && inner.ends_with('.' + reading.options.select);
    const std::size_t before = all.size();
    search(reading, child, selected || (node.is_map() && promises_starts(reading, child.key)),
           inner, all);
    for (std::size_t n = before; n < all.size() && node.is_map(); ++n) {
      all[n].maps.insert(all[n].maps.begin(), &node);
      all[n].raw.form += " under " + excerpt(child.key);
      add_modes_beside(reading, node, all[n].raw);
    }
  }
}

std::optional<FoundStarts> find_starts(const Reading& reading, const Node& node) {
  constexpr std::size_t most_named = 8;
  std::vector<FoundStarts> all;
  search(reading, node, true, "", all);
  if (const std::string& select = reading.options.select; !select.empty()) {
    std::erase_if(all, [&](const FoundStarts& one) {
      return (one.path + '.').find('.' + select + '.') == std::string::npos;
    });
    if (all.empty()) reading.fail(0, "found no schedule under " + excerpt(select));
  }
  if (all.size() < 2) return all.empty() ? std::nullopt : std::optional(std::move(all[0]));
  std::vector<PossibleReading> readings;
  for (std::size_t k = 0; k < std::min(all.size(), most_named); ++k) {
    const std::string path = plain_line(all[k].path.substr(1));
    readings.push_back({fmt::format("you mean {}", excerpt(path)), {{"select", path}}});
  }
  reading.refuse(0, fmt::format("found {} schedules, expected one in a file", all.size()),
                 readings);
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

/// Goes through the members that the schedule does not come from.
class UnusedMembers {
 public:
  UnusedMembers(const Reading& reading, const Candidate& taken) : reading_(reading) {
    for (const Series& series : taken.series) {
      for (const Column* cells : {&series.values, series.ids ? &*series.ids : &series.values}) {
        const auto filled =
            std::ranges::find_if(*cells, [](const Cell& cell) { return !cell.text.empty(); });
        if (filled != cells->end()) used_.insert(filled->text.data());
      }
    }
  }

  void visit(const Node& node, std::string_view key, std::size_t depth) {
    for (const Node& child : node.children) {
      const std::string_view name = node.is_map() ? child.key : key;
      if (child.is_scalar() || name == "meta" || name == "explanation" || is_used(child)) continue;
      const bool is_large = 2 * child.children.size() > reading_.real_activities();
      if ((is_large || (depth == 0 && node.is_map())) && take(child, name)) continue;
      visit(child, name, depth + 1);
    }
  }

  /// Apart from claims, and from the unused columns of the schedule's own records.
  std::size_t numbers_under(const Node& node) const {
    if (node.key == "meta" || is_used(node) ||
        (has_letter(node.key) && is_statement_key(text::lower(node.key))))
      return 0;
    std::size_t count = (number_in(node.key) ? 1 : 0) + (number_in(node.text) ? 1 : 0);
    for (const Node& child : node.children) count += numbers_under(child);
    return count;
  }

  /// Whether it is the list or map of a series, or that of their records.
  bool is_used(const Node& node) const {
    const auto is_cell = [&](const Node& one) {
      return used_.contains(one.text.data()) || used_.contains(one.key.data());
    };
    const auto has_cell = [&](const Node& one) {
      return std::ranges::any_of(one.children, is_cell);
    };
    return has_cell(node) || (node.is_list() && std::ranges::any_of(node.children, has_cell));
  }

  Candidates found;

 private:
  bool take(const Node& node, std::string_view name) {
    try {
      std::optional<Candidate> other = starts_here(reading_, node, true);
      if (!other) return false;
      if (other->name.empty()) other->name = name;
      found.push_back(std::move(*other));
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  const Reading& reading_;
  /// Where the first text of each series lies.
  std::unordered_set<const char*> used_;
};

}  // namespace

Candidates schedules_in_tree(const Reading& reading, const Node& root) {
  std::optional<FoundStarts> found = find_starts(reading, root);
  if (!found) return {};
  Candidate& taken = found->raw;
  Claims& claims = taken.claims.emplace();
  if (root.is_map() && found->maps.empty()) add_claims_in(reading, root, claims);
  for (const Node* map : found->maps) add_claims_in(reading, *map, claims);
  if (!claims.makespan && !taken.makespan) claims.makespan = makespan_aside(reading, root);
  if (taken.name.empty()) taken.name = found->path.substr(found->path.rfind('.') + 1);
  UnusedMembers unused(reading, taken);
  taken.unused_numbers = unused.numbers_under(root);
  // Beside the schedule that the user has selected, others are to be expected.
  if (taken.unused_numbers > 0 && reading.options.select.empty()) unused.visit(root, "", 0);
  unused.found.insert(unused.found.begin(), std::move(taken));
  return std::move(unused.found);
}

bool has_own_format(const Reading& reading, const Node& root) {
  const Node* format = root.is_map() ? root.find("format") : nullptr;
  if (format == nullptr || !text::lower(format->text).starts_with("tauplus-")) return false;
  if (text::lower(format->text) != "tauplus-schedule") {
    reading.fail(format->line,
                 fmt::format("found the format {}, expected a schedule", excerpt(format->text)));
  }
  if (const Node* version = root.find("version");
      version != nullptr && whole_number_in(version->text) != 1) {
    reading.fail(version->line,
                 fmt::format("found the version {}, expected 1", describe(*version)));
  }
  return true;
}

}  // namespace tauplus::schedules
