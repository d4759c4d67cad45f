#pragma once

#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/schedule/results/results_table.hpp"
#include "workflows/check/check.hpp"
#include "workflows/check/pairing.hpp"

namespace tauplus {

/// One schedule to check: a file, or a row of a table.
struct CheckJob {
  std::filesystem::path file;
  /// Null until the file has been loaded.
  const Source* source = nullptr;
  std::optional<ResultRow> row;
  std::optional<std::size_t> instance;
  /// The instance is the one with the row's number, or one whose name only resembles the file's.
  bool by_number = false;
  bool loosely = false;
  /// Without an instance: what to say of it, and why.
  Verdict::Outcome outcome = Verdict::Outcome::unreadable;
  std::string error;

  std::string place() const;
};

/// Pairs schedules with the instances of one folder, or with one instance.
class CheckPlan {
 public:
  /// Throws Error if there are no instances or no schedules, or if `schedules` is one file that
  /// cannot belong to the instances.
  CheckPlan(const std::filesystem::path& instances_at, const std::filesystem::path& schedules,
            const CheckOptions& options);

  std::filesystem::path where;
  Warnings notes;
  std::vector<std::filesystem::path> instances;
  /// The rows of a table stand together.
  std::vector<CheckJob> jobs;
  std::size_t bound_only = 0;

 private:
  void add_folder(const std::filesystem::path& folder);
  /// False if the file is neither for an instance nor like a schedule.
  bool add_file(const std::filesystem::path& file);
  /// For a file that its name does not pair. True if it was a table, whose rows are then added.
  bool add_by_content(CheckJob& job);
  void add_table(const Source& source, ResultsTable table);
  std::size_t numbered_instance(const Source& source, const ResultRow& row) const;
  bool looks_like_schedule(const Source& source) const;

  const CheckOptions& options_;
  InstanceIndex index_;
  /// A deque, because the jobs point into it.
  std::deque<Source> sources_;
};

}  // namespace tauplus
