#pragma once

// What the page can ask for. Each operation takes the request and gives the answer as JSON, and
// its paths lie in the worker's own file system, which is in memory.

#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>

#include "workflows/check/check.hpp"

namespace tauplus::web {

using Json = nlohmann::json;

/// The reading options, from which the page makes its fields.
Json list_options(const Json& request, Warnings& warnings);

/// Which of `paths` hold instances.
Json sort_files(const Json& request, Warnings& warnings);
/// The verdicts on `schedules` against `instances`, or only the instances if there is no schedule.
Json check(const Json& request, Warnings& warnings);

// These take a request to `check` with the number of one `row` of its answer.
Json draw_row(const Json& request, Warnings& warnings);
Json repair_row(const Json& request, Warnings& warnings);
Json solve_row(const Json& request, Warnings& warnings);

/// Writes the family of `config` to `folder`.
Json generate(const Json& request, Warnings& warnings);

/// From the request's `options`, whose keys are the names of model/option.hpp.
CheckOptions check_options(const Json& request);

/// The request's `row`. It runs the check again only if the last one was another.
const Verdict& checked_row(const Json& request);

/// Shows the text on the page, with the share that is done.
void report_progress(const std::string& text, double share);
void report_count(const char* verb, std::size_t done, std::size_t total);

/// As text that is valid UTF-8, whatever bytes the strings hold.
std::string json_text(const Json& value);

}  // namespace tauplus::web
