#include "formats/instance/tasks/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/instance/tasks/vocabulary.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/headings.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus {
namespace reading::tasks {
namespace {

Unit heading_unit(const std::vector<std::string>& headings, Column column) {
  if (!column) return Unit::none;
  const std::vector<std::string> words = table::words_of(headings[*column]);
  return words.empty() ? Unit::none : time_unit(words.back());
}

/// The columns with this very heading or, failing those, with one that differs in case or remarks.
std::vector<std::size_t> columns_called(const std::vector<std::string>& headings,
                                        std::string_view label) {
  std::vector<std::size_t> exact, alike;
  const std::string key = table::heading_key(label);
  for (std::size_t k = 0; k < headings.size(); ++k) {
    if (composed(column_label(headings, k)) == composed(label)) exact.push_back(k);
    if (!key.empty() && table::heading_key(headings[k]) == key) alike.push_back(k);
  }
  return exact.empty() ? alike : exact;
}

/// Gives roles to the columns that have none yet.
class ColumnPicker {
 public:
  ColumnPicker(const std::vector<std::string>& headings, Columns& columns) : columns_(columns) {
    for (const std::string& heading : headings) keys_.push_back(task_heading_key(heading));
  }

  Column find_if(const auto& fits) const {
    for (std::size_t k = 0; k < keys_.size(); ++k) {
      if (columns_.role_of(k) == Role::unknown && fits(keys_[k])) return k;
    }
    return std::nullopt;
  }

  void pick_if(Role role, const auto& fits) {
    if (const Column found = columns_[role] ? std::nullopt : find_if(fits))
      columns_.assign(*found, role);
  }

  /// Takes the best of the headings that are known for `called`.
  void pick(Role role, Role called) {
    const std::string_view list = keys_of(called);
    if (!find_if([&](const std::string& key) { return table::is_among(key, list); })) return;
    for (const std::string_view word : table::split_at(list, table::any_blanks))
      pick_if(role, [&](const std::string& key) { return key == word; });
  }

  /// Primavera has the links' types and lags only in its columns of details. Beside one of those,
  /// a plain list for the other direction would add the same links as finish to start.
  void prefer_details() {
    const auto has_details = [&](Role role) {
      const Column column = columns_[role];
      return column && keys_[*column].ends_with("details");
    };
    if (has_details(Role::predecessors) == has_details(Role::successors)) return;
    const Role plain = has_details(Role::predecessors) ? Role::successors : Role::predecessors;
    while (const Column column = columns_[plain]) columns_.assign(*column, Role::unknown);
  }

  /// "Predecessor 1" and "Predecessor 2" are one list.
  void pick_numbered(Role role) {
    const auto stem = [](std::string_view key) {
      return key.substr(0, key.find_last_not_of("0123456789#") + 1);
    };
    const Column first = columns_[role];
    for (std::size_t k = 0; k < keys_.size(); ++k) {
      const bool belongs = first ? stem(keys_[k]) == stem(keys_[*first])
                                 : table::is_among(stem(keys_[k]), keys_of(role));
      if (belongs && columns_.role_of(k) == Role::unknown) columns_.assign(k, role);
    }
  }

 private:
  Columns& columns_;
  std::vector<std::string> keys_;
};

}  // namespace

Role role_called(std::string_view word) {
  return static_cast<Role>(std::ranges::find(role_words, word) - role_words.begin());
}

Columns::Columns(const std::vector<std::string>& headings, const ReadOptions& options)
    : roles_(headings.size(), Role::unknown) {
  for (const auto& [role, label] : options.columns) {
    const std::vector<std::size_t> called = columns_called(headings, label);
    if (called.empty()) absent.push_back(label);
    for (const std::size_t column : called) assign(column, role_called(role));
  }
  ColumnPicker picker(headings, *this);
  picker.pick(Role::id, Role::id);
  has_own_ids = (*this)[Role::id].has_value();
  if (const Column name = (*this)[Role::name]; name && !has_own_ids) assign(*name, Role::id);
  picker.pick(Role::id, Role::name);
  for (auto k = static_cast<std::size_t>(Role::name); k < by_role_.size(); ++k)
    picker.pick(static_cast<Role>(k), static_cast<Role>(k));
  // Those by unique id or WBS name other numbers than the ids.
  picker.pick_if(Role::predecessors, [](std::string_view key) {
    return text::contains_any(key, {"predec", "preced", "depend"}) &&
           !text::contains_any(key, {"unique", "wbs"});
  });
  for (const Role role : {Role::predecessors, Role::successors}) picker.pick_numbered(role);
  if (std::ranges::none_of(options.columns,
                           [](const auto& one) { return one.first.ends_with("ssors"); }))
    picker.prefer_details();
  if (has_links()) picker.pick_if(Role::duration, may_name_duration);
  duration_unit = heading_unit(headings, (*this)[Role::duration]);
  lag_unit = heading_unit(headings, (*this)[Role::lag]);
  start = picker.find_if(names_start);
  finish = picker.find_if(names_finish);
}

void Columns::assign(std::size_t column, Role role) {
  if (roles_[column] != Role::unknown)
    std::erase(by_role_.at(static_cast<std::size_t>(roles_[column])), column);
  roles_[column] = role;
  if (role != Role::unknown) by_role_.at(static_cast<std::size_t>(role)).push_back(column);
}

const std::vector<std::size_t>& Columns::all(Role role) const {
  return by_role_.at(static_cast<std::size_t>(role));
}

Column Columns::operator[](Role role) const {
  return all(role).empty() ? Column() : all(role).front();
}

std::string column_label(const std::vector<std::string>& headings, std::size_t column) {
  return headings[column].empty() ? fmt::format("#{}", column + 1) : plain_line(headings[column]);
}

}  // namespace reading::tasks

void ReadOptions::add_column(std::string_view setting) {
  using reading::tasks::role_words;
  const std::size_t sign = setting.find('=');
  const std::string role = text::lower(text::trim(setting.substr(0, sign)));
  const std::string heading(text::trim(setting.substr(sign + 1)));
  if (sign == setting.npos || heading.empty() || std::ranges::count(role_words, role) == 0) {
    throw Error(fmt::format("found {}, expected {} with one of the roles {}", excerpt(setting),
                            spell({"column", "ROLE=HEADING"}), fmt::join(role_words, ", ")));
  }
  const bool takes_several =
      text::is_among(role, {"predecessors", "successors", "resources", "ignore"});
  for (const auto& [other_role, other_heading] : columns) {
    if (other_role == role ? takes_several || other_heading == heading : other_heading != heading)
      continue;
    throw Error(fmt::format("{} contradicts {}", spell({"column", std::string(setting)}),
                            spell({"column", fmt::format("{}={}", other_role, other_heading)})));
  }
  columns.emplace_back(role, heading);
}

}  // namespace tauplus
