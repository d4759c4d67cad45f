#pragma once

#include "formats/schedule/columns.hpp"
#include "formats/text/document.hpp"

/// The lists and maps of a JSON or YAML document as cells, series and tables.
namespace tauplus::schedules {

bool holds_only(const Node& node, bool (Node::*is_kind)() const);
Cell cell_of(const Node& node);

/// The values of a list, or of a map with its keys as ids.
Series series_of(ScheduleField field, const Node& node);
/// A column for each key of any record. The keys of a map of records are an unnamed column.
Table records_table(const Node& records);
/// Lists as rows. The keys of a map of them are a first column.
Table rows_table(const Reading& reading, const Node& rows);
/// Lists without names, of which each is an activity's row or else a field.
Candidate from_rows(const Reading& reading, const Node& rows);

}  // namespace tauplus::schedules
