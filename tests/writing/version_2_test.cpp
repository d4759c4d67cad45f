#include "model/error.hpp"
#include "tests/writing/instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

TEST(Version2, KeepsTheBytesOfJson) {
  EXPECT_EQ(write_instance(parsed(every_feature), InstanceFormat::json), every_feature);
}

TEST(Version2, IsWrittenOnlyWhenNeeded) {
  const auto version = [](const std::string& more) {
    const std::string text = "activities: [{id: a, duration: 1}, {id: b, " + more;
    return write_instance(parsed(text), InstanceFormat::yaml).substr(34, 1);
  };
  EXPECT_EQ(version("modes: [{duration: 1}], release: 0}]\nlags: [{from: a, to: b, type: FS}]"),
            "1");
  EXPECT_EQ(version("duration: 1, release: 1}]"), "2");
  EXPECT_EQ(version("duration: 1, deadline: 0}]"), "2");
  EXPECT_EQ(version("duration: 1}]\nlags: [{from: a, to: b, type: SF}]"), "2");
  EXPECT_EQ(version("duration: 1}]\nbudgets: [{name: c, limit: 0}]"), "2");
}

TEST(Version2, ComesBackFromJsonAndYaml) {
  for (std::uint64_t seed = 0; seed < 256; ++seed) {
    const MultiModeInstance instance = random_version_2(seed);
    ASSERT_TRUE(parsed(write_instance(instance, InstanceFormat::json)) == instance) << seed;
    ASSERT_TRUE(parsed(write_instance(instance, InstanceFormat::yaml)) == instance) << seed;
  }
}

/// Returns how many of the schedules that it tried are valid.
int compare_verdicts(const MultiModeInstance& before, const MultiModeInstance& after,
                     Random random) {
  int valid = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Starts starts;
    ModeChoice modes;
    for (std::size_t j = 0; j < before.base().size(); ++j) {
      starts.push_back(2 * static_cast<Time>(j) + random.between(0, 3));
      modes.push_back(random.below(before.mode_count(j)));
    }
    const Report report = validate(before, starts, modes);
    if (after.base().size() > starts.size()) {
      starts.insert(starts.begin(), 0);
      starts.push_back(report.makespan);
      modes.insert(modes.begin(), 0);
      modes.push_back(0);
    }
    EXPECT_EQ(validate(after, starts, modes).valid(), report.valid()) << "trial " << trial;
    valid += report.valid() ? 1 : 0;
  }
  return valid;
}

TEST(Version2, ClassicFormatsKeepTheValidSchedulesOrRefuse) {
  for (const std::string format : {"sm", "mm", "smt", "rcp", "sch", "dzn"}) {
    int valid = 0;
    for (std::uint64_t seed = 0; seed < 256; ++seed) {
      SCOPED_TRACE(format + " " + std::to_string(seed));
      writing::InstanceParts parts = writing::InstanceView(random_version_2(seed)).parts();
      parts.data.horizon.reset();
      const MultiModeInstance instance = std::move(parts).assemble();
      std::string text;
      try {
        text = write_instance(instance, parse_instance_format(format));
      } catch (const Error& error) {
        EXPECT_THAT(error.what(), HasSubstr("cannot hold"));
        continue;
      }
      valid += compare_verdicts(instance, parsed(text), Random(seed));
    }
    EXPECT_GT(valid, 100) << format;
  }
}

TEST(Version2, RefusalsNameEachFeature) {
  const auto refusal = [](InstanceFormat format) {
    return error_of([&] { write_instance(parsed(every_feature), format); });
  };
  EXPECT_THAT(refusal(InstanceFormat::sm),
              AllOf(HasSubstr("modes (activity 2; .mm holds them, and --modes RULE"),
                    HasSubstr("budgets (cash)"), HasSubstr("release dates (activity 2)"),
                    HasSubstr("deadlines (activity 2)"), HasSubstr("SS lags (from 1 to 2)"),
                    HasSubstr("FF lags"), HasSubstr("lags that depend on modes (from 2 to 3)")));
  EXPECT_THAT(refusal(InstanceFormat::sch),
              AllOf(HasSubstr("requests that vary"), HasSubstr("some modes only (from 2 to 3)"),
                    Not(HasSubstr("budgets")), Not(HasSubstr("deadlines"))));
  EXPECT_THAT(refusal(InstanceFormat::dzn), HasSubstr("a multi-mode .dzn cannot hold"));
}

TEST(Version2, ALagOfAnyTypeFitsWhereItIsPlainPrecedence) {
  const std::string activities = "activities: [{id: 1, duration: 3}, {id: 2, duration: 2}]\n";
  EXPECT_EQ(write_instance(parsed(activities + "lags: [{from: 1, to: 2, type: FF, after: 2}]"),
                           InstanceFormat::rcp),
            write_instance(parsed(activities + "lags: [{from: 1, to: 2}]"), InstanceFormat::rcp));
}

TEST(Psplib, AHorizonThatStandsInIsNoDeadlineUntilItIsEdited) {
  std::string text =
      write_instance(parsed("activities: [{id: 1, duration: 7}]"), InstanceFormat::sm);
  EXPECT_EQ(parsed(text).base().horizon(), std::nullopt);
  EXPECT_EQ(parsed(text.replace(text.find(":  7\n"), 4, ":  8")).base().horizon(), 8);
}

TEST(Psplib, BareAddsNothing) {
  const MultiModeInstance instance = parsed("activities: [{id: 1, duration: 7}]");
  Warnings warnings;
  EXPECT_TRUE(parsed(write_instance(instance, InstanceFormat::sm, {.bare = true}, warnings)) ==
              instance);
}

}  // namespace
}  // namespace tauplus::testing
