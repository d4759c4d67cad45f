#include "workflows/family/identity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/inventory.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus::generator {
namespace {

using RecordedRows = std::map<std::string, ManifestRow>;

bool has_bases_of(const std::filesystem::path& folder, const Family& family) {
  // A run may have been killed among the bases, but then it has written no instance.
  const bool begun = is_present(folder / "instances");
  const bool all_in_use =
      !is_finished(folder) && read_bytes(folder / config_file) == stored_config(family);
  std::set<std::string> paths;
  for (const FamilyFile& base : base_copies(family)) {
    const std::optional<std::string> bytes = read_bytes(folder / base.path);
    if (bytes ? *bytes != base.content : begun) return false;
    paths.insert(base.path);
  }
  if (!all_in_use || paths.empty()) return true;
  return std::ranges::none_of(names_in(folder / "bases"), [&](const std::string& name) {
    return !name.starts_with('.') && name.ends_with(".json") && !paths.contains("bases/" + name);
  });
}

bool was_edited_after(const std::filesystem::path& folder, const Family& family,
                      const std::filesystem::path& instance) {
  std::error_code absent;
  const auto made = std::filesystem::last_write_time(instance, absent);
  const auto is_newer = [&](const std::string& file) {
    return std::filesystem::last_write_time(folder / file, absent) > made;
  };
  return is_newer(config_file) || std::ranges::any_of(family.bases(), [&](const Instance* base) {
           return is_newer("bases/" + base->name() + ".json");
         });
}

/// A file that is damaged or changed tells nothing if a table has its hash.
bool was_made_by(const std::filesystem::path& folder, const Family& family, std::size_t index,
                 const RecordedRows& rows) {
  const FamilyFile made = member_files(family, index, {}).files[0];
  const auto row = rows.find(family.name(index));
  if (row != rows.end()) return row->second.sha256 == sha256_hex(made.content);
  return made.content.starts_with(read_bytes(folder / made.path).value_or(""));
}

/// An instance or a table in the folder that is not the family's; empty if none is found.
std::string foreign_instance(const std::filesystem::path& folder, const Family& family,
                             std::size_t probes) {
  const bool finished = is_finished(folder);
  const RecordedRows rows = recorded_rows(folder);
  std::set<std::string> other_rows, other_files;
  for (const auto& entry : rows) other_rows.insert(entry.first);
  for (const std::string& name : names_in(folder / "instances"))
    other_files.insert("instances/" + name);

  std::vector<std::size_t> present;
  for (std::size_t index = 0; index < family.size(); ++index) {
    const bool recorded = other_rows.erase(family.name(index)) > 0;
    if (other_files.erase(instance_path(family, index)) > 0 || recorded) present.push_back(index);
  }
  if (!other_rows.empty()) return *other_rows.begin();
  for (const std::string& file : other_files) {
    if (!finished && looks_generated(folder / file, family.config().name())) return file;
  }
  if (present.empty()) return "";
  const bool edited = was_edited_after(folder, family, folder / instance_path(family, present[0]));
  if (edited && finished && rows.size() < family.size()) return manifest_file;
  const std::size_t count = edited ? std::min(probes, present.size()) : 1;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t index = present[k * present.size() / count];
    if (!was_made_by(folder, family, index, rows)) return family.name(index);
  }
  return "";
}

}  // namespace

std::string family_difference(const std::filesystem::path& folder, const Family& family,
                              std::size_t probes) {
  if (!has_stored_config(folder)) {
    const std::vector<std::string> names = names_in(folder);
    return names.empty() ? "holds nothing"
                         : "holds other files, such as " + excerpt(std::ranges::min(names));
  }
  if (!has_config_of(folder, family) || !has_bases_of(folder, family)) {
    return "holds a family with another config or other bases";
  }
  const std::string foreign = foreign_instance(folder, family, probes);
  if (foreign.empty()) return "";
  return fmt::format(
      "holds a family made from another config or other bases than it has now, as {} shows",
      excerpt(foreign));
}

bool looks_generated(const std::filesystem::path& file, const std::string& family_name) {
  const std::string stem = file.stem();
  const std::size_t dash = stem.rfind('-');
  if (is_draft(file.filename().native()) || dash == std::string::npos ||
      !integer_id(stem.substr(dash + 1))) {
    return false;
  }
  return stem.starts_with(family_name + "-") ||
         read_bytes(file).value_or("").find(R"({"family": )") != std::string::npos;
}

}  // namespace tauplus::generator
