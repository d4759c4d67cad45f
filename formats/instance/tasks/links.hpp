#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/instance/native_fields.hpp"
#include "formats/instance/tasks/outline.hpp"

namespace tauplus::reading::tasks {

/// One item of a cell of predecessors or successors, such as "3FS+2 days".
struct Link {
  const Entry* from = nullptr;
  const Entry* to = nullptr;
  LagType type = LagType::finish_start;
  Quantity lag;
  /// Where it stands.
  const Row* row = nullptr;
  Column column;
};

/// Finds the tasks that a table's cells name.
class LinkParser {
 public:
  LinkParser(const Sheet& sheet, const std::vector<Entry>& entries);

  /// By id, or else by name.
  const Entry* find(std::string_view label) const;

  struct Parsed {
    /// Both ends of each are the task that it names.
    std::vector<Link> links;
    /// The first item that is no link, if there is one.
    std::string_view fault;
  };
  Parsed parse_cell(std::string_view cell) const;

 private:
  std::optional<Link> parse_head(std::string_view head, bool needs_type) const;
  std::optional<Link> parse(std::string_view item) const;

  char separator_;
  const std::vector<Entry>& entries_;
  std::unordered_map<std::string_view, std::size_t> by_id_;
  CaseBlindIndex ids_in_any_case_, names_;
};

/// With the types and lags that have columns of their own.
std::vector<Link> read_links(const Draft& draft, const Sheet& sheet, const Outline& outline,
                             const LinkParser& parser);

}  // namespace tauplus::reading::tasks
