#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"
#include "workflows/family/claim.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/family_folder.hpp"
#include "workflows/family/identity.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/manifest.hpp"
#include "workflows/family/member_store.hpp"
#include "workflows/family/stored_config.hpp"

namespace tauplus {
namespace generator {
namespace {

using Folders = std::vector<std::filesystem::path>;

/// A merge must stay far cheaper than generating, and its sources also check each other's configs.
constexpr std::size_t probes_per_source = 4;

std::filesystem::path folder_of(const std::filesystem::path& ledger) {
  return ledger.parent_path().parent_path();
}

/// Empty if the shard's instances and witnesses are all as its ledger says; else what is wrong.
std::string shard_damage(const Family& family, Shard shard, const std::filesystem::path& ledger) {
  LedgerReader reader(ledger);
  for (std::size_t index = shard.number - 1; index < family.size(); index += shard.count) {
    const std::optional<MemberFiles> member = reader.next();
    if (!member) return ledger.native() + ": ends early";
    const std::optional<ManifestRow> row = parse_manifest_row(member->row);
    if (!row) return ledger.native() + ": is damaged";
    if (member->dropped) continue;
    const std::filesystem::path instance = folder_of(ledger) / instance_path(family, index);
    const std::optional<std::string> bytes = read_bytes(instance);
    if (!bytes || row->sha256 != sha256_hex(*bytes)) {
      return instance.native() + ": is missing or changed";
    }
    const auto witness = folder_of(ledger) / "witnesses" / (family.name(index) + ".json");
    if (!row->upper_bound.empty() && !read_bytes(witness).value_or("").ends_with("}\n")) {
      return witness.native() + ": is missing or cut short";
    }
  }
  return "";
}

/// False if stopped.
bool copy_shard(const Family& family, Shard shard, const std::filesystem::path& source,
                MemberStore& store, const FamilyOptions& options) {
  std::error_code failure;
  if (std::filesystem::equivalent(source, store.folder(), failure)) return true;
  const auto stopped = [&] { return options.stop && options.stop(); };
  parallel_for(shard_size(shard, family.size()), options.threads, [&](std::size_t k) {
    if (stopped()) return;
    const std::size_t index = k * shard.count + shard.number - 1;
    for (const std::string& path : member_paths(family, index)) {
      if (auto bytes = read_bytes(source / path)) store.put({path, std::move(*bytes)});
    }
  });
  return !stopped();
}

std::size_t row_count(const std::filesystem::path& table) {
  const std::string text = read_bytes(table).value_or("\n");
  return std::max<std::ptrdiff_t>(1, std::count(text.begin(), text.end(), '\n')) - 1;
}

/// Shards that shared a folder have finished it themselves.
FamilyWritten take_finished(const Family& family, const std::filesystem::path& source,
                            const std::filesystem::path& folder, const FamilyOptions& options) {
  FamilyWritten written{row_count(source / manifest_file), row_count(source / dropped_file)};
  MemberStore store(folder);
  written.stopped = !copy_shard(family, {}, source, store, options);
  written.warnings = store.warnings();
  if (written.stopped) return written;
  for (const char* table : {dropped_file, manifest_file}) {
    if (const auto bytes = read_bytes(source / table)) update_file(folder / table, *bytes);
  }
  clear_ledgers(folder);
  return written;
}

FamilyWritten join_shards(const Family& family, const Ledgers& ledgers,
                          const std::filesystem::path& folder, const FamilyOptions& options) {
  MemberStore store(folder);
  for (const auto& [number, ledger] : ledgers.files) {
    if (options.on_progress) options.on_progress(number - 1, ledgers.count);
    if (!copy_shard(family, {number, ledgers.count}, folder_of(ledger), store, options)) {
      return {.stopped = true, .warnings = store.warnings()};
    }
  }
  FamilyWritten written = write_manifest(folder, family, ledgers);
  written.warnings = store.warnings();
  return written;
}

/// A shard that was killed early has left no folder, or none that tells anything.
Folders begun_sources(const Folders& sources, Warnings& warnings) {
  Folders begun;
  for (const std::filesystem::path& source : sources) {
    if (is_present(source / config_file) && is_present(source / "instances")) {
      begun.push_back(source);
    } else {
      warnings.push_back(source.native() + ": holds no shard");
    }
  }
  if (begun.empty()) throw Error("found no family in the folders to merge");
  return begun;
}

}  // namespace
}  // namespace generator

FamilyWritten merge_family(const std::vector<std::filesystem::path>& sources,
                           const std::filesystem::path& folder, const FamilyOptions& options,
                           Warnings& warnings) {
  using namespace generator;
  const Folders begun = begun_sources(sources, warnings);
  const Family family = stored_family(begun[0], warnings);
  if (family.has_given_members()) {
    throw Error(begun[0].native(), 0,
                "holds an evolution, which needs no merge: the shard that finishes last writes the "
                "family; copy the evolution/ files of other folders here, and run evolve again");
  }
  for (const std::filesystem::path& source : begun) {
    const std::string difference = family_difference(source, family, probes_per_source);
    if (difference.empty()) continue;
    throw Error(source.native(), 0,
                source == begun[0]
                    ? difference
                    : fmt::format("{} (compared with {})", difference, begun[0].native()));
  }
  FamilyOptions whole = options;
  whole.shard = {};
  const auto finished = std::find_if(begun.begin(), begun.end(), is_finished);
  if (finished != begun.end()) {
    return fill_folder(folder, family, whole, probes_per_source, [&](const auto& target) {
      return take_finished(family, *finished, target, options);
    });
  }

  Ledgers ledgers = find_ledgers(begun);
  if (ledgers.count == 0) throw Error(begun[0].native(), 0, "no shard has finished; run them all");
  std::erase_if(ledgers.files, [&](const auto& entry) {
    const std::string damage = shard_damage(family, {entry.first, ledgers.count}, entry.second);
    if (!damage.empty()) warnings.push_back(damage);
    return !damage.empty();
  });
  if (!ledgers.missing().empty()) return {.missing = ledgers.missing()};
  return fill_folder(folder, family, whole, probes_per_source, [&](const auto& target) {
    return join_shards(family, ledgers, target, options);
  });
}

}  // namespace tauplus
