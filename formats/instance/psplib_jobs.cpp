#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/instance/psplib.hpp"
#include "formats/instance/syntax_error.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

/// The kind of each column: from the captions, else from the header, which is more often stale.
std::string column_letters(Draft& draft, const PsplibSyntax& syntax, std::size_t width) {
  const std::string below = resource_letters(syntax.availabilities.caption);
  const std::string above = resource_letters(syntax.requests.caption);
  if (below.size() == width && above.size() == width && below != above) {
    draft.fail(syntax.availabilities.place,
               "found other kinds of resources here than above the requests, expected the same");
  }
  const std::int64_t renewable = syntax.renewable.value.value_or(0);
  const std::int64_t budgets = syntax.nonrenewable.value.value_or(0);
  const std::int64_t doubly = syntax.doubly_constrained.value.value_or(0);
  const bool header_fits = std::min({renewable, budgets, doubly}) >= 0 &&
                           renewable + budgets + doubly == static_cast<std::int64_t>(width);
  const std::string stated = header_fits ? std::string(renewable, 'r') + std::string(budgets, 'n') +
                                               std::string(doubly, 'd')
                                         : "";
  std::string letters = below.size() == width ? below : above.size() == width ? above : stated;
  if (letters.size() != width && (budgets != 0 || doubly != 0)) {
    draft.fail(syntax.availabilities.place,
               fmt::format("found {} availabilities, expected {} as in the header, or a caption "
                           "that tells which are renewable",
                           width, renewable + budgets + doubly));
  }
  letters.resize(width, 'r');
  if (syntax.renewable.value && letters != stated) {
    const auto found = std::count(letters.begin(), letters.end(), 'r');
    draft.doubt(syntax.renewable.place,
                fmt::format("the header says {} renewable and {} non-renewable resources, but the "
                            "tables have {} and {}; trusting the tables",
                            renewable, budgets, found, width - found));
  }
  return letters;
}

std::vector<bool> budget_columns(Draft& draft, const PsplibSyntax& syntax, std::size_t width) {
  const std::string letters = column_letters(draft, syntax, width);
  if (letters.find('d') != std::string::npos) {
    draft.fail(
        syntax.availabilities.place,
        "found doubly constrained resources, expected renewable and non-renewable ones only");
  }
  std::vector<bool> is_budget;
  if (letters.find('n') == std::string::npos) return is_budget;
  for (const char letter : letters) is_budget.push_back(letter == 'n');
  return is_budget;
}

/// A file cut inside its last number still parses. PSPLIB aligns numbers with their captions, so
/// the cut shows as a last column that alone ends early.
void check_last_number(Draft& draft, const PsplibSyntax& syntax, const Table::Row& capacities) {
  const Place place = capacities.place;
  const std::string_view whole = syntax.text;
  if (!text::is_digit(whole.back()) || whole.find('\n', place) != std::string_view::npos) return;
  const std::string_view row = whole.substr(whole.rfind('\n') + 1);
  const std::string_view caption = text::trim(syntax.availabilities.caption);
  if (!caption.empty()) {
    const auto offset = static_cast<std::size_t>(caption.data() - whole.data());
    const std::size_t start = whole.rfind('\n', offset) + 1;
    const std::string_view above = whole.substr(start, offset + caption.size() - start);
    const std::size_t before = row.find_last_not_of(' ', row.rfind(' '));
    const std::size_t label = above.find_last_of("RNrn");
    const bool aligned = label != std::string_view::npos && label > 0 && before < row.size() - 1 &&
                         before == above.find_last_not_of(' ', label - 1);
    if (aligned && row.size() < above.size() && above.size() - before == 6) {
      fail_cut_short(draft, whole, "the rest of the last availability");
    }
  }
  remark_on_open_end(draft, capacities);
}

[[noreturn]] void fail_row_width(const Draft& draft, const PsplibSyntax& syntax,
                                 const Table::Row& row, std::size_t width) {
  const std::size_t listed = resource_letters(syntax.requests.caption).size();
  if (listed > width && row.size() == 3 + listed) {
    const Table& limits = syntax.availabilities.rows;
    draft.fail(limits.empty() ? syntax.availabilities.place : limits[0].place,
               fmt::format("found {} availabilities (is the file truncated?), expected {}", width,
                           listed));
  }
  const std::string caption = text::lower(syntax.requests.caption);
  const bool uncertain = row.size() > 3 + width && caption.find("max") != std::string::npos;
  draft.fail(
      row.place,
      fmt::format("found {} numbers{}, expected {}: job, mode, one duration and {} requests",
                  row.size(), uncertain ? " with several duration columns" : "", 3 + width, width));
}

bool declares_modes(const Table& precedence) {
  for (std::size_t k = 0; k < precedence.size(); ++k) {
    if (precedence[k].size() > 1 && precedence[k][1] > 1) return true;
  }
  return false;
}

}  // namespace

std::string resource_letters(std::string_view caption) {
  std::string letters;
  for (std::size_t k = 0; k < caption.size(); ++k) {
    const char letter = text::lower(caption[k]);
    if (letter != 'r' && letter != 'n' && letter != 'd') continue;
    if (k > 0 && text::is_letter(caption[k - 1])) continue;
    const std::size_t next = caption.find_first_not_of(" \t_\xC2\xA0", k + 1);
    if (next != std::string_view::npos && text::is_digit(caption[next])) letters += letter;
  }
  return letters;
}

void read_psplib_jobs(Draft& draft, const PsplibSyntax& syntax) {
  const Table& limits = syntax.availabilities.rows;
  const Table& rows = syntax.requests.rows;
  const Table::Row capacities = limits.empty() ? Table::Row{} : limits[0];
  const std::size_t width = capacities.size();
  if (limits.size() > 1) {
    draft.fail(limits[1].place, "found data left over after the resource availabilities");
  }
  if (rows[0].size() != 3 + width) fail_row_width(draft, syntax, rows[0], width);
  const std::vector<bool> is_budget = budget_columns(draft, syntax, width);
  if (!limits.empty()) check_last_number(draft, syntax, capacities);
  add_capacities(draft, capacities.place, capacities.cells, is_budget);

  const bool keep_modes = !is_budget.empty() || declares_modes(syntax.precedence.rows);
  std::int64_t job = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const Table::Row row = rows[k];
    // A further mode's row may leave out the job's number.
    const bool numbered = row.size() == 3 + width;
    if (!numbered && (!keep_modes || row.size() != 2 + width)) {
      fail_row_width(draft, syntax, row, width);
    }
    const std::int64_t number = row[numbered ? 1 : 0];
    const bool further = keep_modes && k > 0 && (!numbered || (row[0] == job && number > 1));
    const std::int64_t expected = further ? std::ssize(draft.modes.back()) + 1 : 1;
    if (number != expected && (keep_modes || number != 0)) {
      draft.fail(row.place, fmt::format("found mode {}, expected mode {} of job {}", number,
                                        expected, further ? job : row[0]));
    }
    Mode mode = mode_from(draft, row.place, row.cells.last(1 + width), is_budget);
    if (further) {
      draft.modes.back().push_back(std::move(mode));
    } else {
      job = row[0];
      add_job(draft, row.place, job, std::move(mode), keep_modes);
    }
  }
}

}  // namespace tauplus::reading
