#pragma once

#include "formats/schedule/columns.hpp"

/// Each brings a table with named columns to a row for each activity. `ids` is the column of ids.
namespace tauplus::schedules {

/// For a table with a row for each time, whose cell lists the activities that start then.
void split_shared_rows(const Reading& reading, Table& table, std::size_t ids);

/// For a table with a row for each activity and resource, or the like. Rows are merged if they
/// agree in all that we read and differ in something else; other repeats are the file's faults.
/// Returns the ids of the rows that it removes.
Column merge_agreeing_rows(const Reading& reading, Table& table, std::size_t ids);

}  // namespace tauplus::schedules
