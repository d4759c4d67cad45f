#include "formats/table/sheet_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/table/cells.hpp"
#include "formats/table/lines.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/option.hpp"

namespace tauplus::table {
namespace {

using Sheets = std::vector<const Source::Sheet*>;

/// A cover sheet or a page of notes has few cells that begin with a digit, and a table many.
bool holds_table(const Source::Sheet& sheet) {
  std::size_t rows = 0, figures = 0;
  for (LineReader lines(sheet.text); const std::optional<Line> line = lines.next();) {
    const Cells cells = split_at(line->text, ',');
    figures += std::ranges::count_if(cells, [](std::string_view cell) {
      return !cell.empty() && text::is_digit(cell[0]) && cell.find(". ") == std::string_view::npos;
    });
    rows += std::ssize(cells) - std::ranges::count(cells, "") > 1 ? 1 : 0;
    if (figures >= 3 || (figures > 0 && rows >= 2)) return true;
  }
  return false;
}

/// The sheets that a user may mean without saying so.
Sheets likely_sheets(const Source& source) {
  Sheets tables, filled;
  for (const Source::Sheet& sheet : source.sheets) {
    if (sheet.hidden || sheet.text.empty()) continue;
    filled.push_back(&sheet);
    if (holds_table(sheet)) tables.push_back(&sheet);
  }
  if (filled.empty()) filled.push_back(source.sheets.data());
  return tables.empty() ? filled : tables;
}

Sheets named_sheets(const Source& source, const SheetChoice& choice) {
  Sheets named;
  for (const std::string& name : choice.names) {
    const auto found = std::ranges::find_if(source.sheets, [&](const Source::Sheet& sheet) {
      return text::equal_ignoring_case(composed(trim_cell(sheet.name)), composed(trim_cell(name)));
    });
    if (found != source.sheets.end()) named.push_back(&*found);
  }
  return named;
}

}  // namespace

std::optional<Source> chosen_sheet(const Source& source, const SheetChoice& choice,
                                   bool for_schedule) {
  if (source.sheets.empty() || !source.text.empty()) return std::nullopt;
  const auto beside_others = [&](const Source::Sheet* chosen) {
    Source made{source.name, chosen->text + '\n'};
    for (const Source::Sheet& sheet : source.sheets) {
      if (&sheet != chosen && !sheet.text.empty()) made.sheets.push_back(sheet);
    }
    return made;
  };
  const Sheets named = named_sheets(source, choice);
  if (!named.empty()) return beside_others(for_schedule ? named.back() : named[0]);
  const Sheets likely = likely_sheets(source);
  if (likely.size() == 1 && (choice.names.empty() || choice.is_for_two_files))
    return beside_others(likely[0]);
  std::vector<PossibleReading> readings;
  for (const Source::Sheet* sheet : likely)
    readings.push_back({"you mean " + excerpt(sheet->name), {{"sheet", plain_line(sheet->name)}}});
  throw AmbiguousInput(source.name, 0,
                       choice.names.empty()
                           ? fmt::format("found a table on each of {} sheets", likely.size())
                           : "found no sheet " + excerpt(choice.names[0]),
                       readings);
}

}  // namespace tauplus::table
