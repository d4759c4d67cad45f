#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/tasks/quantity.hpp"

namespace tauplus::reading::tasks {

using Column = std::optional<std::size_t>;

/// What a column holds. One of unknown role is a resource's, or is left out.
enum class Role : std::uint8_t {
  id,
  name,
  duration,
  predecessors,
  successors,
  resources,
  release,
  deadline,
  link_type,
  lag,
  ignore,
  level,
  outline_number,
  summary,
  milestone,
  active,
  /// GanttProject's loads of the resources: "0:50.00".
  assignments,
  unknown,
};

/// What the option `column` calls the roles that a user can give, in their order.
inline constexpr std::array<std::string_view, 12> role_words{
    "id",      "name",     "duration",  "predecessors", "successors", "resources",
    "release", "deadline", "link_type", "lag",          "ignore",     "level"};

/// For one of those words.
Role role_called(std::string_view word);

/// The role of each column of a table.
class Columns {
 public:
  /// By the user's settings first, and then by the headings.
  Columns(const std::vector<std::string>& headings, const ReadOptions& options);

  Role role_of(std::size_t column) const { return roles_[column]; }
  void assign(std::size_t column, Role role);
  /// The first column with this role.
  Column operator[](Role role) const;
  const std::vector<std::size_t>& all(Role role) const;
  bool has_links() const { return (*this)[Role::predecessors] || (*this)[Role::successors]; }

  /// Whether the ids have a column of their own, rather than being the names for want of one.
  bool has_own_ids = false;
  /// As in "Duration (weeks)" and "Lag (h)".
  Unit duration_unit = Unit::none, lag_unit = Unit::none;
  /// The planned times, which no instance holds.
  Column start, finish;
  /// The headings in the user's settings that the table lacks.
  std::vector<std::string> absent;

 private:
  std::vector<Role> roles_;
  std::array<std::vector<std::size_t>, static_cast<std::size_t>(Role::unknown)> by_role_;
};

/// What the option `column` calls a column: its heading, or `#3` for a third one without.
std::string column_label(const std::vector<std::string>& headings, std::size_t column);

}  // namespace tauplus::reading::tasks
