#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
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
  /// The instance with the longest name that is a part of the file's, as j301_1 is of
  /// ga_j301_1_seed2.csv. None if two are equally long.
  std::optional<std::size_t> find_within(const std::filesystem::path& file) const;
  /// Whether the file's name is an instance's but for its numbers.
  bool is_named_alike(const std::filesystem::path& file) const;

 private:
  std::optional<std::size_t> find_exactly(const std::string& name) const;

  std::multimap<std::string, std::size_t> by_name_;
  std::set<std::string> patterns_;
};

/// The files of a folder that may be schedules, in natural order. A family's folder means its
/// witnesses/.
std::vector<std::filesystem::path> schedule_files(const std::filesystem::path& folder);

/// The names with commas between them, or the first few and how many more.
std::string first_names(const std::vector<std::string>& names);

}  // namespace tauplus
