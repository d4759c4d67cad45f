#pragma once

#include <optional>
#include <string>
#include <vector>

#include <array>
#include "formats/schedule/candidate.hpp"

namespace tauplus::schedules {

/// What the option `ids` calls each Numbering.
inline constexpr std::array<std::string_view, 6> numbering_words{
    "detect", "own", "from-0", "from-1", "real-from-0", "real-from-1"};

/// Which activity each entry of a file stands for.
struct Matching {
  std::vector<std::optional<std::size_t>> activities;
  Numbering numbering = Numbering::own;
  /// In words, for `read_as`.
  std::string how;
  std::size_t unknown = 0;
  std::size_t repeated = 0;
  /// Source and sink do not count.
  std::size_t missing = 0;

  bool flawless() const { return unknown + repeated + missing == 0; }
  /// More than half of the entries stand for activities, each its own.
  bool plausible() const { return 2 * (unknown + repeated) <= activities.size(); }
};

Matching match_ids_as(const Reading& reading, const Column& ids, Numbering numbering,
                      IdRule rule = IdRule::open);

/// By the instance's own ids, unless another numbering accounts for ids that the instance lacks or
/// covers exactly its activities. Only the set of ids decides.
Matching best_matching(const Reading& reading, const Column& ids, IdRule rule = IdRule::open);

/// The same for a series with ids, but fails where two numberings fit equally.
Matching match_ids(const Reading& reading, const Series& series, IdRule rule);

/// For a list in the instance's order. Fails unless it has all activities, or all but dummies.
Matching match_positions(const Reading& reading, const Series& series);

/// Whether a list of this length is one that match_positions can place.
bool fits_as_list(const Reading& reading, std::size_t length);

/// The number in an id such as "7", "7.0", "A7" or "Job 7".
std::optional<std::int64_t> number_of_id(std::string_view id);

}  // namespace tauplus::schedules
