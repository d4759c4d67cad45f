#pragma once

#include "formats/schedule/candidate.hpp"

/// One function for each layout of schedule files, in a file of its own. It knows no other layout.
/// It gives nothing if the text is not of its layout, and throws Error if it is but cannot be read.
namespace tauplus::schedules {

using Layout = Candidates(const Reading& reading, const ScheduleText& file);

/// The lines that the option `pattern` describes.
Layout read_pattern;
/// A document with our `format` key and nothing but its keys.
Layout read_own_format;
/// What a MIP solver writes for the exported 0-1 model.
Layout read_mip_solution;
/// An XCSP3 instantiation, as constraint solvers print it.
Layout read_instantiation;
/// JSON and YAML.
Layout read_document;
/// Records and dictionaries as Python prints them, among other lines.
Layout read_printed_records;
/// A vector as R prints it: `[1] 0 4 0`.
Layout read_r_vector;
/// A vector as MATLAB wraps it.
Layout read_matlab_vector;
/// An interval for each mode, of which one is present.
Layout read_optional_intervals;
/// Lines such as `t = 4: 2 5 7`, with the activities that start then.
Layout read_lines_by_time;
/// Rows under a header that names the starts.
Layout read_headed_table;
/// Lists with a name each, such as `start = [0, 4];`.
Layout read_named_lists;
/// Lines alike in all but their numbers, such as `job 3 starts at 12`.
Layout read_worded_lines;
/// The 0-1 variables of someone's own model.
Layout read_time_indexed;
/// Numbers without names: `id start` lines, a list, or ids above starts.
Layout read_bare_numbers;

/// What the first layout that knows the text finds in it. They are tried from the one that asks the
/// most of a text to the one that asks the least.
Candidates recognise_schedule(const Reading& reading, const ScheduleText& file);

}  // namespace tauplus::schedules
