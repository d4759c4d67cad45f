#pragma once

#include <cstddef>
#include <string_view>

#include "formats/instance/table.hpp"

// Patterson's .rcp, ProGen/max's .sch, MPLIB's .rcmp and job shops: bare rows of numbers, told
// apart by their shape.

namespace tauplus::reading {

void read_patterson(Draft& draft, std::string_view text, const Table& rows);
/// Fails only if the rows begin with a whole Patterson instance and go on after it.
void refuse_patterson_leftover(Draft& draft, std::string_view text, const Table& rows);
void read_progen_max(Draft& draft, std::string_view text, const Table& rows);
/// A successor PROJECT:ACTIVITY is two cells.
void read_mplib(Draft& draft, std::string_view text, const Table& rows);
/// Whether the rows give jobs that each visit every machine once, and nothing else.
bool is_job_shop(const Table& rows);
void read_job_shop(Draft& draft, const Table& rows);

MultiModeInstance read_number_rows(const Input& input);

}  // namespace tauplus::reading
