#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <map>
#include <pugixml.hpp>
#include <utility>

#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/workbook.hpp"
#include "formats/text/zip.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// Some writers put a namespace's prefix before each name.
bool is_called(std::string_view name, std::string_view local) {
  return name.substr(name.find(':') + 1) == local;
}

std::vector<pugi::xml_node> children_called(pugi::xml_node parent, std::string_view local) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node node : parent) {
    if (is_called(node.name(), local)) found.push_back(node);
  }
  return found;
}

pugi::xml_node child_called(pugi::xml_node parent, std::string_view local) {
  return parent.find_child([&](pugi::xml_node node) { return is_called(node.name(), local); });
}

Node number_node(std::string_view stored) {
  return {.kind = Node::Kind::number, .text = std::string(text::trim(stored))};
}

/// The runs of a string, without the phonetic guides beside them.
std::string string_text(pugi::xml_node string) {
  std::string text = child_called(string, "t").text().get();
  for (const pugi::xml_node run : children_called(string, "r"))
    text += child_called(run, "t").text().get();
  // Excel writes the CR of a line end in this way.
  constexpr std::string_view escaped_return = "_x000D_";
  for (std::size_t at = 0; (at = text.find(escaped_return, at)) != std::string::npos;)
    text.erase(at, escaped_return.size());
  return text;
}

/// How a cell's number is shown, where that changes what it means.
struct CellStyle {
  bool is_date = false;
  bool is_time = false;
  bool is_percent = false;
  unsigned indent = 0;
};

CellStyle style_of_format(unsigned id, std::string_view code) {
  // What is left outside quotes, escapes and brackets such as [Red].
  std::string marks;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '"' || code[k] == '[') {
      const std::size_t end = std::min(code.find(code[k] == '"' ? '"' : ']', k + 1), code.size());
      if (code[k] == '[' && text::is_among(code.substr(k + 1, end - k - 1), {"h", "hh", "m", "mm"}))
        marks += 'h';
      k = end;
    } else if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      ++k;
    } else {
      marks += text::lower(code[k]);
    }
  }
  const auto shows = [&](std::string_view any) { return marks.find_first_of(any) != marks.npos; };
  const auto among = [&](unsigned first, unsigned last) {
    return code.empty() && id >= first && id <= last;
  };
  const bool date = shows("dy") || among(14, 17) || among(22, 22) || among(27, 36) || among(50, 58);
  return {date, !date && (shows("hms") || among(18, 21) || among(45, 47)),
          shows("%") || among(9, 10)};
}

struct Position {
  std::size_t row = 0, column = 0;
};

/// From a reference such as "AB12". Both count from 1, and are 0 where it has no such part.
Position position_of(std::string_view reference) {
  Position at;
  for (const char c : reference.substr(0, 12)) {
    if (text::is_letter(c)) at.column = 26 * at.column + (text::lower(c) - 'a' + 1);
    if (text::is_digit(c)) at.row = 10 * at.row + (c - '0');
  }
  return at;
}

class WorkbookReader {
 public:
  WorkbookReader(std::string_view name, std::string_view bytes)
      : name_(name), files_(unzip_xml(name, bytes)) {}

  std::vector<Source::Sheet> read() {
    const std::string path = target_of_type(relations_of(""), "officeDocument");
    if (!files_.contains(path))
      fail("found a zip archive that is no .xlsx workbook; unpack it, or save it as .xlsx or CSV");
    const pugi::xml_document book = parse(path);
    const pugi::xml_node root = book.document_element();
    if (!is_called(root.name(), "workbook")) fail("found an Office document that is no workbook");
    from_1904_ = child_called(root, "workbookPr").attribute("date1904").as_bool();
    const Relations relations = relations_of(path);
    const pugi::xml_document strings = parse(target_of_type(relations, "sharedStrings"));
    for (const pugi::xml_node item : children_called(strings.document_element(), "si"))
      strings_.push_back(string_text(item));
    read_styles(parse(target_of_type(relations, "styles")).document_element());
    std::vector<Source::Sheet> sheets;
    for (const pugi::xml_node sheet : children_called(child_called(root, "sheets"), "sheet")) {
      const auto relation = relations.find(
          sheet.find_attribute([](auto one) { return is_called(one.name(), "id"); }).value());
      const std::string sheet_name = sheet.attribute("name").value();
      if (relation == relations.end() || !files_.contains(relation->second.target))
        fail(fmt::format("the workbook is damaged: it lacks the sheet {}", excerpt(sheet_name)));
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets.push_back({sheet_name, sheet_text(parse(relation->second.target).document_element()),
                        state != "visible"});
    }
    return sheets;
  }

