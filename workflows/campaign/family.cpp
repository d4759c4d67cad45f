#include "workflows/campaign/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "workflows/campaign/csv_table.hpp"
#include "workflows/family/lineages.hpp"
#include "workflows/input.hpp"

namespace tauplus::campaign {
namespace {

std::vector<Member> list_members(const CampaignOptions& options, Warnings& warnings) {
  const std::vector<std::filesystem::path> files =
      instance_paths({options.instances}, warnings, options.read);
  std::map<std::string, std::size_t> uses;
  for (const auto& file : files) {
    ++uses[file_stem(file)];
    ++uses[file.filename()];
  }
  std::vector<Member> members;
  members.reserve(files.size());
  for (const auto& file : files) {
    const std::string stem = file_stem(file);
    members.push_back({plain_line(uses[stem] == 1 ? stem : file.filename().string()), file});
  }
  return members;
}

/// The factors are the manifest's columns between `seed` and `sha256`, but for the measurements of
/// an evolved family, and any `split`.
void add_factors(Family& family, const CsvTable& manifest) {
  std::vector<std::size_t> columns;
  for (std::size_t k = manifest.column({"seed"}) + 1; k < manifest.column({"sha256"}); ++k) {
    if (!manifest.header[k].starts_with(generator::measured_prefix)) columns.push_back(k);
  }
  const std::size_t split = std::ranges::find(manifest.header, "split") - manifest.header.begin();
  if (split < manifest.header.size() && !manifest.rows.empty() &&
      !manifest.rows[0].cells[split].empty()) {
    columns.push_back(split);
  }
  std::map<std::string, const CsvTable::Row*> rows;
  const std::size_t name = manifest.column({"name"});
  for (const CsvTable::Row& row : manifest.rows) rows[row.cells[name]] = &row;
  for (const std::size_t column : columns) {
    family.factors.push_back(manifest.header[column]);
    for (Member& member : family.members) {
      const auto row = rows.find(member.name);
      member.levels.push_back(row == rows.end() ? "(none)" : row->second->cells[column]);
    }
  }
}

}  // namespace

Problem Family::load(const Member& member, Warnings& warnings) const {
  return {member.file, read, mode_rule, warnings};
}

Family find_family(const CampaignOptions& options, Warnings& warnings) {
  if (!std::filesystem::is_directory(options.instances)) {
    throw Error(options.instances.string(), 0, "expected a folder of instances");
  }
  Family family{.members = list_members(options, warnings),
                .mode_rule = options.mode_rule,
                .read = options.read};
  std::filesystem::path root = std::filesystem::canonical(family.members[0].file.parent_path());
  if (root.filename() == "instances") root = root.parent_path();
  family.root = root;
  family.name = root.filename();
  for (Member& member : family.members) {
    const std::filesystem::path witness = root / "witnesses" / (member.name + ".json");
    std::error_code absent;
    if (std::filesystem::exists(witness, absent)) member.witness = witness;
  }
  if (const auto manifest = root / "manifest.csv"; std::filesystem::exists(manifest)) {
    try {
      add_factors(family, read_csv_table(load_source(manifest)));
    } catch (const Error& error) {
      warnings.push_back(fmt::format("{}; there will be no tables by factor", error.what()));
    }
  }
  return family;
}

}  // namespace tauplus::campaign
