#include "generator/stages/scratch.hpp"
#include "generator/targets/moves.hpp"
#include "model/precedence.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

Instance instance_on(const generator::Network& network) {
  generator::ScratchRecipe recipe{{network.size()}, {1, 1}};
  return generator::scratch_base(network, recipe, 1).base();
}

TEST(SeveralTargets, RunningValuesAreTheIndicators) {
  Random random(1);
  for (const std::size_t activities : {2, 9, 70, 1100}) {
    for (const std::size_t depth : {std::size_t{1}, std::size_t{2}, activities / 2, activities}) {
      generator::LevelledNetwork network =
          generator::first_network(activities, depth, {0, 0, 0, 0, 0.5, 0.004, 0, 0.5}, random);
      for (int step = 0; step < 1500; ++step) {
        change_at_random(network, random);
        random.chance(0.7) ? network.keep() : network.undo();
      }
      if (activities > 1024) network.recount(random);
      const Instance instance = instance_on(network.to_network());
      const std::vector<Indicator> measured = indicators(instance);
      for (std::size_t k = 0; k < generator::shape_keys.size(); ++k) {
        EXPECT_NEAR(network.values()[k], indicator(measured, generator::shape_keys[k]).value(),
                    1e-9)
            << generator::shape_keys[k] << " of " << activities << " on " << depth;
      }
      EXPECT_EQ(PrecedenceNetwork(instance).closure()->essential_arcs, instance.lags().size());
    }
  }
}

TEST(SeveralTargets, MeetsThoseOfNetworksDrawnOtherwise) {
  const Family models = family_of(R"(
base.network: {activities: 30, method: rangen}
replicates: 2
factors: {base.network.serial_parallel: [0.1, 0.3, 0.5, 0.8]})");
  for (const FamilyMember& model : members_of(models)) {
    std::vector<std::string> settings;
    const std::vector<std::string> keys{"os", "i2", "i3", "i4", "i6"};
    settings.reserve(keys.size());
    for (const std::string& key : keys) {
      settings.push_back("base.network.targets." + key + "=" +
                         std::to_string(measure(model.instance, key)));
    }
    const Instance made = family_of("base.network.activities: 30", settings).member(0).instance;
    for (const std::string& key : keys) {
      EXPECT_NEAR(measure(made, key), measure(model.instance, key), 0.0201) << key;
    }
  }
}

TEST(SeveralTargets, RangesAreMetExactlyAndFilled) {
  const Family family = family_of(R"(
base.network: {activities: 60, targets: {os: [0.3, 0.35], i2: [0.15, 0.2], i6: [0.5, 0.7]}}
replicates: 8)");
  std::vector<double> floats;
  for (const FamilyMember& member : members_of(family)) {
    EXPECT_NEAR(measure(member.instance, "os"), 0.325, 0.025 + 1e-9);
    EXPECT_NEAR(measure(member.instance, "i2"), 0.175, 0.025 + 1e-9);
    EXPECT_NEAR(floats.emplace_back(measure(member.instance, "i6")), 0.6, 0.1 + 1e-9);
  }
  EXPECT_GT(std::ranges::max(floats) - std::ranges::min(floats), 0.05);
  EXPECT_EQ(family_of(family.config().to_yaml()).member(3).instance, family.member(3).instance);
}

TEST(SeveralTargets, AnUnreachableCombinationNamesTheNearest) {
  const std::string yaml = "base.network: {activities: 10, targets: {os: 0.1, i2: 1}}";
  EXPECT_THAT(config_error(yaml), AllOf(HasSubstr("test.yaml: base.network.targets: found no"),
                                        HasSubstr("os 1.000 (not 0.1), i2 1.000;")));
  EXPECT_THAT(config_error(yaml + "\nbase.network.complexity: 2"), HasSubstr("found both"));
  EXPECT_EQ(measure(family_of(yaml, {"base.network.complexity=1.5"}).member(0).instance, "nc"),
            1.5);
}

}  // namespace
}  // namespace tauplus::testing
