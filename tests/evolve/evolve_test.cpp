#include <set>

#include "tests/evolve/evolving.hpp"

namespace tauplus::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

class Evolve : public ::testing::Test {
 protected:
  /// A solver that runs this shell code, with the instance as $1, the output as $2 and the seed as
  /// $3. `solve` there gives a good schedule.
  std::string outside(const std::string& code) {
    const std::string script =
        folder.write("solver.sh", "solve() { " + tauplus_command() +
                                      " solve \"$1\" -o \"$2\" --schedules 20; }\n" + code + "\n");
    return "\"mine=sh " + script + " {instance} {output} {seed}\"";
  }

  std::vector<std::string> one_cell(const std::string& solvers) {
    return {"evolve.solvers=[" + solvers + "]",
            "evolve={starts: 2, steps: 4, seeds: 1, time_limit: 60}",
            "evolve.map={x: {bins: 1}, y: {bins: 1}}"};
  }

  ScratchFolder folder;
  std::filesystem::path a = folder / "a", b = folder / "b";
};

TEST_F(Evolve, WritesAFamilyWithAWinnerInEachCell) {
  const EvolutionSummary summary = evolve_small(a, {"evolve.steps=25"});
  EXPECT_GT(summary.score, summary.random_score.value());
  const auto rows = manifest_of(a);
  ASSERT_EQ(rows.size(), 4U);
  std::set<std::string> ancestors;
  for (std::size_t cell = 0; cell < rows.size(); ++cell) {
    auto row = rows[cell];
    ancestors.insert(row["seed"]);
    EXPECT_EQ(row["map.os"], cell % 2 == 0 ? "0.1..0.25" : "0.25..0.4");
    EXPECT_NEAR(std::stod(row["os"]), cell % 2 == 0 ? 0.175 : 0.325, 0.0751);
    EXPECT_NEAR(std::stod(row["rs"]), cell < 2 ? 0.1 : 0.3, 0.1001);
    EXPECT_LE(std::stod(row["upper_bound"]), std::stod(row["fresh.auto.makespan"]));
    EXPECT_THAT(file_content(a / "map.svg"), HasSubstr("<title>" + row["name"] + "</title>"));
  }
  EXPECT_EQ(ancestors.size(), 4U);
  EXPECT_THAT(differences_in(a), IsEmpty());
  EXPECT_EQ(run_tauplus({"validate", a / "instances", a / "witnesses"}).status, 0);

  ASSERT_EQ(run_tauplus({"bench", a, "-o", b, "--solver", "spmt1"}).status, 0);
  EXPECT_THAT(file_content(b / "summary.csv"),
              AllOf(HasSubstr("map.os"), ::testing::Not(HasSubstr("fresh."))));
}

TEST_F(Evolve, HardIsTheEffortOfTheFasterMethod) {
  const EvolutionSummary summary =
      evolve_small(a, {"evolve={goal: hard, solvers: null, steps: 12, seeds: 1, fresh_seeds: 1}",
                       "evolve.map.y.bins=1", "evolve.conflicts=1000"});
  EXPECT_GT(summary.score, summary.random_score);
  for (auto row : manifest_of(a)) {
    const double branching = std::stod(row["fresh.branching.conflicts"]);
    const double sat = std::stod(row["fresh.sat.conflicts"]);
    EXPECT_NE(branching, sat);
    EXPECT_DOUBLE_EQ(std::stod(row["fresh.score"]), std::min(branching, sat) / 1000);
    EXPECT_EQ(row["status"], "optimal");
  }
}

TEST_F(Evolve, ApartGoesInEitherDirection) {
  const std::string turned = "evolve.solvers=[auto, spmt1]";
  EXPECT_LE(evolve_small(a, {turned, "evolve.schedules=500", "evolve.steps=2"}).score, 0);
  EXPECT_GT(evolve_small(b, {turned, "evolve.either_way=true"}).score, 5);
}

