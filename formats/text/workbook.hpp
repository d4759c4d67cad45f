#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"

// Workbooks in the .xlsx format. A sheet becomes CSV, so it is read wherever that is.

namespace tauplus {

/// The size of a sheet in Excel.
inline constexpr std::size_t max_sheet_rows = 1'048'576;
inline constexpr std::size_t max_sheet_columns = 16'384;

/// The workbook `name`, with all its sheets. Throws Error if the archive is damaged, too large or
/// no workbook.
Source read_workbook(std::string name, std::string_view bytes);

/// A workbook of one sheet, of up to 26 columns. Whole numbers become numbers, and all else text,
/// never a formula.
std::string write_workbook(std::string_view sheet,
                           const std::vector<std::vector<std::string>>& rows);

}  // namespace tauplus
