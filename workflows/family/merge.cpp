#include <fmt/core.h>

#include <algorithm>

#include "model/error.hpp"
#include "workflows/family/claim.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/family_folder.hpp"
#include "workflows/family/ledger.hpp"

namespace tauplus {
namespace generator {
namespace {

using Folders = std::vector<std::filesystem::path>;

std::filesystem::path folder_of(const std::filesystem::path& ledger) {
  return ledger.parent_path().parent_path();
}

/// Empty if the shard's instances and witnesses are all as its ledger says; else what is wrong.
std::string shard_damage(const Family& family, Shard shard, const std::filesystem::path& ledger) {
  LedgerReader reader(ledger);
  for (std::size_t index = shard.number - 1; index < family.size(); index += shard.count) {
    const std::optional<MemberFiles> member = reader.next();
    if (!member) return ledger.native() + ": ends early";
    if (member->dropped) continue;
    const std::filesystem::path instance = folder_of(ledger) / instance_path(family, index);
    const std::optional<std::string> bytes = read_bytes(instance);
    if (!bytes || member->row.find(sha256_hex(*bytes)) == std::string::npos) {
      return instance.native() + ": is missing or changed";
    }
    const auto witness = folder_of(ledger) / "witnesses" / (family.name(index) + ".json");
    if (has_witness(member->row) && !read_bytes(witness).value_or("").ends_with("}\n")) {
      return witness.native() + ": is missing or cut short";
    }
  }
  return "";
}

void copy_if_there(const std::filesystem::path& source, const std::filesystem::path& folder,
                   const std::string& file) {
  if (const auto bytes = read_bytes(source / file)) update_file(folder / file, *bytes);
}

/// False if stopped.
bool copy_shard(const Family& family, Shard shard, const std::filesystem::path& source,
                const std::filesystem::path& folder, const FamilyOptions& options) {
  std::error_code failure;
  if (std::filesystem::equivalent(source, folder, failure)) return true;
  const auto stopped = [&] { return options.stop && options.stop(); };
  parallel_for(shard_size(shard, family.size()), options.threads, [&](std::size_t k) {
    if (stopped()) return;
    const std::size_t index = k * shard.count + shard.number - 1;
    copy_if_there(source, folder, instance_path(family, index));
    for (const char* kind : {"witnesses", "proofs"}) {
      copy_if_there(source, folder, fmt::format("{}/{}.json", kind, family.name(index)));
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
  claim_folder(folder, family, options.force);
  FamilyWritten written{row_count(source / "manifest.csv"), row_count(source / "dropped.csv")};
  written.stopped = !copy_shard(family, {}, source, folder, options);
  if (written.stopped) return written;
  for (const char* table : {"dropped.csv", "manifest.csv"}) copy_if_there(source, folder, table);
  remove_entry(folder / "shards");
  return written;
}

/// A shard that was killed early has left no folder, or none that tells anything.
Folders begun_sources(const Folders& sources, Warnings& warnings) {
  Folders begun;
  for (const std::filesystem::path& source : sources) {
    if (is_present(source / "config.yaml") && is_present(source / "instances")) {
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
  for (const std::filesystem::path& source : begun) {
    if (holds_family(source, family)) continue;
    throw Error(source.native(), 0, "has another config or other bases than " + begun[0].native());
  }
  const auto finished = std::find_if(begun.begin(), begun.end(), is_finished);
  if (finished != begun.end()) return take_finished(family, *finished, folder, options);

  Ledgers ledgers = find_ledgers(begun);
  if (ledgers.count == 0) throw Error(begun[0].native(), 0, "no shard has finished; run them all");
  std::erase_if(ledgers.files, [&](const auto& entry) {
    const std::string damage = shard_damage(family, {entry.first, ledgers.count}, entry.second);
    if (!damage.empty()) warnings.push_back(damage);
    return !damage.empty();
  });
  FamilyWritten written;
  written.missing = ledgers.missing();
  if (!written.missing.empty()) return written;

  claim_folder(folder, family, options.force);
  for (const auto& [number, ledger] : ledgers.files) {
    if (options.on_progress) options.on_progress(number - 1, ledgers.count);
    written.stopped =
        !copy_shard(family, {number, ledgers.count}, folder_of(ledger), folder, options);
    if (written.stopped) return written;
  }
  return write_manifest(folder, family, ledgers);
}

}  // namespace tauplus