TEST_F(Evolve, ThreadsShardsAndStopsGiveTheSameFolder) {
  evolve_small(a);
  evolve_small(b, {}, {.threads = 3});
  EXPECT_EQ(snapshot(a), snapshot(b));

  const std::filesystem::path sharded = folder / "sharded", stopped = folder / "stopped";
  EXPECT_EQ(evolve_small(sharded, {}, {.shard = {3, 3}}).unfinished, 3U);
  EXPECT_EQ(evolve_small(sharded, {}, {.shard = {1, 3}}).unfinished, 1U);
  EXPECT_THAT(run_tauplus({"generate", "--merge", sharded}).err, HasSubstr("needs no merge"));
  EXPECT_EQ(evolve_small(sharded, {}, {.shard = {2, 3}}).instances, 4U);
  EXPECT_EQ(evolve_small(sharded, {}, {.shard = {1, 3}}).instances, 4U);
  EXPECT_EQ(snapshot(a), snapshot(sharded));

  std::size_t turns = 0, runs = 0;
  for (bool unfinished = true; unfinished; ++runs) {
    const std::size_t last = turns + 7;
    const FamilyOptions options{
        .threads = 1,
        .stop = [&] { return turns == last; },
        .on_progress = [&](std::size_t done, std::size_t) { EXPECT_EQ(done, ++turns); }};
    unfinished = evolve_small(stopped, {}, options).stopped;
  }
  EXPECT_EQ(runs, 6U);
  EXPECT_EQ(snapshot(a), snapshot(stopped));
}

TEST_F(Evolve, GoesOnAfterAKill) {
  const std::string log = folder / "calls", fuse = folder / "fuse";
  const std::string solver =
      outside("echo >> " + log + "\nif [ -e " + fuse + " ] && [ $(wc -l < " + log +
              ") = 4 ]; then kill -9 $(cat " + fuse + "); fi\nsolve \"$@\"");
  const auto evolve = [&](const std::filesystem::path& into, const std::string& first) {
    std::vector<std::string> words{"sh",
                                   "-c",
                                   first + "; exec \"$@\"",
                                   "sh",
                                   tauplus_command(),
                                   "evolve",
                                   folder.write("e.yaml", small_evolution),
                                   "-o",
                                   into};
    for (const std::string& setting : one_cell("spmt1, " + solver)) {
      words.insert(words.end(), {"--set", setting});
    }
    return run_process(words).status;
  };
  ASSERT_EQ(evolve(a, "true"), 0);
  const std::size_t calls = file_content(log).size();
  ASSERT_EQ(evolve(b, "rm " + log + "; echo $$ > " + fuse), 128 + 9);
  ASSERT_EQ(evolve(b, "true"), 0);
  EXPECT_EQ(file_content(log).size(), calls + 1);
  EXPECT_EQ(snapshot(a), snapshot(b));
}

TEST_F(Evolve, ALongerSearchGoesOnFromTheShorterOne) {
  evolve_small(a, {"evolve.steps=12", "evolve.keep=3"});
  evolve_small(b);
  EXPECT_THAT(error_of([&] { evolve_small(b, {"evolve.steps=12"}); }), HasSubstr("--force"));
  std::size_t turns = 0;
  evolve_small(b, {"evolve.steps=12", "evolve.keep=3"},
               {.threads = 1, .force = true, .on_progress = [&](auto, auto) { ++turns; }});
  EXPECT_EQ(turns, 4U * 4U);
  EXPECT_EQ(manifest_of(b).size(), 3U);
  EXPECT_EQ(snapshot(a), snapshot(b));
}

TEST_F(Evolve, AForcedSearchThatFailsLeavesTheOldFamily) {
  evolve_small(a);
  const auto family = [&] {
    auto files = snapshot(a);
    std::erase_if(files, [](const auto& file) { return file.first.starts_with("evolution/"); });
    return files;
  };
  const auto before = family();
  const std::vector<std::string> failing = one_cell(outside("exit 3") + ", auto");
  EXPECT_THAT(error_of([&] { evolve_small(a, failing, {.force = true}); }), HasSubstr("winner"));
  EXPECT_EQ(family(), before);
}

