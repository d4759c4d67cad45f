#include "formats/instance/instance_folder.hpp"

#include <map>

#include "formats/text/files.hpp"
#include "formats/text/gzip.hpp"
#include "tests/formats/helpers.hpp"

namespace tauplus::testing {
namespace {

using Files = std::map<std::string, std::string>;

void expect_told_apart(const Files& instances, const Files& strays) {
  const ScratchFolder folder;
  std::vector<std::string> expected, found;
  for (const auto& [name, content] : instances) expected.push_back(folder.write(name, content));
  for (const auto& [name, content] : strays) folder.write(name, content);
  const InstanceFolder listed = list_instances(folder.path());
  found.assign(listed.instances.begin(), listed.instances.end());
  EXPECT_THAT(found, ::testing::UnorderedElementsAreArray(expected));
  EXPECT_EQ(listed.strays.size(), strays.size());
  EXPECT_EQ(instance_files(folder.path()), listed.instances);
}

const std::string optima = "Instance Set : k4\nPar Inst Makespan\n1 1 11 0.02\n1 2 7 0.01\n";
const std::string tasks = "task,duration,predecessors\na,1,\nb,2,a\n";

TEST(InstanceFolder, LeavesOutStraysUnderAnyName) {
  expect_told_apart({{"k41_1.sm", example("sm")}, {"k41_2.sm.gz", gzip(example("sm"))}},
                    {{"k4opt.sm", optima},
                     {"k4opt.sm.txt", optima},
                     {"k40_0.sm", optima},
                     {"best.sm.gz", gzip(optima)},
                     {"bare.rcp", "1 43\n2 47\n3 47\n"},
                     {"named.sm", "k41_1 43\nk41_2 47\nk41_3 47\n"},
                     {"PARAMS.TXT", "3 March 2020\nactivities: 2\n"},
                     {"k4par.sm", "network complexity\n"},
                     {"settings.json", R"({"activities": 30, "seed": 1})"},
                     {"grid.yaml", "base:\n  network:\n    activities: [30, 60]\n"},
                     {"about", "These are ours.\n"},
                     {"k41_1.sm:Zone.Identifier", "[ZoneTransfer]\n"},
                     {".DS_Store", std::string(9, '\0')},
                     {"Icon\r", ""},
                     {"k41_1 (1).sm", example("sm")},
                     {"k41_1.txt", "0 0 3 4 9\n"},
                     {"k41_2.sch", "0 0 3 4 9\n"},
                     {"mine.json", R"({"activities": [{"id": 1, "start": 0, "duration": 2}]})"},
                     {"k41_1.csv", tasks},
                     {"times.csv", "name,duration\nk41_1,3\n"},
                     {"gantt.csv", "task,start,duration,predecessors\na,0,1,\n"}});
}

TEST(InstanceFolder, ADamagedInstanceKeepsItsPlace) {
  expect_told_apart({{"a1.txt", example("rcp")},
                     {"a2.txt", ""},
                     {"a3.txt", "<html>not found</html>\n"},
                     {"other.txt", example("rcp").substr(0, 24)},
                     {"cut.sm", example("sm").substr(0, 40)},
                     {"zeros.sch", std::string(9, '\0')},
                     {"cut.sm2", example("sm").substr(0, 900)},
                     {"short.sm.gz", gzip(example("sm")).substr(0, 30)},
                     {"open.json", "{"},
                     {"typo.yaml", "activities: [{id: 1, duraton: 3}]\n"},
                     {"titled.rcp", "best known makespan\n" + example("rcp").substr(0, 24)}},
                    {});
}

TEST(InstanceFolder, TakesEveryFormatWhateverItsName) {
  Files files{{"plan.csv", tasks},
              {"long", "{\"name\": \"" + std::string(9000, 'x') +
                           R"(", "activities": [{"id": 1, "duration": 1}]})"}};
  for (const char* format : {"sm", "smt", "mm", "rcp", "sch", "dzn", "json", "yaml"}) {
    files[std::string("in_") + format + ".dat"] = example(format);
  }
  expect_told_apart(files, {});
}

TEST(InstanceFolder, TheNoteStaysShortAndShowsEachKindOfStray) {
  InstanceFolder folder{"set", {}, {}};
  EXPECT_EQ(folder.note(), "");
  for (int k = 0; k < 300; ++k)
    folder.strays.emplace_back("set/j" + std::to_string(k) + ".sm:Zone.Identifier");
  folder.strays.emplace_back("set/optima.txt");
  EXPECT_EQ(folder.note(),
            "set: not instances, so left out: j0.sm:Zone.Identifier, optima.txt and 299 more");
}

}  // namespace
}  // namespace tauplus::testing
