#include "workflows/family/inventory.hpp"

#include <algorithm>
#include <set>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/write_instance.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/extras.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus::generator {
namespace {

bool is_in_our_layout(const std::string& name, const std::string& bytes) {
  try {
    Warnings ignored;
    const MultiModeInstance read = read_any_instance(decode_source(name, bytes), ignored);
    return read.base().name() == name && write_instance(read, InstanceFormat::json) == bytes;
  } catch (const Error&) {
    return false;
  }
}

/// The solver has no part in the instances, and may take hours.
std::optional<Family> unsolved_family(const std::filesystem::path& folder) {
  if (!has_stored_config(folder)) return std::nullopt;
  try {
    Warnings ignored;
    const Family family = stored_family(folder, ignored);
    const auto is_solver_key = [](const std::string& key) { return key.starts_with("solve"); };
    if (std::ranges::any_of(family.factors(), is_solver_key)) return family;
    return stored_family(folder, ignored, {{"solve=null"}});
  } catch (const Error&) {
    return std::nullopt;
  }
}

class Recogniser {
 public:
  explicit Recogniser(const std::filesystem::path& folder)
      : rows_(recorded_rows(folder)), family_(unsolved_family(folder)) {
    for (const auto& entry : rows_) bases_.insert(entry.second.base);
    if (!family_) return;
    for (std::size_t k = 0; k < family_->size(); ++k) indices_[family_->name(k)] = k;
    // A run that did not finish has bases that no table lists.
    if (is_finished(folder)) return;
    for (const Instance* base : family_->bases()) bases_.insert(base->name());
  }

  bool is_ours(std::string_view subfolder, const std::filesystem::path& file) const {
    const std::string name = file.stem();
    const auto row = rows_.find(name);
    const bool known = subfolder == "bases" ? bases_.contains(name)
                                            : row != rows_.end() || indices_.contains(name);
    const std::optional<std::string> bytes = known ? read_bytes(file) : std::nullopt;
    if (!bytes) return false;
    if (subfolder == "instances") {
      return row != rows_.end() ? row->second.sha256 == sha256_hex(*bytes)
                                : regenerates(name, *bytes);
    }
    if (file.extension() != ".json") return false;
    if (subfolder == "bases") return is_in_our_layout(name, *bytes);
    if (!is_evidence_for(*bytes, name)) return false;
    // A witness of another makespan is one that the user has improved.
    return subfolder == "proofs" || row == rows_.end() ||
           bytes->find("\"makespan\": " + row->second.upper_bound + ",") != std::string::npos;
  }

 private:
  bool regenerates(const std::string& name, const std::string& bytes) const {
    try {
      return family_ &&
             member_files(*family_, indices_.at(name), {}).files[0].content.starts_with(bytes);
    } catch (const Error&) {
      return false;
    }
  }

  std::map<std::string, ManifestRow> rows_;
  std::set<std::string> bases_;
  std::optional<Family> family_;
  std::map<std::string, std::size_t> indices_;
};

}  // namespace

std::map<std::string, ManifestRow> recorded_rows(const std::filesystem::path& folder) {
  std::map<std::string, ManifestRow> rows;
  const auto add = [&](std::string_view line) {
    if (const auto row = parse_manifest_row(line)) rows.emplace(row->name, *row);
  };
  for (const char* file : {manifest_file, dropped_file}) {
    const std::string table = read_bytes(folder / file).value_or("");
    if (!is_manifest(table)) continue;
    for (std::string_view rest = table; !rest.empty();) add(text::take_line(rest));
  }
  for (const Shard shard : ledgers_in(folder)) {
    LedgerReader reader(ledger_path(folder, shard));
    while (const auto member = reader.next()) add(member->row);
  }
  return rows;
}

bool is_evidence_for(std::string_view bytes, const std::string& name) {
  return bytes.starts_with("{\n  \"format\": \"tauplus-") &&
         bytes.find("\n  \"instance\": " + json_string(name) + ",\n") != std::string_view::npos;
}

Inventory take_inventory(const std::filesystem::path& folder) {
  const Recogniser recogniser(folder);
  Inventory found;
  const auto add = [&](const std::string& path, bool ours) {
    (ours ? found.ours : found.others).push_back(path);
  };
  for (const std::string subfolder : content_folders) {
    const std::string prefix = subfolder + "/";
    for (const std::string& name : names_in(folder / subfolder)) {
      add(prefix + name,
          is_draft(name) || recogniser.is_ours(subfolder, folder / subfolder / name));
    }
  }
  for (const std::string& file : own_extras(folder)) add(file, true);
  std::set<std::string> ledgers;
  for (const Shard shard : ledgers_in(folder)) ledgers.insert(ledger_path("", shard).filename());
  for (const std::string& name : names_in(folder / "shards")) {
    add("shards/" + name, ledgers.contains(name));
  }
  const std::vector<std::string> names = names_in(folder);
  for (const char* table : {dropped_file, manifest_file}) {
    if (std::ranges::count(names, table) == 0) continue;
    add(table, is_manifest(read_bytes(folder / table).value_or("")));
  }
  if (std::ranges::count(names, config_file) > 0) add(config_file, has_untouched_config(folder));
  return found;
}

}  // namespace tauplus::generator
