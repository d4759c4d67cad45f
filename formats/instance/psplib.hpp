#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/instance/table.hpp"

// PSPLIB's .sm and .mm, MMLIB's .mm and Hartmann's .smt: a header and three tables.

namespace tauplus::reading {

/// What the grammar finds, not yet interpreted. The views point into the source.
struct PsplibSyntax {
  struct Figure {
    /// None if the line is absent or holds no number.
    std::optional<std::int64_t> value;
    std::string_view spelling;
    Place place = nowhere;
  };
  struct Section {
    Place place = nowhere;
    std::string_view caption;
    Table rows;
  };

  std::string_view text;
  Figure projects, jobs, horizon, renewable, nonrenewable, doubly_constrained, release_date;
  Section precedence, requests, availabilities;
  /// Whatever follows the line of stars that closes the availabilities.
  std::string_view appendix;
};

PsplibSyntax parse_psplib(const Draft& draft, std::string_view text);

/// The letter, in lower case, of each resource that a caption such as "R 1  R 2  N 1" lists.
std::string resource_letters(std::string_view caption);

/// Both add the resources and the activities, from constant and from per-period tables.
void read_psplib_jobs(Draft& draft, const PsplibSyntax& syntax);
void read_smt_jobs(Draft& draft, const PsplibSyntax& syntax);
bool has_per_period_tables(const PsplibSyntax& syntax);

MultiModeInstance read_psplib(const Input& input);

}  // namespace tauplus::reading
