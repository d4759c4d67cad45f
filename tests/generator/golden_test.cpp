// A config that works today must give the same instances and witnesses in every later release. If
// this test fails, mend the code and not the hash.
#include "tests/generator/families.hpp"
#include "workflows/family/contents.hpp"

namespace tauplus::testing {
namespace {

struct Golden {
  std::string sample;
  std::vector<std::string> settings;
  std::string hash;
};

const std::vector<Golden> goldens{
    {"calendar", {}, "42a3d1f0b5e8c6cc"},
    {"evolve-apart", {"evolve=null"}, "ed2e95ad8d055eea"},
    {"evolve-hard", {"evolve=null"}, "14ab601f8ca95303"},
    {"hard", {"solve=null"}, "73c78dd2bc1de3f4"},
    {"hartmann", {"horizon=150"}, "57d42a7ca54cf14e"},
    {"hidden-optimum", {"replicates=2"}, "697ba358f3cc5707"},
    {"infeasible", {}, "4db153c81f825a18"},
    {"mmlib",
     {"replicates=1", "base.resources.strength=0.25", "base.network.order_strength=0.5"},
     "6e13c8cac4afe7c2"},
    {"multi-mode", {"replicates=1", "base.resources.strength=0.25"}, "679e7c017791bb0a"},
    {"optimum", {}, "a2c2a5a641ebc307"},
    {"paper", {}, "ee09458fe315395d"},
    {"progen-max", {"replicates=1", "horizon=2000"}, "b5c1493d3dc524f5"},
    {"psplib-grid", {"replicates=2"}, "a8e2330ff03840ce"},
    {"quickstart", {}, "f6d5cacb83d83b0f"},
    {"rg30", {"replicates=2"}, "25c1f320f17184f4"},
    {"rg300",
     {"base.resources.constrainedness=0.4", "base.resources.factor=0.5", "replicates=1"},
     "ddb43153e8f97fb2"},
    {"quickstart", {"base.network.targets={os: 0.4, i4: [0.1, 0.3]}"}, "96aeb9366b0c726f"},
    {"quickstart",
     {"base={mode_count: 3, budgets: {count: 2}}", "lags.types={ss: 0.2, ff: 0.1, sf: 0.1}",
      "windows={release: {share: 0.2}, deadline: {share: 0.2}}", "replicates=1",
      "factors.guarantee=[feasible, optimum, hidden_optimum, infeasible, none]"},
     "151b5301988308bb"},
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
    {"optimum",
     {"base.network={activities: 10, complexity: 2.1}", "base.resources.factor=0.1",
      "replicates=20"},
     "29a60019d497c635"},
};

std::string hash_of(const Family& family) {
  const ScratchFolder folder;
  write_family(family, folder.path());
  std::string all;
  for (const auto& [path, content] : snapshot(folder.path())) {
    if (path.starts_with("instances/") || path.starts_with("witnesses/")) all += path + content;
  }
  return generator::sha256_hex(all).substr(0, 16);
}

TEST(Golden, EachSampleKeepsItsBytes) {
  for (const Golden& golden : goldens) {
    EXPECT_EQ(hash_of(sample_family(golden.sample, {golden.settings})), golden.hash)
        << golden.sample;
  }
}

// Three samples as they were released, before they took up the published methods.
TEST(Golden, FormerSamplesKeepTheirBytes) {
  EXPECT_EQ(hash_of(family_of(R"(
name: drops
base: {files: bases/*.sm}
capacity: {shape: drops}
requests: {shape: drops, probability: 0.1, factor: 0.5}
factors: {capacity.probability: [0.05, 0.1, 0.2], capacity.factor: [0, 0.5]}
)")),
            "b243afa299225057");
  EXPECT_EQ(hash_of(family_of(R"(
name: grid
base.network: {activities: 30, starts: 3, finishes: 3, max_predecessors: 3, max_successors: 3}
replicates: 2
factors:
  base.network.complexity: [1.5, 1.8, 2.1]
  base.resources.factor: [0.25, 0.5, 0.75, 1]
  base.resources.strength: [0.2, 0.5, 0.7, 1]
)")),
            "fcce35916b6d3cc9");
  EXPECT_EQ(hash_of(family_of(R"(
name: rg
base: {network: {activities: 300}, resources: {constrainedness: 0.4}}
factors:
  base.network.order_strength: [0.25, 0.5, 0.75]
  base.resources.factor: [0.25, 0.5, 0.75, 1]
)")),
            "34163587320d3188");
}

// First fits do not settle cycle structures this tight, so these pin the backtracking too.
TEST(Golden, BasesWithCycleStructuresKeepTheirBytes) {
  const ScratchFolder bases;
  write_family(family_of(R"(
base: {network: {activities: 40, order_strength: 0.15}, resources: {factor: 1, strength: 0.1}}
replicates: 6
lags: {within: {share: 0.7, indirect: 0.3, slack: [0, 3]}}
)"),
               bases.path());
  const std::string files = "base.files=" + (bases.path() / "instances").native();
  EXPECT_EQ(hash_of(family_of("name: same", {files})), "a42145425b2ae4d9");
  EXPECT_EQ(hash_of(family_of("capacity: {shape: steps, scale: [0.9, 1.2]}\n"
                              "requests: {shape: steps}\nlags: {after: {share: 0.2}}",
                              {files})),
            "7ce516241f82651f");
}

TEST(Golden, EachModeRuleKeepsItsChoice) {
  std::string hashes;
  for (const std::string rule : {"first", "shortest", "longest", "feasible"}) {
    hashes += hash_of(family_of("base: {files: two-modes.mm, modes: " + rule + "}")).substr(0, 8);
  }
  EXPECT_EQ(hashes, "d88de124281554eb384bf781d88de124");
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
