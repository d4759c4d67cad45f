#pragma once

#include <optional>

#include "formats/text/source.hpp"

namespace tauplus::table {

/// For a workbook, the sheet that `choice` names, or else the only one that holds a table; throws
/// AmbiguousInput if there are several. None for any other file. Where `choice` names several of
/// its sheets, an instance is on the first and a schedule on the last.
std::optional<Source> chosen_sheet(const Source& source, const SheetChoice& choice,
                                   bool for_schedule = false);

}  // namespace tauplus::table
