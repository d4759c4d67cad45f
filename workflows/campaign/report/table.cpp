#include "workflows/campaign/report/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"

namespace tauplus::campaign {
namespace {

using Cells = std::vector<std::string>;

Cells headings(const Table& table) {
  Cells cells;
  for (const Table::Column& column : table.columns) cells.push_back(column.heading);
  return cells;
}

/// `write(cell, column)` for each cell, with `between` between them.
template <typename Write>
std::string joined(const Cells& cells, std::string_view between, const Write& write) {
  std::string line;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (k > 0) line += between;
    line += write(cells[k], k);
  }
  return line;
}

std::size_t character_count(std::string_view utf8) {
  return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80;
  }));
}

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (const char letter : plain_line(text)) {
    switch (letter) {
      case '\\':
        escaped += "\\textbackslash{}";
        break;
      case '~':
        escaped += "\\textasciitilde{}";
        break;
      case '^':
        escaped += "\\textasciicircum{}";
        break;
      case '<':
        escaped += "\\textless{}";
        break;
      case '>':
        escaped += "\\textgreater{}";
        break;
      case '|':
        escaped += "\\textbar{}";
        break;
      // At the start of a row, the previous row's \\ would take these as its own.
      case '[':
        escaped += "{[}";
        break;
      case '*':
        escaped += "{*}";
        break;
      default:
        if (std::string_view("&%$#_{}").find(letter) != std::string_view::npos) escaped += '\\';
        escaped += letter;
    }
  }
  return escaped;
}

}  // namespace

std::string as_text(const Table& table) {
  std::vector<Cells> lines{headings(table)};
  lines.insert(lines.end(), table.rows.begin(), table.rows.end());
  std::vector<std::size_t> widths(table.columns.size());
  for (Cells& cells : lines) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      cells[k] = plain_line(cells[k]);
      widths[k] = std::max(widths[k], character_count(cells[k]));
    }
  }
  std::string text = plain_line(table.title) + "\n";
  for (const Cells& cells : lines) {
    text += joined(cells, "  ", [&](const std::string& cell, std::size_t k) {
      const std::string padding(widths[k] - character_count(cell), ' ');
      return table.columns[k].align == Table::Align::left ? cell + padding : padding + cell;
    });
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string as_csv(const Table& table) {
  const auto line = [](const Cells& cells) {
    return joined(cells, ",", [](const std::string& cell, std::size_t) { return csv_cell(cell); }) +
           "\n";
  };
  std::string text = line(headings(table));
  for (const Cells& cells : table.rows) text += line(cells);
  return text;
}

std::string as_latex(const Table& table) {
  const auto line = [](const Cells& cells) {
    return joined(cells, " & ",
                  [](const std::string& cell, std::size_t) { return latex_text(cell); }) +
           " \\\\\n";
  };
  std::string alignment, body;
  for (const auto& column : table.columns)
    alignment += column.align == Table::Align::left ? 'l' : 'r';
  for (const Cells& cells : table.rows) body += line(cells);
  return fmt::format(
      "% {}\n\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n",
      latex_text(table.title), alignment, line(headings(table)), body);
}

std::string as_html(const Table& table, std::size_t most_rows) {
  const auto line = [&](const Cells& cells, std::string_view tag) {
    return "<tr>" +
           joined(cells, "",
                  [&](const std::string& cell, std::size_t k) {
                    const bool left = table.columns[k].align == Table::Align::left;
                    return fmt::format("<{0}{1}>{2}</{0}>", tag, left ? "" : " class=\"number\"",
                                       xml_text(cell));
                  }) +
           "</tr>\n";
  };
  std::string body;
  for (std::size_t k = 0; k < std::min(most_rows, table.rows.size()); ++k) {
    body += line(table.rows[k], "td");
  }
  const std::string cut =
      table.rows.size() <= most_rows
          ? ""
          : fmt::format("<p>The first {} of {} rows; the CSV files have all.</p>\n", most_rows,
                        table.rows.size());
  return fmt::format(
      "<h3>{}</h3>\n<div "
      "class=\"scroll\"><table><thead>{}</thead><tbody>\n{}</tbody></table></div>\n{}",
      xml_text(table.title), line(headings(table), "th"), body, cut);
}

}  // namespace tauplus::campaign