TEST_F(Evolve, AFailingSolverNeverWins) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"echo broken >&2; exit 3", "crash in 2 runs, which did not count; the first: exit status 3"},
      {R"(echo '{"status": "unknown"}' > "$2")", "no schedule in 2 runs"},
      {R"(echo '{"starts": [0,0,0,0,0,0,0,0,0,0,0,0]}' > "$2")", "invalid in 2 runs"}};
  for (const auto& each : cases) {
    EXPECT_THAT(error_of([&] { evolve_small(a, one_cell(outside(each.first) + ", auto")); }),
                AllOf(HasSubstr("no cell of the map has a winner"), HasSubstr(each.second)));
  }
  std::vector<std::string> hard = one_cell(outside(cases[1].first));
  hard.emplace_back("evolve.goal=hard");
  EXPECT_THAT(error_of([&] { evolve_small(b, hard); }), HasSubstr("gave up in 2 runs"));

  // It fails on all but the first instance that it meets, which is then the winner.
  const std::string first = folder / "first";
  const EvolutionSummary summary =
      evolve_small(a, one_cell(outside("[ -e " + first + " ] || cp \"$1\" " + first +
                                       "\ncmp -s \"$1\" " + first + " || exit 3\nsolve \"$@\"") +
                               ", auto"));
  EXPECT_THAT(summary.failures, ElementsAre(HasSubstr("solver mine: crash in 6 runs")));
  EXPECT_EQ(instance_of(file_content(a / "instances/e-1.json")).activities(),
            instance_of(file_content(first)).activities());
}

TEST_F(Evolve, TheManifestHasTheFiguresOfFreshSeeds) {
  // The search's seeds are even. Under them the solver is weak, and under the others it is exact.
  const std::string solver =
      outside("[ $(($3 % 2)) = 0 ] && method=spmt1 || method=exact\n" + tauplus_command() +
              " solve \"$1\" -o \"$2\" --algorithm $method");
  EXPECT_EQ(evolve_small(a, one_cell(solver + ", exact")).score, 0);
  EXPECT_EQ(manifest_of(a).at(0).at("fresh.score_max"), "0");
  EXPECT_THAT(file_content(a / "evolution/cell-1.json"),
              ::testing::ContainsRegex("\"scores\":\\[[1-9]"));
}

TEST_F(Evolve, TheCheckMakesTheStepsAgain) {
  evolve_small(a, {"base.files=" + source_path("samples/bases/base-1.sm").native(), "format=sm",
                   "evolve.map={x: {range: auto, bins: 1}, y: {range: auto, bins: 1}}"});
  std::filesystem::remove_all(a / "evolution");
  EXPECT_THAT(differences_in(a), IsEmpty());
  folder.write("a/instances/e-1.sm", file_content(a / "instances/e-1.sm") + "\n");
  EXPECT_THAT(differences_in(a),
              ElementsAre(FamilyDifference{FamilyDifference::Kind::changed, "instances/e-1.sm"}));
  std::string lineages = file_content(a / "lineages.json");
  folder.write("a/lineages.json", lineages.insert(lineages.find("\"starts\":[") + 10, "99999"));
  EXPECT_THAT(error_of([&] { differences_in(a); }),
              HasSubstr("lineages.json: instance 'e-1': its schedule does not fit"));
}

TEST_F(Evolve, BadInputWritesNothing) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"evolve=null", "evolve.goal: found none"},
      {"evolve.solvers=[auto]", "apart compares two"},
      {"evolve.solvers=[auto, auto]", "twice"},
      {"evolve.goal=hard", "spmt1 is no exact method"},
      {"evolve.map.x.indicator=size", "expected one of"},
      {"evolve.map.x.indicator=rs", "on both axes"},
      {"evolve.map.x.range=[2, 1]", "expected min < max"},
      {"evolve.changes=[arks]", "expected one of arcs"},
      {"factors.evolve.steps=[1, 2]", "cannot vary"},
      {"guarantee=infeasible", "have none"}};
  for (const auto& each : cases) {
    EXPECT_THAT(error_of([&] { evolve_small(a, {each.first}); }), HasSubstr(each.second));
  }
  EXPECT_THAT(error_of([&] { write_family(family_of(small_evolution), a); }),
              HasSubstr("one for evolve"));
  EXPECT_FALSE(std::filesystem::exists(a));

  for (const std::string mine : {"map.svg", "evolution/cell-2.json"}) {
    folder.write("b/" + mine, "mine");
    EXPECT_THAT(error_of([&] { evolve_small(b, {}, {.force = true}); }), HasSubstr("in the way"));
    EXPECT_EQ(file_content(b / mine), "mine");
    std::filesystem::remove(b / mine);
  }
}

}  // namespace
}  // namespace tauplus::testing
