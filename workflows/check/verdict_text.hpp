#pragma once

#include <cstddef>
#include <string>

#include "workflows/check/check.hpp"

namespace tauplus {

/// The validation report: one JSON object on one line, with every violation.
std::string verdict_json(const Verdict& verdict);

/// Such as "valid, makespan 9" or "invalid, 2 violations".
std::string verdict_headline(const Verdict& verdict);

/// The verdict, how the file was read, and a sentence for each violation. `most`, unless 0, limits
/// the sentences.
std::string verdict_text(const Verdict& verdict, std::size_t most = 0);

/// A header, and a row for each verdict with its first violation, hint or error.
std::string verdicts_csv(const Verdicts& all);

/// One line with the counts of each outcome.
std::string summary_text(const Verdicts& all);

/// A sentence that names the instances without a schedule, or the first few; empty if none.
std::string unscheduled_text(const Verdicts& all);

}  // namespace tauplus
