#include "workflows/fingerprint.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/error.hpp"
#include "tests/writing/instances.hpp"

namespace tauplus::testing {
namespace {

TEST(Fingerprint, NeverChanges) {
  EXPECT_EQ(fingerprint(parsed(every_feature)), "3c155dab2cd988e8c5d83262ae4192eb");
  EXPECT_EQ(fingerprint(parsed(file_content(source_path("samples/bases/base-1.sm")))),
            "0f0ba21811b5716102a112198fb37e5c");
  // Alike but for their places in the network.
  EXPECT_EQ(fingerprint(parsed("3 0\n1 1 3\n1 0\n1 1 2\n")), "7a25d1764096c69168d390e035b6fb87");
}

TEST(Fingerprint, SurvivesEveryFormatThatHoldsTheInstance) {
  int trips = 0;
  for (std::uint64_t seed = 0; seed < 256; ++seed) {
    const MultiModeInstance instance = random_version_2(seed);
    if (instance.base().has_windows()) continue;
    for (const char* format : {"sm", "mm", "smt", "rcp", "sch", "dzn"}) {
      std::string text;
      try {
        text = write_instance(instance, parse_instance_format(format));
      } catch (const Error&) {
        continue;
      }
      ++trips;
      ASSERT_EQ(fingerprint(parsed(text)), fingerprint(instance)) << format << " " << seed;
    }
  }
  EXPECT_GT(trips, 250);
}

TEST(Fingerprint, IgnoresNamesAndOrder) {
  const Instance base = parsed(file_content(source_path("samples/bases/base-1.sm"))).base();
  // Without durations and requests, only the network tells the activities apart.
  for (const bool alike : {false, true}) {
    InstanceData data = base.data();
    for (Activity& activity : data.activities) {
      if (alike) activity = {activity.id, 1};
    }
    InstanceData other = data;
    other.name = "other";
    other.meta = R"({"a": 1})";
    Random random(1);
    std::vector<std::size_t> place(base.size());
    std::iota(place.begin(), place.end(), 0);
    random.shuffle(place);
    random.shuffle(other.lags);
    std::reverse(other.resources.begin(), other.resources.end());
    for (std::size_t j = 0; j < place.size(); ++j) {
      Activity& moved = other.activities[place[j]] = data.activities[j];
      moved.id = moved.name = "task " + std::to_string(place[j]);
      for (Request& need : moved.requests)
        need.resource = data.resources.size() - 1 - need.resource;
    }
    for (Lag& lag : other.lags) lag = {place[lag.from], place[lag.to]};
    EXPECT_EQ(fingerprint(Instance(other)), fingerprint(Instance(data)));
  }
}

TEST(Fingerprint, ChangesWithEveryConstraint) {
  std::set<std::string> seen{fingerprint(parsed(every_feature))};
  for (const auto& [from, to] : std::vector<std::pair<std::string, std::string>>{
           {R"("name": "shop")", R"("horizon": 12)"},
           {R"("capacity": 4)", R"("capacity": 5)"},
           {R"("capacity": 4)", R"("capacity": [4, 5])"},
           {R"("limit": 12)", R"("limit": 13)"},
           {R"("duration": 2)", R"("duration": 1)"},
           {R"("duration": 5)", R"("duration": 6)"},
           {"[4, 4, 2]", "[4, 2, 4]"},
           {R"("cash": 9)", R"("cash": 8)"},
           {R"("release": 5)", R"("release": 4)"},
           {R"("deadline": 8)", R"("deadline": 9)"},
           {"SS", "SF"},
           {R"("after": 1)", R"("after": 0)"},
           {R"("within": 3)", R"("within": 4)"},
           {R"("to": 3)", R"("to": 1)"},
           {R"("from_mode": 2)", R"("from_mode": 1)"}}) {
    std::string text = every_feature;
    text.replace(text.find(from), from.size(), to);
    EXPECT_TRUE(seen.insert(fingerprint(parsed(text))).second) << to;
  }
}

TEST(Fingerprint, KeepsADummyThatConstrains) {
  std::set<std::string> seen;
  for (const char* lags : {"", "{from: 0, to: 1, after: 1}", "{from: 1, to: 0, after: 1}",
                           "{from: 1, to: 0}, {from: 0, to: 2}", "{from: 0, to: 0, after: 1}"}) {
    const MultiModeInstance instance = parsed(
        "activities: [{id: 0, duration: 0}, {id: 1, duration: 1}, {id: 2, duration: 2}]\nlags: [" +
        std::string(lags) + "]");
    EXPECT_TRUE(seen.insert(fingerprint(instance)).second) << lags;
  }
}

}  // namespace
}  // namespace tauplus::testing
