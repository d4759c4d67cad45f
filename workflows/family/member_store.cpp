#include "workflows/family/member_store.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/files.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::generator {

void MemberStore::put(const FamilyFile& file) {
  const std::filesystem::path path = folder_ / file.path;
  if (all_new_ && try_to_create(path, file.content)) return;
  const std::optional<std::string> before = read_bytes(path);
  if (before) all_new_ = false;
  if (before == file.content) return;
  if (before && !file.content.starts_with(*before)) {
    const std::scoped_lock lock(guard_);
    moved_.push_back(move_to_free_name(path, folder_ / "changed" / file.path));
  }
  if (!is_present(path.parent_path())) make_folder(path.parent_path());
  write_file(path, file.content);
}

Warnings MemberStore::warnings() const {
  if (moved_.empty()) return {};
  const std::string first = std::ranges::min(moved_);
  if (moved_.size() == 1) return {first + ": is a changed file, moved here to make room"};
  return {fmt::format("{} and {} more: are changed files, moved here to make room", first,
                      moved_.size() - 1)};
}

}  // namespace tauplus::generator
