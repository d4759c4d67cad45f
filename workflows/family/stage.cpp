// A family is thousands of files, and only a whole folder can be replaced in one step. So the stage
// gets hard links to the user's files, and stands in for the folder while that is brought up to
// date out of sight. Then the two change places again: the user's folders remain the very same
// ones, with their permissions and the shells that are in them.

#include "workflows/family/stage.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <set>
#include <utility>

#include "model/error.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/inventory.hpp"

namespace tauplus::generator {
namespace {

namespace fs = std::filesystem;

/// A folder with more files of the user's than this is not worth linking.
constexpr std::size_t most_mirrored_entries = 200'000;

std::string stage_prefix(const fs::path& folder) {
  return fmt::format(".{}.tauplus-new-", folder.filename().native());
}

/// Unlike a stage, what has this name may hold files of the user's.
fs::path stand_in_path(const fs::path& folder) {
  return folder.parent_path() / fmt::format(".{}.tauplus-swap", folder.filename().native());
}

bool is_real_folder(const fs::path& path) {
  std::error_code absent;
  return fs::is_directory(fs::symlink_status(path, absent));
}

bool exchange([[maybe_unused]] const fs::path& one, [[maybe_unused]] const fs::path& other) {
#ifdef RENAME_EXCHANGE
  return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
#else
  return false;
#endif
}

/// The order in which a run writes them.
std::vector<std::string> staged_files(const fs::path& stage) {
  std::vector<std::string> files;
  const auto add_all = [&](const std::string& subfolder) {
    for (const std::string& name : names_in(stage / subfolder)) {
      files.push_back(fmt::format("{}/{}", subfolder, name));
    }
  };
  add_all("bases");
  files.emplace_back(config_file);
  for (const char* subfolder : {"instances", "witnesses", "proofs", "shards"}) add_all(subfolder);
  for (const char* table : {dropped_file, manifest_file}) {
    if (is_present(stage / table)) files.emplace_back(table);
  }
  return files;
}

/// Links all that the folder has, but for `skipped`, into the stand-in. False if something cannot
/// be linked.
bool mirror(const fs::path& folder, const fs::path& stand_in,
            const std::set<std::string>& skipped) {
  std::error_code failure;
  std::size_t entries = 0;
  for (fs::recursive_directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const fs::path relative = entry->path().lexically_relative(folder);
    if (skipped.contains(relative)) continue;
    if (++entries > most_mirrored_entries) return false;
    if (is_real_folder(entry->path())) {
      fs::create_directory(stand_in / relative, entry->path(), failure);
    } else {
      fs::create_hard_link(entry->path(), stand_in / relative, failure);
    }
    if (failure) return false;
  }
  return !failure;
}

void remove_emptied_folders(const fs::path& folder, const std::vector<std::string>& removed) {
  std::set<fs::path> subfolders;
  for (const std::string& file : removed) subfolders.insert(fs::path(file).parent_path());
  for (const fs::path& subfolder : subfolders) {
    if (!subfolder.empty() && subfolder != "instances") remove_if_empty(folder / subfolder);
  }
}

bool is_copy_of(const fs::path& file, const fs::path& other) {
  std::error_code absent;
  if (fs::is_symlink(file, absent)) {
    return fs::read_symlink(file, absent) == fs::read_symlink(other, absent);
  }
  if (fs::equivalent(file, other, absent)) return true;
  // Pipes and sockets cannot be compared, and hold nothing.
  if (!fs::is_regular_file(file, absent)) return true;
  const std::optional<std::string> bytes = read_bytes(file);
  return bytes && bytes == read_bytes(other);
}

void remove_copies(const fs::path& copy, const fs::path& original) {
  for (const std::string& name : names_in(copy)) {
    if (is_real_folder(copy / name)) {
      remove_copies(copy / name, original / name);
    } else if (is_draft(name) || is_copy_of(copy / name, original / name)) {
      remove_file(copy / name);
    }
  }
  remove_if_empty(copy);
}

/// Whatever is neither `ours` nor in the folder as well stays, under a name that can be seen.
void clear_stand_in(const fs::path& folder, const std::vector<std::string>& ours) {
  const fs::path stand_in = stand_in_path(folder);
  for (const std::string& file : ours) {
    // Behind a link, it is the folder's own file.
    if (is_real_folder((stand_in / file).parent_path())) remove_file(stand_in / file);
  }
  remove_copies(stand_in, folder);
  if (is_present(stand_in)) move_to_free_name(stand_in, folder.native() + ".recovered");
}

}  // namespace

Stage::Stage(fs::path folder, Shard shard) : folder_(std::move(folder)) {
  const std::string name =
      fmt::format("{}{}-of-{}", stage_prefix(folder_), shard.number, shard.count);
  for (const fs::path& place : {folder_ / name, folder_.parent_path() / name}) {
    if (Lock(place, Lock::IfBusy::give_up).is_busy()) {
      throw Error(folder_.native(), 0, "another run is replacing this family");
    }
    if (is_real_folder(place)) remove_tree(place);
  }
  // Made inside, it inherits the folder's group and access lists.
  path_ = folder_ / name;
  make_folder(path_);
  std::error_code stays_inside;
  fs::permissions(path_, fs::status(folder_).permissions(), stays_inside);
  fs::rename(path_, folder_.parent_path() / name, stays_inside);
  if (!stays_inside) path_ = folder_.parent_path() / name;
  lock_.emplace(path_);
}

Stage::~Stage() {
  std::error_code ignored;
  if (!path_.empty()) fs::remove_all(path_, ignored);
}

void Stage::replace(const std::vector<std::string>& old) {
  const std::vector<std::string> fresh = staged_files(path_);
  // An unchanged config or base may be this run's input, and stays as it is.
  std::set<std::string> kept;
  for (const std::string& file : fresh) {
    const bool input = file == config_file || file.starts_with("bases/");
    if (input && is_copy_of(path_ / file, folder_ / file)) kept.insert(file);
  }
  const auto update = [&](const fs::path& target, const fs::path& source) {
    for (const std::string& file : old) {
      if (file != config_file && !kept.contains(file)) remove_file(target / file);
    }
    remove_emptied_folders(target, old);
    for (const std::string& file : fresh) {
      if (!kept.contains(file)) link_or_copy(source / file, target / file);
    }
    make_folder(target / "instances");
  };

  const fs::path stand_in = stand_in_path(folder_);
  std::error_code failure;
  if (path_.parent_path() != folder_) fs::rename(path_, stand_in, failure);
  if (path_.parent_path() == folder_ || failure) return update(folder_, path_);
  path_.clear();
  std::set<std::string> skipped = kept;
  skipped.insert(old.begin(), old.end());
  const bool mirrored = mirror(folder_, stand_in, skipped);
  remove_emptied_folders(stand_in, old);
  if (mirrored && exchange(folder_, stand_in)) {
    update(stand_in, folder_);
    exchange(folder_, stand_in);
  } else {
    update(folder_, stand_in);
  }
  clear_stand_in(folder_, {});
}

void Stage::add_members() const {
  for (const std::string& file : staged_files(path_)) {
    const bool member = file.find('/') != std::string::npos && !file.starts_with("shards/");
    if (member && !is_present(folder_ / file)) link_or_copy(path_ / file, folder_ / file);
  }
}

void Stage::clear_leftovers(const fs::path& folder) {
  for (const fs::path& place : {folder, folder.parent_path()}) {
    for (const std::string& name : names_in(place)) {
      if (!name.starts_with(stage_prefix(folder)) || !is_real_folder(place / name)) continue;
      if (Lock(place / name, Lock::IfBusy::give_up).is_held()) remove_tree(place / name);
    }
  }
  const fs::path stand_in = stand_in_path(folder);
  if (is_real_folder(stand_in)) clear_stand_in(folder, take_inventory(stand_in).ours);
}

}  // namespace tauplus::generator
