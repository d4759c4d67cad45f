#include "workflows/family/extras.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "formats/text/strings.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/member_store.hpp"
#include "workflows/family/room.hpp"

namespace tauplus::generator {
namespace {

constexpr const char* extras_file = "extras.sha256";
constexpr std::string_view extras_title =
    "# The files that tauplus added to this family. `sha256sum -c extras.sha256` verifies them.\n";

/// Hashes by path. While extras are being replaced, a path has both the old one and the new.
using ExtraHashes = std::map<std::string, std::set<std::string>>;

/// The record decides what may be removed, so it must not reach outside the folder.
bool is_extra_path(std::string_view path) {
  return !path.empty() && !path.starts_with('.') && !path.starts_with('/') &&
         std::ranges::count(path, '/') <= 1 && path.find("/.") == std::string_view::npos;
}

/// None if the folder has no record of ours.
std::optional<ExtraHashes> recorded_extras(const std::filesystem::path& folder) {
  const std::string record = read_bytes(folder / extras_file).value_or("");
  if (!record.starts_with(extras_title)) return std::nullopt;
  ExtraHashes hashes;
  for (std::string_view rest = std::string_view(record).substr(extras_title.size());
       !rest.empty();) {
    const std::string_view line = text::take_line(rest);
    const std::size_t gap = line.find("  ");
    if (gap == std::string_view::npos || !is_extra_path(line.substr(gap + 2))) continue;
    hashes[std::string(line.substr(gap + 2))].emplace(line.substr(0, gap));
  }
  return hashes;
}

void record_extras(const std::filesystem::path& folder, const ExtraHashes& hashes) {
  std::string record(extras_title);
  for (const auto& [path, of_path] : hashes) {
    for (const std::string& hash : of_path) record += fmt::format("{}  {}\n", hash, path);
  }
  update_file(folder / extras_file, record);
}

bool has_hash_among(const std::filesystem::path& file, const std::set<std::string>& hashes) {
  const std::optional<std::string> bytes = read_bytes(file);
  return bytes && hashes.contains(sha256_hex(*bytes));
}

}  // namespace

void require_room_for_extras(const std::filesystem::path& folder,
                             const std::vector<std::string>& paths) {
  const std::optional<ExtraHashes> recorded = recorded_extras(folder);
  if (!recorded && is_present(folder / extras_file)) fail_in_the_way(folder / extras_file);
  for (const std::string& path : paths) {
    const std::filesystem::path file = folder / path;
    if (is_present(file) && !(recorded && recorded->contains(path))) fail_in_the_way(file);
    std::error_code absent;
    if (path.find('/') != std::string::npos && is_present(file.parent_path()) &&
        !std::filesystem::is_directory(file.parent_path(), absent)) {
      fail_in_the_way(file.parent_path());
    }
  }
}

Warnings put_extras(const std::filesystem::path& folder, const std::vector<FamilyFile>& files) {
  const ExtraHashes earlier = recorded_extras(folder).value_or(ExtraHashes{});
  ExtraHashes wanted;
  ExtraHashes both = earlier;
  for (const FamilyFile& file : files) {
    wanted[file.path] = {sha256_hex(file.content)};
    both[file.path].insert(*wanted[file.path].begin());
  }
  // Whenever the run is killed, the record knows every file that it has left.
  record_extras(folder, both);
  for (const auto& [path, hashes] : earlier) {
    const bool stays = wanted.contains(path) && has_hash_among(folder / path, wanted.at(path));
    if (!stays && has_hash_among(folder / path, hashes)) remove_file(folder / path);
  }
  MemberStore store(folder);
  for (const FamilyFile& file : files) store.put(file);
  record_extras(folder, wanted);
  return store.warnings();
}

std::vector<std::string> own_extras(const std::filesystem::path& folder) {
  const std::optional<ExtraHashes> recorded = recorded_extras(folder);
  if (!recorded) return {};
  std::vector<std::string> paths;
  for (const auto& [path, hashes] : *recorded) {
    if (has_hash_among(folder / path, hashes)) paths.push_back(path);
  }
  paths.emplace_back(extras_file);
  return paths;
}

}  // namespace tauplus::generator
