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
/// A file or an empty folder; it may be gone already.
void remove_file(const std::filesystem::path& path);
void remove_if_empty(const std::filesystem::path& folder);
/// With all that it holds, so only for what bears a name that no user would give.
void remove_tree(const std::filesystem::path& path);
/// Renames `from` to `to`, or to "`to`.2" and so on if that is taken, and returns the new path.
std::filesystem::path move_to_free_name(const std::filesystem::path& from,
                                        const std::filesystem::path& to);
/// Gives the file a second name, or else copies it. Makes the folder if need be.
void link_or_copy(const std::filesystem::path& from, const std::filesystem::path& to);

/// Leaves a file that has this content already untouched, and makes its folder if need be.
void update_file(const std::filesystem::path& path, std::string_view content);

/// Makes a new file that appears whole or not at all, in two thirds of the time of write_file,
/// since no draft is named and renamed. False, with nothing done, if the name is taken or anything
/// else goes wrong: not every file system can do this.
bool try_to_create(const std::filesystem::path& path, std::string_view content);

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
  enum class IfBusy { wait, give_up };

  explicit Lock(const std::filesystem::path& file_or_folder, IfBusy if_busy = IfBusy::wait);
  bool is_held() const { return held_; }
  bool is_busy() const { return busy_; }

 private:
  std::optional<Descriptor> file_;
  bool held_ = false;
  bool busy_ = false;
};

}  // namespace tauplus::generator
