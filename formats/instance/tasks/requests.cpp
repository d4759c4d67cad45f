#include "formats/instance/tasks/requests.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus::reading::tasks {
namespace {

std::string folded(std::string_view name) {
  return text::lower(composed(name));
}

/// A resource as the table has it. An amount may be a fraction, as in "Crew[50%]".
struct Demand {
  struct Use {
    std::size_t activity;
    double amount;
    Place line;
  };

  std::string name;
  std::optional<double> capacity;
  std::vector<Use> uses;
};

class RequestReader {
 public:
  RequestReader(Draft& draft, const Sheet& sheet, const Outline& outline,
                const ReadOptions& options)
      : draft_(draft), sheet_(sheet), outline_(outline) {
    for (const auto& [name, capacity] : options.capacities) given_[folded(name)] = {name, capacity};
    for (const Entry& entry : outline.entries) {
      if (entry.is_task) rows_.push_back(entry.row);
    }
  }

  std::vector<std::string> read() {
    std::vector<std::string> unused;
    for (std::size_t column = 0; column < sheet_.header.cells.size(); ++column) {
      const bool has_names = column == sheet_.columns.resources;
      if (sheet_.columns.has(column) && !has_names) continue;
      if (holds_requests(column)) {
        read_column(column);
      } else if (has_names) {
        read_names();
      } else if (std::any_of(rows_.begin(), rows_.end(),
                             [&](const Row* row) { return !is_blank(row->cells[column]); })) {
        const std::string& heading = sheet_.header.cells[column];
        unused.push_back(heading.empty() ? fmt::format("number {}", column + 1) : excerpt(heading));
      }
    }
    settle_capacities();
    for (const Demand& demand : demands_) add_resource(demand);
    return unused;
  }

 private:
  std::optional<double> amount_in(std::string_view cell) const {
    const auto found = parse_quantity(cell, sheet_.separator);
    if (!found || (found->unit != Unit::none && found->unit != Unit::percent) || found->value < 0)
      return std::nullopt;
    return found->value / (found->unit == Unit::percent ? 100 : 1);
  }

  double amount(const Row& row, std::size_t column) const {
    const auto found = amount_in(row.cells[column]);
    if (!found)
      fail_cell(draft_, sheet_, row, column,
                "an amount of that resource, as a number without marks for thousands");
    return *found;
  }

  /// A capacity for "Crew" also suits the heading "Crew (people)".
  std::string_view resource_name(std::size_t column) const {
    const std::string_view heading = sheet_.header.cells[column];
    const std::string_view bare = text::trim(heading.substr(0, heading.find_first_of("([")));
    return !given_.contains(folded(heading)) && given_.contains(folded(bare)) ? bare : heading;
  }

  bool holds_requests(std::size_t column) const {
    const std::string& heading = sheet_.header.cells[column];
    if (heading.empty()) return false;
    if (given_.contains(folded(resource_name(column)))) return true;
    const bool has_names = column == sheet_.columns.resources;
    if (!has_names && outline_.capacities != nullptr &&
        amount_in(outline_.capacities->cells[column]))
      return true;
    std::ptrdiff_t numbers = 0, words = 0;
    for (const Row* row : rows_) {
      if (!is_blank(row->cells[column])) ++(amount_in(row->cells[column]) ? numbers : words);
    }
    return numbers > 0 && numbers >= words && !is_planning_field(heading);
  }

  Demand& demand(std::string_view name, Place line) {
    const auto [entry, fresh] = index_.emplace(folded(name), demands_.size());
    if (fresh) {
      draft_.check_room(line, demands_.size(), max_resources, "resources");
      demands_.push_back({std::string(name), std::nullopt, {}});
    }
    return demands_[entry->second];
  }

  void read_column(std::size_t column) {
    Demand& resource = demand(resource_name(column), sheet_.header.line);
    const Row* limits = outline_.capacities;
    if (limits != nullptr && !is_blank(limits->cells[column]))
      resource.capacity = amount(*limits, column);
    for (std::size_t j = 0; j < rows_.size(); ++j) {
      const Row& row = *rows_[j];
      if (!is_blank(row.cells[column])) {
        resource.uses.push_back({j, amount(row, column), row.line});
      } else if (row.cells[column].size() > 1 && text::is_letter(row.cells[column][0])) {
        draft_.warn(row.line, fmt::format("{} under {} is read as no request",
                                          excerpt(row.cells[column]), excerpt(resource.name)));
      }
    }
  }

