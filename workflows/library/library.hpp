#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/schedule.hpp"
#include "workflows/family/family_folder.hpp"

// The published families. A family's instances never change; its bounds may improve in a later
// release. Whatever takes a name throws Error, with the list of names, on an unknown one.
namespace tauplus {

/// What is known of one instance.
struct BestKnown {
  std::string instance;
  /// The status, the lower bound and the best schedule.
  Solution solution;
  /// That schedule's makespan.
  std::optional<Time> upper_bound;
  /// The solver or argument that gave each bound. `lower_by` also speaks for infeasibility.
  std::string lower_by, upper_by;
};

struct LibraryEntry {
  std::string name;
  /// One line.
  std::string summary;
  /// A page of Markdown: the design, what is proved, and how to cite it.
  std::string description;
  /// In the family's order.
  std::vector<BestKnown> best_known;

  /// The instances that are proved neither optimal nor infeasible.
  std::size_t open_count() const;
};

std::vector<std::string> library_names();
LibraryEntry library_entry(std::string_view name);
/// The instances, made on demand and without any file.
Family library_family(std::string_view name);

/// Writes an ordinary family folder, and adds README.md, best_known.csv and best/. Each schedule
/// there has passed the validator. The family is always written whole, whatever `options.shard`.
FamilyWritten write_library_family(std::string_view name, const std::filesystem::path& folder,
                                   const FamilyOptions& options = {});

}  // namespace tauplus
