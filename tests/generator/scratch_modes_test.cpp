#include "generator/stages/scratch_modes.hpp"

#include <algorithm>
#include <numeric>

#include "generator/stages/scratch.hpp"
#include "generator/stages/variation.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

generator::ScratchRecipe three_modes(generator::Method method, double factor, double strength) {
  generator::ScratchRecipe recipe{{30}, {1, 10}, 2, factor, {1, 10}, strength};
  recipe.network.method = method;
  recipe.modes = {3, 3};
  recipe.budgets = {2, factor, {1, 10}, strength, method == generator::Method::rangen};
  return recipe;
}

/// With no arcs, so that all activities start together.
MultiModeInstance parallel_base(const generator::ScratchRecipe& recipe, std::uint64_t seed) {
  return scratch_base(generator::Network(recipe.network.activities), recipe, seed);
}

/// The duration, the two requests and the two consumptions.
std::vector<Amount> costs_of(const Mode& mode) {
  return {mode.duration, generator::request_of(mode, 0), generator::request_of(mode, 1),
          mode.consumption[0], mode.consumption[1]};
}

TEST(ScratchModes, AscendInDurationAndNoneIsDominated) {
  for (const auto method : {generator::Method::progen, generator::Method::rangen}) {
    for (const double factor : {0.5, 1.0}) {
      auto recipe = three_modes(method, factor, 0.25);
      recipe.modes = {2, 9};
      const MultiModeInstance base = parallel_base(recipe, 1);
      for (std::size_t j = 1; j <= 30; ++j) {
        EXPECT_GE(base.mode_count(j), 2U);
        for (std::size_t m = 0; m < base.mode_count(j); ++m) {
          const std::vector<Amount> own = costs_of(base.mode(j, m));
          EXPECT_EQ(std::count(own.begin(), own.end(), 0), factor == 1 ? 0 : 2);
          EXPECT_LE(*std::max_element(own.begin(), own.end()), 10);
          for (std::size_t k = 0; k < base.mode_count(j); ++k) {
            const std::vector<Amount> other = costs_of(base.mode(j, k));
            EXPECT_TRUE(k < m || own[0] <= other[0]);
            EXPECT_EQ(std::equal(own.begin(), own.end(), other.begin(), std::less_equal<>()),
                      k == m);
          }
        }
      }
    }
  }
}

TEST(ScratchModes, LimitsLieBetweenTheLeastAndTheMost) {
  for (const auto method : {generator::Method::progen, generator::Method::rangen}) {
    for (const int quarters : {0, 1, 2, 4}) {
      const MultiModeInstance base = parallel_base(three_modes(method, 1, quarters / 4.0), 2);
      for (std::size_t cost = 1; cost <= 4; ++cost) {
        std::vector<Amount> smallest, largest;
        for (std::size_t j = 1; j <= 30; ++j) {
          const auto [low, high] =
              std::minmax({costs_of(base.mode(j, 0))[cost], costs_of(base.mode(j, 1))[cost],
                           costs_of(base.mode(j, 2))[cost]});
          smallest.push_back(low);
          largest.push_back(high);
        }
        const Amount most = std::accumulate(largest.begin(), largest.end(), Amount{0});
        const bool mmlib = method == generator::Method::rangen;
        if (cost > 2) {
          const Amount least = std::accumulate(smallest.begin(), smallest.end(), Amount{0});
          const Amount limit = least + ((most - least) * quarters + 2) / 4;
          EXPECT_LE(std::abs(base.budgets()[cost - 3].limit - limit), mmlib ? 1 : 0);
        } else {
          const auto& needs = mmlib ? largest : smallest;
          const Amount least = *std::max_element(needs.begin(), needs.end());
          EXPECT_EQ(base.base().resources()[cost - 1].capacity,
                    Profile(least + ((most - least) * quarters + (mmlib ? 0 : 2)) / 4));
        }
      }
    }
  }
}

TEST(ScratchModes, TightBudgetsAreMadeAffordableOnRequest) {
  for (const bool affordable : {false, true}) {
    auto recipe = three_modes(generator::Method::rangen, 0.5, 0.1);
    recipe.network.activities = 100;
    recipe.budgets.affordable = affordable;
    const MultiModeInstance base = parallel_base(recipe, 3);
    ModeChoice thriftiest(102, 0);
    for (std::size_t j = 1; j <= 100; ++j) {
      const auto total = [&](std::size_t m) {
        return base.mode(j, m).consumption[0] + base.mode(j, m).consumption[1];
      };
      for (const std::size_t m : {1, 2}) {
        if (total(m) < total(thriftiest[j])) thriftiest[j] = m;
      }
    }
    const std::vector<Amount> used = base.consumption(thriftiest);
    EXPECT_EQ(used[0] <= base.budgets()[0].limit && used[1] <= base.budgets()[1].limit, affordable);
  }
}

TEST(ScratchModes, EachModeGetsRequestProfilesOfItsOwnLength) {
  generator::ModeLists modes{{{3, {{0, 10}}, {}}, {5, {{0, 10}}, {}}}};
  generator::Variation variation;
  variation.common.kind = generator::Shape::Kind::back;
  variation.common.scale = {0.2, 1};
  vary_requests(modes, {{"R1", 10}}, variation, Random(1));
  EXPECT_THAT(modes[0][0].requests[0].amount.values(3), ::testing::ElementsAre(2, 6, 10));
  EXPECT_THAT(modes[0][1].requests[0].amount.values(5), ::testing::ElementsAre(2, 4, 6, 8, 10));
}

TEST(ScratchModes, ModesWithNothingToTradeAreAnError) {
  EXPECT_THAT(config_error("base: {network: {activities: 5, order_strength: 0.5}, mode_count: 2, "
                           "resources.count: 0}"),
              HasSubstr("base.mode_count: found no 2 modes"));
}

}  // namespace
}  // namespace tauplus::testing
