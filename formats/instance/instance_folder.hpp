#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"

namespace tauplus {

/// The files of a folder, told apart. Both lists are in natural order.
struct InstanceFolder {
  /// Where they lie: the folder asked for, or a family's instances/.
  std::filesystem::path path;
  /// A damaged instance is among these, so that it keeps its number and fails when it is read.
  std::vector<std::filesystem::path> instances;
  /// Tables of bounds, settings, READMEs, what operating systems leave behind, and the like.
  std::vector<std::filesystem::path> strays;

  /// One line that lists the strays, to be shown as a warning. Empty if there are none.
  std::string note() const;
};

/// The one place that decides which files are instances. Throws Error if it cannot list the folder.
InstanceFolder list_instances(const std::filesystem::path& folder);
/// The same where task tables may have the columns that `options` name.
InstanceFolder list_instances(const std::filesystem::path& folder, const ReadOptions& options);

}  // namespace tauplus
