#include "workflows/campaign/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/instance/instance_io.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "workflows/campaign/csv_table.hpp"

namespace tauplus::campaign {
namespace {

std::vector<Member> list_members(const std::filesystem::path& folder) {
  const std::vector<std::filesystem::path> files = instance_files(folder);
  if (files.empty()) throw Error(folder.string(), 0, "the folder holds no instances");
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

std::map<std::string, const CsvTable::Row*> rows_by_name(const CsvTable& table,
                                                         std::size_t column) {
  std::map<std::string, const CsvTable::Row*> rows;
  for (const CsvTable::Row& row : table.rows) {
    rows[row.cells[column]] = &row;
    rows.emplace(file_stem(row.cells[column]), &row);
  }
  return rows;
}

/// The factors are the manifest's columns between `seed` and `sha256`.
void add_factors(Family& family, const CsvTable& manifest) {
  const auto first = static_cast<std::ptrdiff_t>(manifest.column({"seed"}) + 1);
  const auto end = std::max(first, static_cast<std::ptrdiff_t>(manifest.column({"sha256"})));
  const auto rows = rows_by_name(manifest, manifest.column({"name"}));
  family.factors.assign(manifest.header.begin() + first, manifest.header.begin() + end);
  for (Member& member : family.members) {
    member.levels.assign(family.factors.size(), "(none)");
    if (const auto row = rows.find(member.name); row != rows.end()) {
      member.levels.assign(row->second->cells.begin() + first, row->second->cells.begin() + end);
    }
  }
}

void add_published_bounds(Family& family, const CsvTable& table, Warnings& warnings) {
  const auto rows = rows_by_name(table, table.column({"instance", "name"}));
  const std::size_t upper = table.column({"upper", "upper_bound", "makespan"});
  std::size_t absent = 0;
  for (Member& member : family.members) {
    const auto row = rows.find(member.name);
    if (row == rows.end()) {
      ++absent;
      continue;
    }
    const std::string& cell = row->second->cells[upper];
    if (cell.empty() || cell == "-" || cell == "infeasible") continue;
    member.published_upper = Node{.kind = Node::Kind::number, .text = cell}.integer();
    if (!member.published_upper || member.published_upper < 0) {
      throw Error(table.name, row->second->line,
                  fmt::format("found {}, expected a makespan or an empty cell", excerpt(cell)));
    }
  }
  if (absent == 0) return;
  warnings.push_back(fmt::format("{}: no row for {} of the {} instances", table.name, absent,
                                 family.members.size()));
}

}  // namespace

Instance Family::load(const Member& member, Warnings& warnings) const {
  return read_instance(member.file, warnings, mode_rule);
}

Family find_family(const CampaignOptions& options, Warnings& warnings) {
  if (!std::filesystem::is_directory(options.instances)) {
    throw Error(options.instances.string(), 0, "expected a folder of instances");
  }
  Family family{.members = list_members(options.instances), .mode_rule = options.mode_rule};
  std::filesystem::path root = std::filesystem::canonical(family.members[0].file.parent_path());
  if (root.filename() == "instances") root = root.parent_path();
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
  if (options.bounds)
    add_published_bounds(family, read_csv_table(load_source(*options.bounds)), warnings);
  return family;
}

}  // namespace tauplus::campaign
