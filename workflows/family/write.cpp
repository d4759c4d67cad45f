#include "model/error.hpp"
#include "workflows/family/claim.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/family_folder.hpp"
#include "workflows/family/ledger.hpp"

namespace tauplus {
namespace generator {
namespace {

FamilyWritten write_shard(const Family& family, const std::filesystem::path& folder,
                          const FamilyOptions& options) {
  FamilyWritten written;
  LineFile ledger(folder);
  const auto store = [&](const MemberFiles& member) {
    if (member.dropped) return;
    for (const FamilyFile& file : member.files) update_file(folder / file.path, file.content);
  };
  const auto record = [&](const MemberFiles& member) {
    ledger.add(ledger_line(member));
    ++(member.dropped ? written.dropped : written.instances);
  };
  written.stopped = !produce_members(family, options, store, record);
  if (written.stopped) return written;

  const Lock lock(folder / "config.yaml");
  const bool whole = options.shard.count == 1;
  if (!whole && is_finished(folder)) return written;
  make_folder(folder / "shards");
  ledger.commit(ledger_path(folder, options.shard));
  const Ledgers ledgers = find_ledgers({folder}, options.shard.count);
  written.missing = ledgers.missing();
  // With no lock, a part of the manifest could replace the whole that another shard just wrote.
  if (lock.is_held() || written.missing.empty()) write_manifest(folder, family, ledgers);
  return written;
}

}  // namespace
}  // namespace generator

FamilyWritten write_family(const Family& family, const std::filesystem::path& folder,
                           const FamilyOptions& options) {
  const bool existed = generator::is_present(folder);
  const bool was_empty = generator::claim_folder(folder, family, options.force);
  try {
    return generator::write_shard(family, folder, options);
  } catch (const Error&) {
    // The mended config is another one, and would find the folder taken.
    if (was_empty && options.shard.count == 1) {
      generator::remove_family(folder);
      std::error_code not_empty;
      if (!existed) std::filesystem::remove(folder, not_empty);
    }
    throw;
  }
}

}  // namespace tauplus
