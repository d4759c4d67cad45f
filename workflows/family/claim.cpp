#include "workflows/family/claim.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::generator {
namespace {

bool is_family_folder(const std::filesystem::path& folder) {
  return read_bytes(folder / "config.yaml").value_or("").starts_with(stored_config_title);
}

}  // namespace

bool holds_family(const std::filesystem::path& folder, const Family& family) {
  if (read_bytes(folder / "config.yaml") != stored_config(family)) return false;
  std::vector<std::string> names = names_in(folder / "bases");
  std::erase_if(names, [](const std::string& name) { return name.starts_with('.'); });
  std::size_t matching = 0;
  for (const FamilyFile& base : base_copies(family)) {
    if (read_bytes(folder / base.path) == base.content) ++matching;
  }
  // A run may have been killed among the bases, but then it has written no instance.
  const bool begun = is_present(folder / "instances");
  return matching == names.size() && (matching == family.bases().size() || !begun);
}

bool claim_folder(const std::filesystem::path& folder, const Family& family, bool force) {
  if (folder.empty()) throw Error("found an empty name for the folder");
  make_folder(folder);
  const Lock lock(folder);
  std::vector<std::string> names = names_in(folder);
  std::erase_if(names, is_draft);
  if (!names.empty() && !holds_family(folder, family)) {
    const bool other_family = is_family_folder(folder);
    if (!force) {
      throw Error(folder.native(), 0,
                  other_family
                      ? "holds a family with another config or other bases; choose another "
                        "folder, or pass --force to replace it"
                      : fmt::format("holds other files, such as {}; choose another folder, or pass "
                                    "--force to write into it",
                                    excerpt(*std::min_element(names.begin(), names.end()))));
    }
    // What is there stays if the new config fails at once.
    member_files(family, 0, {});
    if (other_family) remove_family(folder);
    remove_entry(folder / "manifest.csv");
  }
  update_file(folder / "config.yaml", stored_config(family));
  for (const FamilyFile& base : base_copies(family)) update_file(folder / base.path, base.content);
  make_folder(folder / "instances");
  return names.empty();
}

void remove_family(const std::filesystem::path& folder) {
  for (const char* name : {"manifest.csv", "dropped.csv", "shards"}) remove_entry(folder / name);
  for (const char* name : content_folders) remove_entry(folder / name);
  remove_entry(folder / "config.yaml");
}

}  // namespace tauplus::generator
