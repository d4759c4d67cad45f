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
    {"calendar", {}, "42a3d1f0b5e8c6cc"},
    {"hard", {"solve=null"}, "73c78dd2bc1de3f4"},
    {"hartmann", {}, "b243afa299225057"},
    {"infeasible", {}, "4db153c81f825a18"},
    {"optimum", {}, "a2c2a5a641ebc307"},
    {"paper", {}, "ee09458fe315395d"},
    {"psplib-grid", {"replicates=2"}, "fcce35916b6d3cc9"},
    {"quickstart", {}, "f6d5cacb83d83b0f"},
    {"rg300", {"base.resources.constrainedness=0.4"}, "34163587320d3188"},
    {"paper", {"base.sample=2", "horizon=120", "requests.shape=front"}, "9951dd1a960eb9e2"},
    {"paper",
     {"guarantee=none", "lags.within.indirect=0.2", "requests.shape=back"},
     "22117e891b712ec5"},
    {"quickstart",
     {"base.network.serial_parallel=0.4",
      "lags.within={share: 0.6, indirect: 0.3, otherwise: shift}"},
     "f0f35e8b273640d7"},
    {"quickstart",
     {"base.network={activities: 2500, order_strength: 0.1}", "replicates=1"},
     "491a43381e62fb69"},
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
