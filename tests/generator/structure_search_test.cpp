#include "generator/stages/structure_search.hpp"

#include <gtest/gtest.h>

#include "generator/stages/distances.hpp"
#include "tests/support/tiny_instances.hpp"
#include "validator/validator.hpp"

namespace tauplus::testing {
namespace {

// With the whole instance as one structure, the search decides whether it has a schedule.
TEST(StructureSearch, AgreesWithBruteForce) {
  int with_schedule = 0;
  int without = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Instance instance = random_instance(seed);
    if (!instance.horizon()) continue;
    std::vector<generator::StructureMember> members;
    for (std::size_t j = 0; j < instance.size(); ++j) {
      members.push_back({j, 0, *instance.horizon() - instance.activity(j).duration});
    }
    Random random(seed);
    const auto starts =
        search_structure(instance, LagNetwork(instance), generator::Skyline(instance.resources()),
                         members, 100'000'000, random);
    ASSERT_EQ(starts.has_value(), brute_force(instance).has_value()) << seed;
    EXPECT_TRUE(!starts || validate(instance, *starts).valid()) << seed;
    ++(starts ? with_schedule : without);
  }
  EXPECT_GT(with_schedule, 100);
  EXPECT_GT(without, 100);
}

TEST(Distances, UndoRecentConstraintsAndForgetOldOnes) {
  constexpr std::size_t last = 199;
  generator::Distances distances(last + 1);
  for (std::size_t k = 0; k < last; ++k) distances.add({k, k + 1, 1});
  const std::size_t oldest = distances.mark();
  std::size_t newest = oldest;
  for (Time length = 2; length <= 500; ++length) {
    newest = distances.mark();
    distances.add({99, 100, length});
  }
  EXPECT_FALSE(distances.undo(oldest));
  EXPECT_EQ(distances.least(0, last), 198 + 500);
  EXPECT_TRUE(distances.undo(newest));
  EXPECT_EQ(distances.least(0, last), 198 + 499);
}

}  // namespace
}  // namespace tauplus::testing
