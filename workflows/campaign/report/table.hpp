#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace tauplus::campaign {

/// Plain text in rows. Each writer escapes it for its own format.
struct Table {
  enum class Align { left, right };
  struct Column {
    std::string heading;
    Align align = Align::right;
  };

  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows;
};

std::string as_text(const Table& table);
/// Without the title.
std::string as_csv(const Table& table);
/// A `tabular` that needs no package, with the title as a comment.
std::string as_latex(const Table& table);
/// At most `most_rows` rows, and then a line that says so.
std::string as_html(const Table& table, std::size_t most_rows = 2000);

}  // namespace tauplus::campaign
