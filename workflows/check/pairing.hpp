#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// Finds the instance that a schedule's file name, or a table's ID, stands for.
class InstanceIndex {
 public:
  explicit InstanceIndex(const std::vector<std::filesystem::path>& files);

  /// Letter case, folders, extensions and a word such as "_solution" do not count. Throws Error if
  /// the name fits two files.
  std::optional<std::size_t> find(std::string_view name) const;

 private:
  std::optional<std::size_t> find_exactly(const std::string& name) const;

  std::multimap<std::string, std::size_t> by_name_;
};

/// The files of a folder that may be schedules, in natural order. A family's folder means its
/// witnesses/.
std::vector<std::filesystem::path> schedule_files(const std::filesystem::path& folder);

}  // namespace tauplus
