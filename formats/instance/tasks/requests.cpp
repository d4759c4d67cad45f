#include "formats/instance/tasks/requests.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/instance/tasks/vocabulary.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus::reading::tasks {
namespace {

using table::is_no_value;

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
  /// If it has one of its own.
  Column column = {};
};

class RequestReader {
 public:
  RequestReader(Draft& draft, const Sheet& sheet, const Outline& outline,
                const ReadOptions& options)
      : draft_(draft), sheet_(sheet), outline_(outline) {
    for (const auto& [name, capacity] : options.capacities) given_[folded(name)] = {name, capacity};
    for (const Entry& entry : outline.entries) {
      if (entry.is_task) tasks_.push_back(&entry);
    }
  }

  LeftOver read() {
    LeftOver left;
    for (std::size_t column = 0; column < sheet_.header.cells.size(); ++column) {
      const Role role = sheet_.columns.role_of(column);
      if (role != Role::unknown && role != Role::resources) continue;
      if (holds_amounts(column)) {
        read_column(column);
      } else if (role == Role::resources) {
        read_names(column);
      } else if (any_cell(column, [](std::string_view cell) { return !is_no_value(cell); })) {
        left.columns.push_back(column);
      }
    }
    // Whatever its heading, a column is meant if it alone lists what the user gave a capacity.
    std::erase_if(left.columns, [&](std::size_t column) {
      if (!any_cell(column, [&](std::string_view cell) { return lists_idle_resource(cell); }))
        return false;
      read_names(column);
      return true;
    });
    for (const auto& entry : given_) {
      if (!index_.contains(entry.first)) left.idle_resources.push_back(entry.first);
    }
    settle_capacities();
    for (const Demand& demand : demands_) add_resource(demand);
    return left;
  }

 private:
  bool any_cell(std::size_t column, const auto& fits) const {
    return std::ranges::any_of(tasks_,
                               [&](const Entry* task) { return fits((*task->row)[column]); });
  }

  bool lists_idle_resource(std::string_view cell) const {
    return !given_.empty() && std::ranges::any_of(assignments_in(cell), [&](const auto& one) {
      return given_.contains(folded(one.name)) && !index_.contains(folded(one.name));
    });
  }

  std::optional<double> amount_in(std::string_view cell) const {
    const auto found = parse_quantity(cell, sheet_.separator);
    if (!found || (found->unit != Unit::none && found->unit != Unit::percent) || found->value < 0)
      return std::nullopt;
    return found->value / (found->unit == Unit::percent ? 100 : 1);
  }

