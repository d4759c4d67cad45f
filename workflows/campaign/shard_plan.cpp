#include "workflows/campaign/shard_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "formats/text/files.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {
namespace {

ShardPlan read_plan(const std::filesystem::path& file) {
  try {
    const auto stored = nlohmann::ordered_json::parse(load_source(file).text);
    ShardPlan plan{stored.at("shards"), stored.at("solvers"), stored.at("seeds")};
    if (plan.count > 0) return plan;
  } catch (const nlohmann::json::exception&) {
    // Whatever the damage, the remedy is the one below.
  }
  throw Error(file.string(), 0, "damaged; run this shard again, which repeats no stored run");
}

std::set<std::filesystem::path> plan_files(const std::filesystem::path& output) {
  std::set<std::filesystem::path> files;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(output / "shards", absent)) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    if (entry.path().extension() == ".json" && !hidden) files.insert(entry.path());
  }
  return files;
}

}  // namespace

std::string shard_name(const Shard& shard) {
  return fmt::format("{}-of-{}", shard.number, shard.count);
}

void save_plan(const std::filesystem::path& output, const Shard& shard, const ShardPlan& plan) {
  const nlohmann::ordered_json stored{{"format", "tauplus-bench-shard"}, {"version", 1},
                                      {"shard", shard.number},           {"shards", plan.count},
                                      {"solvers", plan.solvers},         {"seeds", plan.seeds}};
  std::filesystem::create_directories(output / "shards");
  write_file(output / "shards" / (shard_name(shard) + ".json"), stored.dump() + "\n");
}

std::vector<ShardPlan> load_plans(const std::filesystem::path& output) {
  const std::set<std::filesystem::path> files = plan_files(output);
  if (files.empty()) throw Error(output.string(), 0, "nothing to merge: no shard has run here");
  std::vector<ShardPlan> plans;
  for (const auto& file : files) {
    ShardPlan plan = read_plan(file);
    if (std::find(plans.begin(), plans.end(), plan) == plans.end())
      plans.push_back(std::move(plan));
  }
  return plans;
}

bool has_other_shards(const std::filesystem::path& output, const Shard& shard) {
  const std::set<std::filesystem::path> files = plan_files(output);
  return std::any_of(files.begin(), files.end(),
                     [&](const auto& file) { return file.stem() != shard_name(shard); });
}

std::vector<Shard> missing_shards(const ShardPlan& plan, const Results& results) {
  std::set<std::size_t> numbers;
  for (std::size_t k = 0; k < results.instances.size(); ++k) {
    for (const std::string& solver : plan.solvers) {
      for (const std::uint64_t seed : plan.seeds) {
        if (find_run(results.instances[k].runs, solver, seed) == nullptr)
          numbers.insert(k % plan.count + 1);
      }
    }
  }
  std::vector<Shard> missing;
  missing.reserve(numbers.size());
  for (const std::size_t number : numbers) missing.push_back({number, plan.count});
  return missing;
}

}  // namespace tauplus::campaign
