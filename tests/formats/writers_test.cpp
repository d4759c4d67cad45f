#include "model/error.hpp"
#include "model/support/random.hpp"
#include "tests/formats/helpers.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

std::string written(const Instance& instance, std::string_view format) {
  return write_instance(instance, parse_instance_format(format));
}

TEST(Writers, KeepTheBytesOfJson) {
  EXPECT_EQ(written(read_bytes(example("json")), "json"), example("json"));
}

TEST(Writers, KeepAwkwardNamesAsText) {
  InstanceData data;
  data.name = "a \"b\"\n\\ \x1B\u2028";
  for (const char* name : {"null", "No", "007", "-0", "1e3", "9007199254740993", "a: b", "#", "- x",
                           "*a", "<<", " ", "\u00A0\u0085\U0001F600", "tab\there", "~"}) {
    data.activities.push_back({name, 1, {{data.resources.size(), 1}}, name});
    data.resources.push_back({name, 1});
    if (data.activities.size() > 1) data.lags.push_back({0, data.activities.size() - 1});
  }
  const Instance instance(data);
  EXPECT_EQ(read_bytes(written(instance, "json")), instance);
  EXPECT_EQ(read_bytes(written(instance, "yaml")), instance);
  for (const char* format : {"lp", "mps", "mzn"}) {
    EXPECT_THAT(written(instance, format), HasSubstr(R"('a "b" \   ', by tauplus.)"));
  }
}

/// Compares verdicts on the best schedule and on many near it, some of them past the horizon.
void expect_same_schedules(const Instance& before, const Instance& after, std::uint64_t seed) {
  const Starts best = brute_force(before).value_or(Starts(before.size()));
  Random random(seed);
  for (int trial = 0; trial < 30; ++trial) {
    Starts starts = best;
    const Time shift = trial % 3 == 2 ? random.between(0, 20) : 0;
    for (Time& start : starts)
      start += shift + (trial > 0 && random.chance(0.3) ? random.between(0, 3) : 0);
    const Report report = validate(before, starts);
    const bool horizon_left_out = before.horizon() && !after.horizon();
    if (trial > 0 && horizon_left_out && report.makespan > before.horizon()) continue;
    if (after.size() > before.size()) {
      starts.insert(starts.begin(), 0);
      starts.push_back(report.makespan);
    }
    ASSERT_EQ(validate(after, starts).valid(), report.valid()) << "trial " << trial;
  }
}

TEST(RoundTrip, JsonAndYamlGiveTheSameInstance) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 1 + seed % 7, .longest = 20});
    ASSERT_EQ(read_bytes(written(instance, "json")), instance) << seed;
    ASSERT_EQ(read_bytes(written(instance, "yaml")), instance) << seed;
  }
}

TEST(RoundTrip, ClassicFormatsKeepTheValidSchedulesOrRefuse) {
  for (const std::string format : {"sm", "smt", "rcp", "sch", "dzn"}) {
    int accepted = 0;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
      SCOPED_TRACE(format + " " + std::to_string(seed));
      const RandomShape shape{1 + seed % 4, 3, seed % 3 == 0, seed % 5 < 2, seed % 7 < 3};
      const Instance instance = random_instance(seed, shape);
      std::string text;
      try {
        text = written(instance, format);
      } catch (const Error& error) {
        EXPECT_THAT(error.what(), HasSubstr("cannot hold"));
        continue;
      }
      ++accepted;
      expect_same_schedules(instance, read_bytes(text), seed);
    }
    EXPECT_GT(accepted, 100) << format;
  }
}

TEST(RoundTrip, EachExampleComesBackFromItsOwnFormat) {
  for (const char* format : {"sm", "smt", "rcp", "sch", "dzn"}) {
    const Instance instance = read_bytes(example(format));
    EXPECT_EQ(read_bytes(written(instance, format)), instance) << format;
  }
}

TEST(Writers, NameEveryFeatureThatWouldBeLost) {
  const Instance instance = read_bytes(replaced(example("json"), ": 60", ": 50"));
  EXPECT_THAT(error_of([&] { written(instance, "rcp"); }),
              AllOf(HasSubstr("capacities that vary over time (crane hours)"),
                    HasSubstr("requests that vary over time (activity walls)"),
                    HasSubstr("after lags (from walls to 3)"), HasSubstr("within lags"),
                    HasSubstr("the horizon 50"), HasSubstr("ids other than")));
}

TEST(Writers, LeaveOutOnlyAHorizonThatCostsNoOptimum) {
  Warnings warnings;
  write_instance(read_bytes(example("sm")), InstanceFormat::rcp, {}, warnings);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("the horizon 9 is left out")));
  const Instance tight = read_bytes(replaced(example("sm"), ":  9\n", ":  8\n"));
  EXPECT_THAT(error_of([&] { written(tight, "rcp"); }), HasSubstr("--drop-horizon"));
  EXPECT_EQ(
      read_bytes(write_instance(tight, InstanceFormat::rcp, {.drop_horizon = true}, warnings)),
      read_bytes(example("rcp")));
}

TEST(Writers, RefuseTablesAndModelsThatWouldBeHuge) {
  const Instance instance = read_bytes("2 1\n1\n900000000 1 0\n90000000 1 0\n");
  for (const char* format : {"smt", "lp", "mps"}) {
    EXPECT_THAT(error_of([&] { written(instance, format); }), HasSubstr("limit")) << format;
  }
  EXPECT_LT(written(instance, "mzn").size(), 3000);
}

TEST(Convert, ChoosesTheFormatByExtensionAndCompresses) {
  const ScratchFolder folder;
  ASSERT_EQ(
      run_tauplus({"convert", "-", "-o", folder / "shed.SM.gz", "--horizon", "9"}, example("rcp"))
          .status,
      0);
  EXPECT_TRUE(file_content(folder / "shed.SM.gz").starts_with("\x1F\x8B"));
  const Outcome back =
      run_tauplus({"convert", folder / "shed.SM.gz", "-o", "-", "--format", "yaml"});
  EXPECT_EQ(back.out, written(read_bytes(example("sm")), "yaml"));
}

TEST(Convert, WritesNothingWhenItRefuses) {
  const ScratchFolder folder;
  for (const auto& [format, target, cause] : {std::tuple{"json", "a.sm", "within lags"},
                                              {"mm", "a.sm", "--modes"},
                                              {"sm", "a.txt", "--format"}}) {
    const Outcome outcome = run_tauplus({"convert", "-", "-o", folder / target}, example(format));
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(Convert, RenumbersAndAddsDummiesWhenAsked) {
  const Outcome outcome = run_tauplus(
      {"convert", "-", "-o", "-", "--format", "rcp", "--renumber", "--add-dummies"},
      "activities: [{id: b, duration: 2}, {id: a, duration: 3}]\nlags: [{from: b, to: a}]");
  EXPECT_THAT(read_bytes(outcome.out).lags(), ElementsAre(Lag{0, 1}, Lag{1, 2}, Lag{2, 3}));
  EXPECT_THAT(outcome.err, HasSubstr("'b' becomes 2"));
}

}  // namespace
}  // namespace tauplus::testing
