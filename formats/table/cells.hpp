#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// The table layer turns text into lines, cells, numbers and headings for every reader of a table.
/// It knows how people and programs save tables, and nothing of what a table means.
namespace tauplus::table {

/// Each points into the text that was split, so a quote inside a quoted cell is still doubled.
using Cells = std::vector<std::string_view>;

/// The separators that are no single character. `loose` is that of split_loosely.
inline constexpr char loose = '\0';
inline constexpr char any_blanks = ' ';
/// A tab, or two spaces or more.
inline constexpr char wide_blanks = '\v';

/// The characters that part cells.
inline constexpr std::string_view separators = ";|,\t";

/// The one of `separators` that the line has most of outside quotes, or else `loose`.
char separator_of(std::string_view line);

/// The length of the record that `text` begins with. A quoted cell may hold line breaks.
std::size_t record_length(std::string_view text);

/// Trimmed, and without the quotes around them. A quote that does not enclose a whole cell, as in
/// `3" disk`, is part of the text. Only a character as separator leaves empty cells.
Cells split_at(std::string_view record, char separator);
/// The same as the text that their author meant: the inverse of csv_cell.
std::vector<std::string> cell_texts(std::string_view record, char separator);
/// Undoes a doubled quote, and the apostrophe that keeps a spreadsheet from running a formula.
std::string unescaped(std::string_view cell);
/// The blanks before the text of a record's cell, by which planners show an outline.
std::size_t indent_of(std::string_view record, char separator, std::size_t column);

/// Splits at any blank, separator, bracket, `:`, `=` or arrow, and leaves out a trailing comment.
Cells split_loosely(std::string_view line);
/// Splits one cell at commas, semicolons and line ends outside of square brackets.
Cells list_items(std::string_view cell);

/// Without blanks at either end, no-break spaces included.
std::string_view trim_cell(std::string_view text);
/// Any byte beyond ASCII counts as a letter.
bool has_letter(std::string_view text);
bool has_digit(std::string_view text);

}  // namespace tauplus::table
