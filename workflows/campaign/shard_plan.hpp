#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "model/support/shard.hpp"
#include "workflows/campaign/results.hpp"

namespace tauplus::campaign {

/// What a shard set out to run. One is enough to tell what all its siblings owe.
struct ShardPlan {
  std::size_t count = 1;
  std::vector<std::string> solvers;
  std::vector<std::uint64_t> seeds;
  bool operator==(const ShardPlan&) const = default;
};

/// "2-of-8".
std::string shard_name(const Shard& shard);

void save_plan(const std::filesystem::path& output, const Shard& shard, const ShardPlan& plan);
/// The distinct plans. Throws Error if there are none.
std::vector<ShardPlan> load_plans(const std::filesystem::path& output);

bool has_other_shards(const std::filesystem::path& output, const Shard& shard);

/// Those that owe a run, ascending.
std::vector<Shard> missing_shards(const ShardPlan& plan, const Results& results);

}  // namespace tauplus::campaign