  /// "Crew[2], Crane[50%], Bob". The row of capacities has the same form.
  void read_names() {
    std::set<std::string> materials;
    for (std::size_t j = 0; j <= rows_.size(); ++j) {
      const Row* row = j < rows_.size() ? rows_[j] : outline_.capacities;
      if (row == nullptr || is_blank((*row)[sheet_.columns.resources])) continue;
      for (const std::string_view item : list_items((*row)[sheet_.columns.resources])) {
        const auto [name, units] = split_assignment(item);
        const auto amount = units.empty() ? 1.0 : amount_in(units);
        const bool is_material =
            !amount && units.find_first_not_of("0123456789.,%- ") != units.npos;
        if (name.empty() || name.find('[') != name.npos || (!amount && !is_material)) {
          fail_cell(draft_, sheet_, *row, sheet_.columns.resources,
                    "resources such as Crew, Crew[2] or Crew[200%]");
        }
        if (is_material) {
          if (materials.insert(std::string(name)).second) {
            draft_.warn(row->line,
                        fmt::format("{} is a material or a cost, and is left out", excerpt(item)));
          }
        } else if (j == rows_.size()) {
          demand(name, row->line).capacity = amount;
        } else {
          demand(name, row->line).uses.push_back({j, amount.value_or(0), row->line});
        }
      }
    }
  }

  std::pair<std::string_view, std::string_view> split_assignment(std::string_view item) const {
    if (const std::size_t open = item.rfind('['); item.ends_with(']') && open != item.npos) {
      return {text::trim(item.substr(0, open)), item.substr(open + 1, item.size() - open - 2)};
    }
    const std::size_t mark = item.find_last_of(item.ends_with(')') ? "(" : ":=");
    const std::string_view units =
        item.substr(0, item.size() - (item.ends_with(')') ? 1 : 0)).substr(mark + 1);
    if (mark == item.npos || !amount_in(units)) return {item, {}};
    return {text::trim(item.substr(0, mark)), units};
  }

  void settle_capacities() {
    for (const auto& [key, given] : given_) {
      if (const auto known = index_.find(key); known != index_.end()) {
        demands_[known->second].capacity = static_cast<double>(given.second);
      } else {
        draft_.warn(nowhere,
                    fmt::format("the table has no resource {}, for which a capacity was given",
                                excerpt(given.first)));
      }
    }
    constexpr std::size_t most_named = 8;
    std::vector<std::string> names, remedies;
    for (const Demand& resource : demands_) {
      if (resource.capacity || names.size() == most_named) continue;
      names.push_back(excerpt(resource.name));
      remedies.push_back(spell({"capacity", resource.name + "=N"}));
    }
    if (names.empty()) return;
    draft_.fail(sheet_.header.line,
                fmt::format("found no capacity for {}, expected {} or a row named capacity; remove "
                            "any column that is no resource",
                            fmt::join(names, ", "), fmt::join(remedies, " ")));
  }

  void add_resource(const Demand& resource) {
    const double capacity = resource.capacity.value_or(0);
    const bool in_percent =
        !whole(capacity) || std::any_of(resource.uses.begin(), resource.uses.end(),
                                        [](const Demand::Use& use) { return !whole(use.amount); });
    if (in_percent)
      draft_.warn(nowhere,
                  fmt::format("{} comes in fractions, so it is counted in percent: 100 is one unit",
                              excerpt(resource.name)));
    const auto scaled = [&](double amount, Place line) {
      const auto value = whole(amount * (in_percent ? 100 : 1));
      if (!value)
        draft_.fail(line, fmt::format("found the amount {} of {}, expected whole percents", amount,
                                      excerpt(resource.name)));
      return draft_.within(line, "the amount", *value, 0, max_amount);
    };
    for (const Demand::Use& use : resource.uses) {
      draft_.data.activities[use.activity].requests.push_back(
          {draft_.data.resources.size(), scaled(use.amount, use.line)});
    }
    draft_.add_resource(sheet_.header.line, resource.name, scaled(capacity, sheet_.header.line));
  }

  Draft& draft_;
  const Sheet& sheet_;
  const Outline& outline_;
  /// Of the activities.
  std::vector<const Row*> rows_;
  /// Both by folded name.
  std::map<std::string, std::pair<std::string, Amount>> given_;
  std::map<std::string, std::size_t> index_;
  std::vector<Demand> demands_;
};

}  // namespace

std::vector<std::string> read_requests(Draft& draft, const Sheet& sheet, const Outline& outline,
                                       const ReadOptions& options) {
  return RequestReader(draft, sheet, outline, options).read();
}

}  // namespace tauplus::reading::tasks
