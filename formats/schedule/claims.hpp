#pragma once

#include <optional>
#include <string_view>

#include "formats/schedule/candidate.hpp"

/// What a file says of its schedule as a whole: the makespan, a status, a bound.
namespace tauplus::schedules {

/// From lines such as `Makespan: 43` and `status = optimal`.
Claims claims_in(const Reading& reading, const TextLines& lines);

/// Adds those of a document's map. What it says overrules what `claims` had.
void add_claims_in(const Reading& reading, const Node& map, Claims& claims);

/// Whether a key, in lower case, makes such a claim.
bool is_statement_key(std::string_view key);

/// From the words that solvers use, such as "OPTIMAL_SOLUTION" or "unsat".
std::optional<Status> status_called(std::string_view words);

/// Puts the claims into the schedule, and any MIP solver's answer as far as it is proved.
void state_claims(const Reading& reading, const Claims& claims,
                  const std::optional<SolverAnswer>& answer, StatedSchedule& stated);

}  // namespace tauplus::schedules