 private:
  struct Relation {
    std::string type, target;
  };
  using Relations = std::map<std::string, Relation>;
  using Grid = std::vector<std::vector<std::string>>;

  [[noreturn]] void fail(std::string_view cause) const { throw Error(name_, 0, cause); }

  /// Empty if there is no such part. A part is parsed once, so no sheet can be listed many times.
  pugi::xml_document parse(const std::string& path) {
    pugi::xml_document document;
    const auto file = files_.extract(path);
    if (file.empty()) return document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(file.mapped().data(), file.mapped().size(),
                             pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!parsed) {
      fail(fmt::format("the workbook is damaged: {} in {}", text::lower(parsed.description()),
                       excerpt(path)));
    }
    return document;
  }

  Relations relations_of(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const pugi::xml_document list = parse(folder / "_rels" / (part.filename().native() + ".rels"));
    Relations relations;
    for (const pugi::xml_node one : list.document_element()) {
      const std::filesystem::path type = one.attribute("Type").value();
      relations[one.attribute("Id").value()] = {
          type.filename(),
          (folder / one.attribute("Target").value()).lexically_normal().relative_path()};
    }
    return relations;
  }

  static std::string target_of_type(const Relations& relations, std::string_view type) {
    for (const auto& entry : relations) {
      if (entry.second.type == type) return entry.second.target;
    }
    return {};
  }

  void read_styles(pugi::xml_node root) {
    std::map<unsigned, std::string_view> codes;
    for (const pugi::xml_node format : child_called(root, "numFmts"))
      codes[format.attribute("numFmtId").as_uint()] = format.attribute("formatCode").value();
    for (const pugi::xml_node style : children_called(child_called(root, "cellXfs"), "xf")) {
      const unsigned id = style.attribute("numFmtId").as_uint();
      styles_.push_back(style_of_format(id, codes[id].substr(0, 255)));
      styles_.back().indent =
          std::min(child_called(style, "alignment").attribute("indent").as_uint(), 250U);
    }
  }

  /// A date must not pass for a number of periods, nor 12:00 for a half.
  std::string number_text(std::string_view stored, const CellStyle& style) const {
    using namespace std::chrono;
    constexpr double last_date = 2'958'465;
    const std::optional<double> value = number_node(stored).number();
    if (!value) return std::string(stored);
    if ((style.is_date || style.is_time) && *value >= 0 && *value <= last_date) {
      const long long minutes = std::llround(*value * 24 * 60);
      if (style.is_time) return fmt::format("{}h{:02}min", minutes / 60, minutes % 60);
      const sys_days epoch = from_1904_ ? year{1904} / 1 / 1 : year{1899} / 12 / 30;
      const year_month_day date(epoch + days(static_cast<int>(*value)));
      return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                         static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    }
    // Fifteen digits are what a spreadsheet shows: it stores the id 1.1 as 1.1000000000000001.
    if (style.is_percent) return fmt::format("{:.15g}%", 100 * *value);
    return stored.find('.') == stored.npos ? std::string(stored) : fmt::format("{:.15g}", *value);
  }

  std::string cell_text(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const std::string_view stored = child_called(cell, "v").text().get();
    const std::size_t index = cell.attribute("s").as_uint();
    const CellStyle style = index < styles_.size() ? styles_[index] : CellStyle{};
    const std::string indent(3 * std::size_t{style.indent}, ' ');
    if (type == "inlineStr") return indent + string_text(child_called(cell, "is"));
    // A program that writes a formula need not compute it, and then no reader takes it for empty.
    if (const pugi::xml_node formula = child_called(cell, "f"); stored.empty())
      return formula.empty() || type == "str" ? "" : std::string("=") + formula.text().get();
    if (type == "b") return stored == "0" ? "FALSE" : "TRUE";
    if (type.empty() || type == "n") return number_text(stored, style);
    if (type != "s") return indent + std::string(stored);
    const auto string = static_cast<std::uint64_t>(number_node(stored).integer().value_or(-1));
    if (string >= strings_.size()) fail("the workbook is damaged: a cell's text is missing");
    return indent + strings_[string];
  }

