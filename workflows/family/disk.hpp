#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/descriptor.hpp"

namespace tauplus::generator {

/// The file's exact bytes; none if it cannot be read.
std::optional<std::string> read_bytes(const std::filesystem::path& path);

bool is_present(const std::filesystem::path& path);
/// The names in a folder; empty if there is no such folder.
std::vector<std::string> names_in(const std::filesystem::path& folder);
void make_folder(const std::filesystem::path& folder);
void remove_entry(const std::filesystem::path& path);

/// Leaves a file that has this content already untouched, and makes its folder if need be.
void update_file(const std::filesystem::path& path, std::string_view content);

/// Whether the name is that of an unfinished file, which a killed process may leave behind.
bool is_draft(std::string_view name);
std::filesystem::path new_draft(const std::filesystem::path& folder);

/// A file written line by line that appears whole on commit(), or not at all.
class LineFile {
 public:
  explicit LineFile(const std::filesystem::path& folder);
  LineFile(const LineFile&) = delete;
  LineFile& operator=(const LineFile&) = delete;
  ~LineFile();

  void add(std::string_view line);
  void commit(const std::filesystem::path& path);

 private:
  std::filesystem::path draft_;
  std::ofstream out_;
};

/// Keeps other processes out of a step while it lives, where the file system has locks.
class Lock {
 public:
  explicit Lock(const std::filesystem::path& file_or_folder);
  bool is_held() const { return held_; }

 private:
  Descriptor file_;
  bool held_ = false;
};

}  // namespace tauplus::generator