  double amount(const Row& row, std::size_t column) const {
    const auto found = amount_in(row[column]);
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

  bool holds_amounts(std::size_t column) const {
    const std::string& heading = sheet_.header.cells[column];
    if (heading.empty()) return false;
    if (given_.contains(folded(resource_name(column)))) return true;
    const bool is_named = sheet_.columns.role_of(column) == Role::resources;
    if (!is_named && outline_.capacities != nullptr && amount_in((*outline_.capacities)[column]))
      return true;
    std::ptrdiff_t numbers = 0, words = 0;
    for (const Entry* task : tasks_) {
      const std::string_view cell = (*task->row)[column];
      if (is_no_value(cell)) continue;
      // A formula that was not computed, or that failed, stands for a number.
      const bool is_formula = cell.starts_with('=') || table::begins_with_cell_error(cell);
      ++(is_formula || amount_in(cell) ? numbers : words);
    }
    return numbers > 0 && numbers >= words && (is_named || !is_planning_field(heading));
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
    Demand& resource = demand(resource_name(column), place_of(sheet_.header));
    resource.column = column;
    const Row* limits = outline_.capacities;
    if (limits != nullptr && !is_no_value((*limits)[column]))
      resource.capacity = amount(*limits, column);
    for (std::size_t j = 0; j < tasks_.size(); ++j) {
      const Row& row = *tasks_[j]->row;
      if (!is_no_value(row[column])) {
        resource.uses.push_back({j, amount(row, column), place_of(row)});
      } else if (table::has_letter(row[column]) && row[column].size() > 1) {
        draft_.warn(place_of(row), fmt::format("{} under {} is read as no request",
                                               excerpt(row[column]), excerpt(resource.name)));
      }
    }
  }

  /// One item of "Crew[2], Crane[50%], Bob" or of "{'crew': 2}".
  struct Assignment {
    std::string_view item;
    std::string name;
    std::string_view units;
  };

  std::vector<Assignment> assignments_in(std::string_view cell) const {
    if (is_no_value(cell)) return {};
    if ((cell.starts_with('{') && cell.ends_with('}')) ||
        (cell.starts_with("['") && cell.ends_with(']'))) {
      cell = cell.substr(1, cell.size() - 2);
    }
    std::vector<Assignment> found;
    for (const std::string_view item : table::list_items(cell)) {
      auto [name, units] = split_assignment(item);
      if (name.size() > 2 && name.front() == name.back() && name.find_first_of("'\"") == 0)
        name = name.substr(1, name.size() - 2);
      found.push_back({item, std::string(name), units});
      // "1 mason" is one of the masons.
      if (item.starts_with("1 ") && units == "1" && !name.ends_with('s') &&
          (!given_.contains(folded(name)) || given_.contains(folded(name) + 's')))
        found.back().name += 's';
    }
    return found;
  }

  /// GanttProject lists the loads, in percent, apart from the names and in their order.
  double load_of(const Row& row, std::size_t k, std::size_t names) const {
    const table::Cells loads = table::list_items(sheet_.cell(row, Role::assignments));
    if (loads.empty()) return 1;
    if (loads.size() != names) {
      fail_cell(draft_, sheet_, row, sheet_.columns[Role::assignments],
                "a load for each of the row's resources");
    }
    return table::number_in(loads[k].substr(loads[k].find(':') + 1)).value_or(0) / 100;
  }

  /// Calls use(name, amount) for each resource in the cell, but for materials and costs.
  void read_cell(const Row& row, std::size_t column, const auto& use) {
    const std::vector<Assignment> all = assignments_in(row[column]);
    for (std::size_t k = 0; k < all.size(); ++k) {
      const auto& [item, name, units] = all[k];
      const auto amount = units.empty() ? load_of(row, k, all.size()) : amount_in(units);
      const bool is_material = !amount && units.find_first_not_of("0123456789.,%- ") != units.npos;
      if (name.empty() || name.find('[') != name.npos || (!amount && !is_material))
        fail_cell(draft_, sheet_, row, column, "resources such as Crew, Crew[2] or Crew[200%]");
      if (amount) {
        use(name, *amount);
      } else if (materials_.emplace(name).second) {
        draft_.warn(place_of(row),
                    fmt::format("{} is a material or a cost, and is left out", excerpt(item)));
      }
    }
  }

  void read_names(std::size_t column) {
    for (std::size_t j = 0; j < tasks_.size(); ++j) {
      std::set<std::string_view> seen;
      for (const Row* row : tasks_[j]->rows) {
        if (!seen.insert((*row)[column]).second) continue;
        read_cell(*row, column, [&](std::string_view name, double amount) {
          demand(name, place_of(*row)).uses.push_back({j, amount, place_of(*row)});
        });
      }
    }
    if (const Row* limits = outline_.capacities) {
      read_cell(*limits, column, [&](std::string_view name, double amount) {
        demand(name, place_of(*limits)).capacity = amount;
      });
    }
  }

  std::pair<std::string_view, std::string_view> split_assignment(std::string_view item) const {
    if (const std::size_t open = item.rfind('['); item.ends_with(']') && open != item.npos) {
      return {text::trim(item.substr(0, open)), item.substr(open + 1, item.size() - open - 2)};
    }
    // "2 masons"
    if (const std::size_t blank = item.find(' ');
        blank != item.npos && amount_in(item.substr(0, blank)) && !given_.contains(folded(item)) &&
        item.find_first_of(" 0123456789", blank + 1) == item.npos) {
      return {text::trim(item.substr(blank)), item.substr(0, blank)};
    }
    const std::size_t mark = item.find_last_of(item.ends_with(')') ? "(" : ":=");
    const std::string_view units =
        item.substr(0, item.size() - (item.ends_with(')') ? 1 : 0)).substr(mark + 1);
    if (mark == item.npos || !amount_in(units)) return {item, {}};
    return {text::trim(item.substr(0, mark)), units};
  }

  /// From a further table with a row for each resource.
  void read_capacities(const std::vector<Row>& rows) {
    const std::vector<std::string>& headings = rows[0].cells;
    const auto limits = std::ranges::find_if(headings, names_capacities, table::heading_key);
    if (limits == headings.end()) return;
    for (const Row& row : rows) {
      const auto name = std::ranges::find_if(
          row.cells, [&](const auto& cell) { return index_.contains(folded(cell)); });
      const std::optional<double> capacity = amount_in(row[limits - headings.begin()]);
      if (name == row.cells.end() || !capacity || given_.contains(folded(*name))) continue;
      std::optional<double>& known = demands_[index_.at(folded(*name))].capacity;
      if (known && known != capacity)
        draft_.fail(place_of(row),
                    fmt::format("found a second capacity for {}, expected one", excerpt(*name)));
      known = capacity;
    }
  }

  void settle_capacities() {
    for (const std::vector<Row>& rows : sheet_.further_tables) read_capacities(rows);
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
    std::vector<std::string> names, settings;
    std::vector<Option> ignoring;
    for (const Demand& resource : demands_) {
      if (resource.capacity || names.size() == most_named) continue;
      names.push_back(excerpt(resource.name));
      settings.push_back(spell({"capacity", resource.name + "=N"}));
      if (resource.column) ignoring.push_back(sheet_.setting("ignore", *resource.column));
    }
    if (names.empty()) return;
    const std::string cause =
        fmt::format("found no capacity for {}, expected {} or a row named capacity",
                    fmt::join(names, ", "), fmt::join(settings, " "));
    if (ignoring.empty()) draft_.fail(place_of(sheet_.header), cause);
    draft_.refuse(place_of(sheet_.header), cause,
                  {{"a column holds links, lags or time windows", {{"column", "ROLE=HEADING"}}},
                   {"the numbers are notes", ignoring}});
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
    draft_.add_resource(place_of(sheet_.header), resource.name,
                        scaled(capacity, place_of(sheet_.header)));
  }

  Draft& draft_;
  const Sheet& sheet_;
  const Outline& outline_;
  /// Those of the activities.
  std::vector<const Entry*> tasks_;
  std::set<std::string> materials_;
  /// Both by folded name.
  std::map<std::string, std::pair<std::string, Amount>> given_;
  std::map<std::string, std::size_t> index_;
  std::vector<Demand> demands_;
};

}  // namespace

LeftOver read_requests(Draft& draft, const Sheet& sheet, const Outline& outline,
                       const ReadOptions& options) {
  return RequestReader(draft, sheet, outline, options).read();
}

}  // namespace tauplus::reading::tasks
