#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/family_folder.hpp"
#include "workflows/family/manifest.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus {
namespace generator {
namespace {

using Difference = FamilyDifference::Kind;

/// The rows of the tables without their bounds, in sorted order.
std::vector<std::string> rows_without_bounds(std::initializer_list<std::string_view> tables,
                                             bool first_layout) {
  std::set<std::string> rows;
  for (std::string_view rest : tables) {
    while (!rest.empty()) rows.insert(without_bounds(text::take_line(rest), first_layout));
  }
  return {rows.begin(), rows.end()};
}

class Comparison {
 public:
  Comparison(const std::filesystem::path& folder, const Family& family)
      : folder_(folder),
        manifest_(manifest_header(family) + "\n"),
        dropped_(manifest_),
        stored_dropped_(read_bytes(folder / dropped_file).value_or(dropped_)) {
    for (const FamilyFile& base : base_copies(family)) compare(base, Difference::changed);
  }

  void compare_member(const MemberFiles& member) {
    const FamilyFile& instance = member.files[0];
    const bool present = is_present(folder_ / instance.path);
    const bool was_dropped =
        !present && stored_dropped_.find(sha256_hex(instance.content)) != std::string::npos;
    if (was_dropped) return;
    compare(instance, Difference::changed);
    if (member.solved) {
      // Another solver may or may not have found a schedule.
      const std::scoped_lock lock(guard_);
      solved_.insert("witnesses/" + file_stem(instance.path) + ".json");
    }
    for (std::size_t k = 1; k < member.files.size(); ++k) {
      const FamilyFile& evidence = member.files[k];
      const std::string subfolder = evidence.path.substr(0, evidence.path.find('/'));
      if (is_present(folder_ / subfolder)) {
        compare(evidence, member.solved ? Difference::bounds : Difference::changed);
      } else {
        const std::scoped_lock lock(guard_);
        left_out_.insert(subfolder);
      }
    }
  }

  void add_row(const MemberFiles& member) {
    (member.dropped ? dropped_ : manifest_) += member.row + "\n";
    checked_.instances += member.dropped ? 0 : 1;
  }

  FamilyChecked finish(Warnings& warnings) {
    compare_tables();
    for (const char* subfolder : content_folders) {
      for (const std::string& name : names_in(folder_ / subfolder)) {
        const std::string path = fmt::format("{}/{}", subfolder, name);
        if (name.starts_with('.') || expected_.contains(path)) continue;
        note(solved_.contains(path) ? Difference::bounds : Difference::extra, path);
      }
    }
    for (const std::string& subfolder : left_out_) {
      warnings.push_back(fmt::format("{}: has no {}/ to check", folder_.native(), subfolder));
    }
    std::sort(checked_.differences.begin(), checked_.differences.end(),
              [](const auto& a, const auto& b) { return natural_less(a.file, b.file); });
    return std::move(checked_);
  }

 private:
  void note(Difference kind, const std::string& path) {
    checked_.differences.push_back({kind, path});
  }

  void compare(const FamilyFile& file, Difference if_other) {
    const std::optional<std::string> bytes = read_bytes(folder_ / file.path);
    const std::scoped_lock lock(guard_);
    expected_.insert(file.path);
    if (bytes != file.content) note(bytes ? if_other : Difference::missing, file.path);
  }

  void compare_tables() {
    const std::optional<std::string> stored = read_bytes(folder_ / manifest_file);
    if (!stored) return note(Difference::missing, manifest_file);
    const bool same_manifest = table_agrees(*stored, manifest_);
    const bool same_dropped = table_agrees(stored_dropped_, dropped_);
    if (same_manifest && same_dropped) return;
    const bool first_layout = has_first_layout(*stored);
    const bool same_instances = rows_without_bounds({*stored, stored_dropped_}, first_layout) ==
                                rows_without_bounds({manifest_, dropped_}, first_layout);
    const Difference kind = same_instances ? Difference::bounds : Difference::changed;
    if (!same_manifest) note(kind, manifest_file);
    if (!same_dropped) note(kind, dropped_file);
  }

  std::filesystem::path folder_;
  std::string manifest_, dropped_, stored_dropped_;
  std::mutex guard_;
  std::set<std::string> expected_, solved_, left_out_;
  FamilyChecked checked_;
};

}  // namespace
}  // namespace generator

std::string_view to_string(FamilyDifference::Kind kind) {
  constexpr std::array<std::string_view, 4> names{"changed", "missing", "extra", "bounds"};
  return names.at(static_cast<std::size_t>(kind));
}

FamilyChecked check_family(const std::filesystem::path& folder, const FamilyOptions& options,
                           Warnings& warnings) {
  const Family family = generator::stored_family(folder, warnings);
  generator::Comparison comparison(folder, family);
  FamilyOptions whole = options;
  whole.shard = {};
  const bool finished = generator::produce_members(
      family, whole, [&](const auto& member) { comparison.compare_member(member); },
      [&](const auto& member) { comparison.add_row(member); });
  return finished ? comparison.finish(warnings) : FamilyChecked{0, true};
}

}  // namespace tauplus
