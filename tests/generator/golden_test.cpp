// A config that works today must give the same instances and witnesses in every later release. If
// this test fails, mend the code and not the hash.
#include "generator/folder/contents.hpp"
#include "tests/generator/families.hpp"

namespace tauplus::testing {
namespace {

struct Golden {
  std::string sample;
  std::vector<std::string> settings;
  std::string hash;
};

const std::vector<Golden> goldens{
    {"calendar", {}, "?"},
    {"hard", {"solve=null"}, "?"},
    {"hartmann", {}, "?"},
    {"infeasible", {}, "?"},
    {"optimum", {}, "?"},
    {"paper", {}, "?"},
    {"psplib-grid", {"replicates=2"}, "?"},
    {"quickstart", {}, "?"},
    {"rg300", {"base.resources.constrainedness=0.4"}, "?"},
    {"paper", {"base.sample=2", "horizon=120", "requests.shape=front"}, "?"},
    {"paper", {"guarantee=none", "lags.within.indirect=0.2", "requests.shape=back"}, "?"},
    {"quickstart",
     {"base.network.serial_parallel=0.4",
      "lags.within={share: 0.6, indirect: 0.3, otherwise: shift}"},
     "?"},
    {"quickstart", {"base.network={activities: 2500, order_strength: 0.1}", "replicates=1"}, "?"},
};

TEST(Golden, EachSampleKeepsItsBytes) {
  for (const Golden& golden : goldens) {
    const ScratchFolder folder;
    write_family(sample_family(golden.sample, {golden.settings}), folder.path());
    std::string all;
    for (const auto& [path, content] : snapshot(folder.path())) {
      if (path.starts_with("instances/") || path.starts_with("witnesses/")) all += path + content;
    }
    EXPECT_EQ(generator::sha256_hex(all).substr(0, 16), golden.hash) << golden.sample;
  }
}

TEST(Golden, CoversEverySample) {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("samples"))) {
    const std::string text = entry.path().extension() == ".yaml" ? file_content(entry.path()) : "";
    if (text.find("\nbase:") == std::string::npos) continue;
    EXPECT_THAT(goldens,
                ::testing::Contains(::testing::Field(&Golden::sample, entry.path().stem())));
  }
}

}  // namespace
}  // namespace tauplus::testing
