#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/candidate.hpp"

/// Lists with a name each, such as `start = [0, 4];` and `Modes: 1 3`.
namespace tauplus::schedules {

struct NamedList {
  std::string name;
  Column values;
  /// Of a list written as `[1: 0, 2: 4]` or `[(1, 0), (2, 4)]`.
  std::optional<Column> ids;
  std::size_t line = 0;
};

/// If `strict`, fails on a list of starts that is never closed.
std::vector<NamedList> named_lists(const Reading& reading, const TextLines& lines,
                                   bool strict = true);

/// Gives a schedule of any layout that has no modes those of such a list.
void add_listed_modes(const Reading& reading, const TextLines& lines, Candidate& candidate);

}  // namespace tauplus::schedules
