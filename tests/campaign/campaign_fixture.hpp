#pragma once

#include <gmock/gmock.h>

#include <chrono>
#include <string>
#include <thread>
#include <vector>

#include "tests/support/environment.hpp"
#include "workflows/campaign/campaign.hpp"
#include "workflows/campaign/csv_table.hpp"

namespace tauplus::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// Two activities of 2 and 3 periods that cannot overlap, so the optimum is 5.
inline constexpr std::string_view two_in_turn = R"({"format": "tauplus-instance", "version": 1,
  "resources": [{"name": "R", "capacity": 1}],
  "activities": [{"id": "a", "duration": 2, "requests": {"R": 1}},
                 {"id": "b", "duration": 3, "requests": {"R": 1}}]})";

/// A folder with the instance `one`, and solvers that are shell scripts.
class Campaign : public ::testing::Test {
 protected:
  Campaign() { add_instance("one"); }

  void add_instance(const std::string& name) {
    folder.write("in/instances/" + name + ".json", two_in_turn);
  }

  /// The script gets the instance, the output, the seed and the time limit, and runs in `folder`.
  void add_script(const std::string& name, const std::string& script) {
    const std::string file = folder.write("solver" + std::to_string(options.solvers.size()),
                                          "cd \"$(dirname \"$0\")\"\n" + script + "\n");
    options.solvers.push_back(name + "=sh '" + file + "' {instance} {output} {seed} {time_limit}");
  }

  /// A line of script that starts `a` at 0 and `b` at `start`, with further members of the JSON.
  static std::string answer(int start, const std::string& claims = "") {
    return "echo '{" + claims + (claims.empty() ? "" : ", ") + R"("starts": {"a": 0, "b": )" +
           std::to_string(start) + "}}' > \"$2\"";
  }

  std::vector<std::string> column(const std::string& name,
                                  const std::string& file = "results.csv") const {
    const auto table = campaign::read_csv_table(load_source(options.output / file));
    std::vector<std::string> cells;
    cells.reserve(table.rows.size());
    for (const auto& row : table.rows) cells.push_back(row.cells[table.column({name})]);
    return cells;
  }

  /// The options' folders and solvers, as the command's arguments.
  std::vector<std::string> arguments(const std::vector<std::string>& more = {}) const {
    std::vector<std::string> words{"bench", options.instances, "-o", options.output};
    for (const std::string& solver : options.solvers)
      words.insert(words.end(), {"--solver", solver});
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  /// Whether the process whose id is in this file of `folder` ends, given ample time.
  bool process_ends(const std::string& file) const {
    const int id = std::stoi(file_content(folder / file));
    for (int tries = 0; tries < 2000; ++tries) {
      std::error_code gone;
      // Unlike the folder itself, this link is absent from a process that waits to be reaped.
      if (!std::filesystem::exists("/proc/" + std::to_string(id) + "/exe", gone)) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return false;
  }

  ScratchFolder folder;
  CampaignOptions options{.instances = folder / "in", .output = folder / "out", .time_limit = 60};
};

}  // namespace tauplus::testing
