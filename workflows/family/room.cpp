#include "workflows/family/room.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <map>
#include <set>

#include "generator/settings/design.hpp"
#include "generator/stages/base_files.hpp"
#include "model/error.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/identity.hpp"
#include "workflows/family/inventory.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/stored_config.hpp"
#include "workflows/output.hpp"

namespace tauplus::generator {
namespace {

std::optional<ino_t> inode_of(const std::filesystem::path& file) {
  struct stat status {};
  return stat(file.c_str(), &status) == 0 ? std::optional(status.st_ino) : std::nullopt;
}

void require_no_inputs(const std::filesystem::path& folder, const std::set<std::string>& doomed,
                       const Design& design) {
  // By inode, since there may be thousands of each.
  std::map<std::optional<ino_t>, std::vector<std::filesystem::path>> inputs;
  inputs[inode_of(design.settings.file)].emplace_back(design.settings.file);
  inputs[inode_of("/dev/stdin")].emplace_back("-");
  if (design.settings.find("base.files") != nullptr && design.held_bases.empty()) {
    Warnings given_before;
    for (const BaseFile& base : find_base_files(design, given_before)) {
      inputs[inode_of(base.path)].push_back(base.path);
    }
  }
  for (const std::string& file : doomed) {
    const auto found = inputs.find(inode_of(folder / file));
    if (found != inputs.end()) require_not_input(folder / file, found->second);
  }
}

void require_no_remains(const std::filesystem::path& folder, const std::set<std::string>& others,
                        const Family& family) {
  if (!has_stored_config(folder) || is_finished(folder)) return;
  for (const std::string& file : others) {
    if (!file.starts_with("instances/") ||
        !looks_generated(folder / file, family.config().name())) {
      continue;
    }
    throw Error((folder / file).native(), 0,
                "seems to be of an unfinished family that config.yaml no longer describes; remove "
                "that family yourself, or choose another folder");
  }
}

}  // namespace

void fail_in_the_way(const std::filesystem::path& file) {
  throw Error(file.native(), 0,
              "is in the way, and is not a file as tauplus wrote it, so it is never replaced; move "
              "it, or choose another folder");
}

Room plan_room(const std::filesystem::path& folder, const Family& family) {
  Inventory found = take_inventory(folder);
  std::set<std::string> others(found.others.begin(), found.others.end());
  std::set<std::string> doomed(found.ours.begin(), found.ours.end());
  const std::vector<FamilyFile> bases = base_copies(family);
  for (const FamilyFile& base : bases) {
    if (!has_stored_config(folder) || read_bytes(folder / base.path) != base.content) continue;
    doomed.erase(base.path);
    others.erase(base.path);
  }
  const bool list_bases = std::ranges::any_of(others, [](const std::string& file) {
    return file.starts_with("bases/") && !file.starts_with("bases/.") && file.ends_with(".json");
  });
  Room room{std::move(found.ours), stored_config(family, list_bases)};
  // The user may have edited the folder's config to say just this.
  const std::string present = read_bytes(folder / config_file).value_or("");
  const bool names_all_bases = bases.empty() || present.find("bases/*.json") != std::string::npos;
  if (present == room.config || (!list_bases && names_all_bases && has_config_of(folder, family))) {
    room.config = present;
    doomed.erase(config_file);
    others.erase(config_file);
  }

  const auto require_free = [&](const std::string& file) {
    if (others.contains(file)) fail_in_the_way(folder / file);
  };
  if (others.contains(config_file)) doomed.insert(config_file);
  require_no_inputs(folder, doomed, family.config().design());
  require_no_remains(folder, others, family);
  for (const char* file : {config_file, manifest_file, dropped_file}) require_free(file);
  for (const FamilyFile& base : bases) require_free(base.path);
  for (std::size_t index = 0; !others.empty() && index < family.size(); ++index) {
    for (const std::string& file : member_paths(family, index)) require_free(file);
  }
  for (const std::string& file : others) {
    if (file.starts_with("shards/") && shard_of_ledger(file.substr(file.find('/') + 1))) {
      fail_in_the_way(folder / file);
    }
  }
  for (const char* name : {"instances", "witnesses", "proofs", "bases", "shards"}) {
    std::error_code absent;
    if (is_present(folder / name) && !std::filesystem::is_directory(folder / name, absent)) {
      fail_in_the_way(folder / name);
    }
  }
  return room;
}

void require_own_tables(const std::filesystem::path& folder) {
  for (const char* name : {manifest_file, dropped_file}) {
    const std::string table = read_bytes(folder / name).value_or("");
    if (!table.empty() && !is_manifest(table)) fail_in_the_way(folder / name);
  }
}

}  // namespace tauplus::generator
