#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "workflows/campaign/problem.hpp"
#include "workflows/campaign/run.hpp"

namespace tauplus::campaign {

/// The runs of a campaign, as runs/INSTANCE/SOLVER.SEED.json. Each file appears whole or not at
/// all, so a kill loses no finished run, and shards merge by sharing or copying the folder.
class RunStore {
 public:
  explicit RunStore(const std::filesystem::path& output) : folder_(output / "runs") {}

  /// A `log` that is not empty goes beside the run.
  void save(const Run& run, std::string_view log) const;
  std::filesystem::path log_file(const Run& run) const;

  /// The stored runs on one instance, each schedule validated again. A damaged file is skipped with
  /// a warning. Throws Error if a run was made on another instance of this name.
  std::vector<Run> load(const std::string& name, const Problem& problem, Warnings& warnings) const;

 private:
  std::filesystem::path folder_;
};

/// It detects edits and is stored in files, so it must never change.
std::string short_hash(std::string_view bytes);

/// Changes when the instance does, if only in the ids or the order, on which stored starts depend.
std::string instance_hash(const MultiModeInstance& instance);

/// A file name for any text; different texts give different names.
std::string safe_file_name(std::string_view name);

}  // namespace tauplus::campaign