  /// Empty cells count too, as does text that many cells share: both cost a file next to nothing.
  void spend(std::size_t cells, std::size_t bytes) {
    if ((cells_ += cells) > max_document_values)
      fail(fmt::format("found more than the limit of {} cells", max_document_values));
    if ((bytes_ += bytes) > max_source_bytes)
      fail(fmt::format("unpacks to more than the limit of {} MiB", max_source_bytes >> 20U));
  }

  void put(Grid& grid, Position at, std::string text) {
    if (at.row - 1 >= max_sheet_rows || at.column - 1 >= max_sheet_columns)
      fail("the workbook is damaged: a cell lies outside its sheet");
    const std::size_t rows = std::max(grid.size(), at.row);
    spend(rows - grid.size(), text.size());
    grid.resize(rows);
    std::vector<std::string>& row = grid[at.row - 1];
    spend(at.column > row.size() ? at.column - row.size() : 1, 0);
    row.resize(std::max(row.size(), at.column));
    row[at.column - 1] = std::move(text);
  }

  /// A cell that is merged with those below it speaks for each of their rows.
  void fill_merged_cells(pugi::xml_node sheet, Grid& grid) {
    for (const pugi::xml_node range : child_called(sheet, "mergeCells")) {
      const std::string_view ends = range.attribute("ref").value();
      const Position top = position_of(ends.substr(0, ends.find(':')));
      const std::size_t last = position_of(ends.substr(ends.find(':') + 1)).row;
      if (top.row - 1 >= grid.size() || top.column - 1 >= grid[top.row - 1].size()) continue;
      for (std::size_t row = top.row + 1; row <= std::min(last, grid.size()); ++row) {
        spend(1, 0);
        if (!grid[row - 1].empty()) put(grid, {row, top.column}, grid[top.row - 1][top.column - 1]);
      }
    }
  }

  std::string sheet_text(pugi::xml_node sheet) {
    Grid grid;
    Position at;
    for (const pugi::xml_node row : children_called(child_called(sheet, "sheetData"), "row")) {
      at = {row.attribute("r").as_uint(static_cast<unsigned>(at.row + 1)), 0};
      // Grouped rows may be an outline. Two blanks a level leave that to the reader to judge.
      const std::string group(
          2 * std::size_t{std::min(row.attribute("outlineLevel").as_uint(), 7U)}, ' ');
      for (const pugi::xml_node cell : children_called(row, "c")) {
        const std::size_t stated = position_of(cell.attribute("r").value()).column;
        at.column = stated > 0 ? stated : at.column + 1;
        if (std::string shown = cell_text(cell); !text::trim(shown).empty())
          put(grid, at, text::is_digit(shown[0]) ? std::move(shown) : group + shown);
      }
    }
    fill_merged_cells(sheet, grid);
    return as_csv(grid);
  }

  /// From the first column that is used, with all rows equally wide and each on one line.
  std::string as_csv(Grid& grid) {
    std::size_t first = max_sheet_columns, width = 0;
    for (const auto& row : grid) {
      if (row.empty()) continue;
      const auto filled = std::ranges::find_if(row, [](const auto& cell) { return !cell.empty(); });
      first = std::min<std::size_t>(first, filled - row.begin());
      width = std::max(width, row.size());
    }
    std::string csv;
    for (auto& row : grid) {
      if (!row.empty()) {
        spend(width - row.size(), 0);
        row.resize(width);
      }
      for (std::size_t k = first; k < row.size(); ++k) {
        std::ranges::replace(row[k], '\n', '\r');
        csv += (k == first ? "" : ",") + csv_cell(row[k]);
      }
      csv += '\n';
    }
    return csv;
  }

  std::string_view name_;
  ZipFiles files_;
  std::vector<std::string> strings_;
  std::vector<CellStyle> styles_;
  bool from_1904_ = false;
  std::size_t cells_ = 0, bytes_ = 0;
};

}  // namespace

Source read_workbook(std::string name, std::string_view bytes) {
  std::vector<Source::Sheet> sheets = WorkbookReader(name, bytes).read();
  if (sheets.empty()) throw Error(name, 0, "found a workbook without a sheet");
  return {.name = std::move(name), .sheets = std::move(sheets)};
}

}  // namespace tauplus
