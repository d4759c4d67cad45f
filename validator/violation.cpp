#include "validator/violation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tauplus {
namespace {

std::string periods(Time count) {
  return fmt::format("{} period{}", count, count == 1 ? "" : "s");
}

std::string users(const std::vector<std::string>& ids) {
  constexpr std::size_t most_named = 12;
  const std::size_t named = std::min(ids.size(), most_named);
  std::string text = ids.size() == 1 ? "activity " : "activities ";
  for (std::size_t k = 0; k < named; ++k) {
    if (k > 0) text += k + 1 == ids.size() ? " and " : ", ";
    text += ids[k];
  }
  if (named < ids.size()) text += fmt::format(" and {} more", ids.size() - named);
  return text;
}

std::string describe_overload(const Violation& v) {
  const std::string how = v.end - v.begin == 1 ? fmt::format("{} in period {}", v.excess, v.begin)
                                               : fmt::format("up to {} in periods {} to {}",
                                                             v.excess, v.begin, v.end - 1);
  return fmt::format("resource {} is over its capacity by {}, used by {}", v.resource, how,
                     users(v.activities));
}

std::string describe_mode(const Violation& v) {
  const std::string choice =
      v.actual == 1 ? "only mode 1" : fmt::format("the modes 1 to {}", v.actual);
  if (v.claimed == 0) {
    return fmt::format("activity {} is given no mode, or mode 0, but has {}", v.activity, choice);
  }
  return fmt::format("activity {} is given mode {}, but has {}", v.activity, v.claimed, choice);
}

}  // namespace

std::string_view to_string(Violation::Kind kind) {
  constexpr std::array<std::string_view, 14> names{
      "after",     "within", "capacity", "horizon", "negative_start", "missing", "unknown",
      "duplicate", "mode",   "duration", "budget",  "claim",          "release", "deadline"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string describe(const Violation& violation) {
  using Kind = Violation::Kind;
  const Violation& v = violation;
  switch (v.kind) {
    case Kind::after:
      return fmt::format(
          "activity {} starts at {}, {} earlier than its lag from activity {} allows", v.to,
          v.actual, periods(v.by), v.from);
    case Kind::within:
      return fmt::format(
          "activity {} starts at {}, {} later than its within lag from activity {} allows", v.to,
          v.actual, periods(v.by), v.from);
    case Kind::capacity:
      return describe_overload(v);
    case Kind::horizon:
      return fmt::format("activity {} finishes at {}, {} after the horizon {}", v.activity,
                         v.actual, periods(v.by), v.actual - v.by);
    case Kind::release:
      return fmt::format("activity {} starts at {}, {} before its release date {}", v.activity,
                         v.actual, periods(v.by), v.actual + v.by);
    case Kind::deadline:
      return fmt::format("activity {} finishes at {}, {} after its deadline {}", v.activity,
                         v.actual, periods(v.by), v.actual - v.by);
    case Kind::negative_start:
      return fmt::format("activity {} starts at {}, before period 0", v.activity, v.actual);
    case Kind::missing:
      return fmt::format("activity {} is missing: it has no start", v.activity);
    case Kind::unknown:
      return fmt::format("activity {} is unknown: the instance has no such id", v.activity);
    case Kind::duplicate:
      return fmt::format("activity {} is given more than once", v.activity);
    case Kind::mode:
      return describe_mode(v);
    case Kind::duration:
      return fmt::format("activity {} is said to finish at {}, but its start and duration give {}",
                         v.activity, v.claimed, v.actual);
    case Kind::budget:
      return fmt::format("non-renewable resource {} is over its budget by {}", v.resource,
                         v.excess);
    case Kind::claim:
      return fmt::format("the makespan is said to be {}, but the last activity finishes at {}",
                         v.claimed, v.actual);
  }
  return {};
}

}  // namespace tauplus
