#include "workflows/family/claim.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"
#include "model/option.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/identity.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/room.hpp"
#include "workflows/family/stage.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus::generator {
namespace {

class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder) : on_folder_(folder) {
    // NFS locks no folders.
    if (!on_folder_.is_held()) on_config_.emplace(folder / config_file);
  }

 private:
  Lock on_folder_;
  std::optional<Lock> on_config_;
};

void write_config_and_bases(const std::filesystem::path& folder, const Family& family,
                            const std::optional<std::string>& config) {
  if (config) update_file(folder / config_file, *config);
  for (const FamilyFile& base : base_copies(family)) update_file(folder / base.path, base.content);
  make_folder(folder / "instances");
}

/// For a folder in which none of these names was taken before.
void take_back(const std::filesystem::path& folder, const Family& family,
               const std::vector<std::string>& names_before) {
  std::error_code never_written;
  for (std::size_t index = 0; index < family.size(); ++index) {
    for (const std::string& file : member_paths(family, index))
      std::filesystem::remove(folder / file, never_written);
  }
  for (const FamilyFile& base : base_copies(family))
    std::filesystem::remove(folder / base.path, never_written);
  clear_ledgers(folder);
  for (const char* file : {dropped_file, manifest_file, config_file}) remove_file(folder / file);
  for (const char* name : content_folders) {
    if (std::ranges::count(names_before, name) == 0) remove_if_empty(folder / name);
  }
}

/// Takes the lock over, and lets go of it while the stage is filled.
FamilyWritten fill_and_replace(const std::filesystem::path& folder, const Family& family,
                               Shard shard, const Room& room, std::optional<FolderLock>& lock,
                               const FolderFiller& fill) {
  Stage stage(std::filesystem::canonical(folder), shard);
  lock.reset();
  write_config_and_bases(stage.path(), family, room.config);
  FamilyWritten written = fill(stage.path());
  if (written.stopped) return written;

  lock.emplace(folder);
  if (shard.count == 1 || !family_difference(folder, family, 1).empty()) {
    stage.replace(plan_room(folder, family).old);
    return written;
  }
  // Another shard has replaced the family meanwhile.
  stage.add_members();
  lock.reset();
  written.missing = close_shard(folder, family, shard, [&](const std::filesystem::path& ledger) {
    link_or_copy(ledger_path(stage.path(), shard), ledger);
  });
  return written;
}

FamilyWritten claim_and_fill(const std::filesystem::path& folder, const Family& family,
                             const FamilyOptions& options, std::size_t probes,
                             const FolderFiller& fill) {
  const bool existed = is_present(folder);
  make_folder(folder);
  // This may take long, so shards do not wait for each other. Only a difference needs a second
  // look.
  std::string difference = family_difference(folder, family, probes);
  std::optional<FolderLock> lock(std::in_place, folder);
  Stage::clear_leftovers(std::filesystem::canonical(folder));
  if (!difference.empty()) difference = family_difference(folder, family, probes);
  if (difference.empty()) {
    require_own_tables(folder);
    write_config_and_bases(folder, family, std::nullopt);
    lock.reset();
    return fill(folder);
  }

  std::vector<std::string> names = names_in(folder);
  std::erase_if(names, is_draft);
  const bool other_family = has_stored_config(folder);
  if (!names.empty() && !options.force) {
    throw Error(folder.native(), 0,
                fmt::format("{}; choose another folder, or pass {} to {}", difference,
                            spell({"force"}), other_family ? "replace it" : "write into it"));
  }
  const Room room = names.empty() ? Room{{}, stored_config(family)} : plan_room(folder, family);
  if (other_family || !room.old.empty()) {
    return fill_and_replace(folder, family, options.shard, room, lock, fill);
  }
  try {
    write_config_and_bases(folder, family, room.config);
    lock.reset();
    return fill(folder);
  } catch (const Error&) {
    // The mended config is another one, and would find the folder taken.
    if (options.shard.count == 1) take_back(folder, family, names);
    if (!existed) remove_if_empty(folder);
    throw;
  }
}

}  // namespace

FamilyWritten fill_folder(const std::filesystem::path& folder, const Family& family,
                          const FamilyOptions& options, std::size_t probes,
                          const FolderFiller& fill) {
  if (folder.empty()) throw Error("found an empty name for the folder");
  try {
    return claim_and_fill(folder, family, options, probes, fill);
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(error.path1().native(), 0, error.code().message());
  }
}

}  // namespace tauplus::generator
