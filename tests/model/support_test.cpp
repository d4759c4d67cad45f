#include <gmock/gmock.h>

#include "model/error.hpp"
#include "model/support/parallel.hpp"
#include "model/support/shard.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

TEST(Parallel, DoesEachItemOnceAndReportsTheFirstErrorWithAnyThreadCount) {
  for (const std::size_t threads : {0, 1, 5}) {
    std::vector<int> calls(500);
    parallel_for(calls.size(), threads, [&](std::size_t k) { ++calls[k]; });
    EXPECT_THAT(calls, ::testing::Each(1));
    const auto fail_late = [](std::size_t k) {
      if (k >= 70) throw Error(std::to_string(k));
    };
    EXPECT_EQ(error_of([&] { parallel_for(500, threads, fail_late); }), "70");
  }
}

TEST(Shard, CountsFromOneAndTakesItemsInTurn) {
  const Shard second = parse_shard("2/3");
  for (std::size_t item = 0; item < 6; ++item)
    EXPECT_EQ(second.holds(item), item == 1 || item == 4);
  for (const char* text : {"0/3", "4/3", "1", "1/0", "a/b", "1/2/3"}) {
    EXPECT_THAT(error_of([&] { parse_shard(text); }), ::testing::HasSubstr(text));
  }
}

}  // namespace
}  // namespace tauplus::testing
