#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/units.hpp"

namespace tauplus {

/// One broken constraint or wrong statement. Activities and resources are given by id and name.
struct Violation {
  /// Each kind fills the fields listed here and leaves the others empty.
  enum class Kind {
    after,           ///< from, to, by; `actual` is the start of `to`
    within,          ///< from, to, by; `actual` is the start of `to`
    capacity,        ///< resource, begin, end, excess, activities
    horizon,         ///< activity, by; `actual` is its finish
    negative_start,  ///< activity; `actual` is its start
    missing,         ///< activity
    unknown,         ///< activity, as the file spells it
    duplicate,       ///< activity
    mode,            ///< activity; `claimed` is the mode (0 if none), `actual` how many it has
    duration,        ///< activity; `claimed` and `actual` are finishes
    budget,          ///< resource, excess
    claim,           ///< `claimed` and `actual` are makespans
    release,         ///< activity, by; `actual` is its start
    deadline,        ///< activity, by; `actual` is its finish
  };

  Kind kind = Kind::after;
  std::string activity;
  std::string from;
  std::string to;
  std::string resource;
  /// Those that use the resource at some time in the run, in the instance's order.
  std::vector<std::string> activities;
  /// The number of periods by which a lag, a window or the horizon is missed.
  Time by = 0;
  /// A maximal run of overloaded periods; `end` is exclusive.
  Time begin = 0;
  Time end = 0;
  /// The largest overload in the run, or the amount spent over the budget.
  Amount excess = 0;
  std::int64_t claimed = 0;
  std::int64_t actual = 0;

  bool operator==(const Violation&) const = default;
};

std::string_view to_string(Violation::Kind kind);

/// One plain sentence, without a capital or a full stop.
std::string describe(const Violation& violation);

}  // namespace tauplus
