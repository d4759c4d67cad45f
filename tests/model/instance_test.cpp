#include "model/instance.hpp"

#include <gmock/gmock.h>

#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

InstanceData two_activities() {
  InstanceData data;
  data.resources = {{"crane", 2}};
  data.activities = {{"7", 2, {{0, 1}}}, {"pour", 0, {{0, 5}}}};
  data.lags = {{0, 1, 1, 3}};
  return data;
}

std::string refusal(const std::function<void(InstanceData&)>& damage) {
  InstanceData data = two_activities();
  damage(data);
  return error_of([&] { const Instance instance(data); });
}

TEST(Profile, MergesEqualStepsAndKeepsItsLastValue) {
  const Profile profile = Profile::from_steps({{0, 5}, {2, 5}, {3, 1}});
  EXPECT_EQ(profile.steps().size(), 2U);
  EXPECT_THAT(profile.values(5), ElementsAre(5, 5, 5, 1, 1));
  EXPECT_EQ(profile.at(max_time), 1);
  EXPECT_TRUE(profile.sum(4) == 16);
  EXPECT_EQ(profile.truncated(3), Profile(5));
}

TEST(Profile, RefusesMalformedSteps) {
  EXPECT_THAT(error_of([] { Profile::from_steps({{1, 5}}); }), HasSubstr("expected 0"));
  EXPECT_THAT(error_of([] { Profile::from_steps({{0, 5}, {0, 2}}); }), HasSubstr("after 0"));
  EXPECT_THAT(error_of([] { Profile::from_steps({{0, -1}}); }), HasSubstr("-1"));
  EXPECT_THAT(error_of([] { Profile::per_period({}); }), HasSubstr("empty"));
}

TEST(Instance, FindsActivitiesByIdAndDropsIdleRequests) {
  const Instance instance(two_activities());
  EXPECT_EQ(instance.find("7"), 0U);
  EXPECT_EQ(instance.find("pour"), 1U);
  EXPECT_FALSE(instance.find("8"));
  EXPECT_FALSE(instance.find("07"));
  EXPECT_TRUE(instance.activity(1).requests.empty());
}

TEST(Instance, CannotBeMalformed) {
  EXPECT_THAT(refusal([](auto& d) { d.activities.clear(); }), HasSubstr("no activities"));
  EXPECT_THAT(refusal([](auto& d) { d.activities[1].id = "7"; }), HasSubstr("twice"));
  EXPECT_THAT(refusal([](auto& d) { d.activities[0].duration = -1; }), HasSubstr("duration -1"));
  EXPECT_THAT(refusal([](auto& d) { d.resources.clear(); }), HasSubstr("resource number 1"));
  EXPECT_THAT(refusal([](auto& d) { d.resources.push_back({"crane", 1}); }), HasSubstr("twice"));
  EXPECT_THAT(refusal([](auto& d) { d.lags[0].to = 2; }), HasSubstr("does not exist"));
  EXPECT_THAT(refusal([](auto& d) { d.lags[0].within = 0; }), HasSubstr("within 0"));
  EXPECT_THAT(refusal([](auto& d) { d.horizon = max_time + 1; }), HasSubstr("horizon"));
}

}  // namespace
}  // namespace tauplus::testing
