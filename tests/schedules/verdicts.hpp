#pragma once

#include <gmock/gmock.h>

#include <string>

#include "model/error.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::testing {

/// A source, four activities and a sink. The schedule 0, 0, 2, 5, 2, 9 is optimal.
inline InstanceData house_data() {
  return {.name = "house",
          .resources = {{"crew", 3}},
          .activities = {{"1", 0},
                         {"2", 2, {{0, 3}}, "dig"},
                         {"3", 3, {{0, 2}}, "béton"},
                         {"4", 4, {{0, 3}}, "frame"},
                         {"5", 1, {{0, 1}}, "wire"},
                         {"6", 0}},
          .lags = {{0, 1}, {1, 2}, {2, 3}, {1, 4}, {3, 5}, {4, 5}}};
}

inline MultiModeInstance house() {
  return MultiModeInstance(Instance(house_data()));
}

/// Each real activity has a first mode that takes two periods longer than its second.
inline MultiModeInstance house_with_modes() {
  std::vector<std::vector<Mode>> modes;
  for (const Activity& activity : house_data().activities) {
    std::vector<Mode>& own = modes.emplace_back();
    if (activity.duration > 0) own.push_back({activity.duration + 2, activity.requests});
    own.push_back({activity.duration, activity.requests});
  }
  return {house_data(), modes, {}};
}

/// "valid 9", "invalid" with the kinds of violation and any hints, a status, or "refused: why".
inline std::string verdict_on(const std::string& text, const CheckOptions& options = {},
                              const MultiModeInstance& instance = house()) {
  try {
    const Verdict verdict = check_schedule(instance, decode_source("file", text), options);
    if (verdict.outcome == Verdict::Outcome::no_schedule)
      return std::string(to_string(verdict.status.value()));
    if (verdict.report.valid()) return "valid " + std::to_string(verdict.report.makespan);
    std::string result = "invalid";
    for (const Violation& violation : verdict.report.violations)
      result += " " + std::string(to_string(violation.kind));
    for (const std::string& hint : verdict.hints) result += "; " + hint;
    return result;
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

inline void expect_verdicts(const std::string& expected, std::initializer_list<const char*> texts,
                            const CheckOptions& options = {},
                            const MultiModeInstance& instance = house()) {
  for (const char* text : texts) EXPECT_EQ(verdict_on(text, options, instance), expected) << text;
}

inline auto is_refusal_with(const std::string& words) {
  return ::testing::AllOf(::testing::StartsWith("refused: "), ::testing::HasSubstr(words));
}

}  // namespace tauplus::testing
