#include "workflows/family/write.hpp"

#include <fmt/format.h>

#include <limits>
#include <map>

#include "generator/mutation/evolution_recipe.hpp"
#include "generator/settings/design.hpp"
#include "workflows/family/claim.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/ledger.hpp"
#include "workflows/family/manifest.hpp"
#include "workflows/family/member_store.hpp"

namespace tauplus {
namespace generator {
namespace {

constexpr std::size_t most_instances_at_once = 10'000'000;

/// A whole run can afford to check every instance of a folder in doubt, but each shard cannot.
constexpr std::size_t probes_per_shard = 64;

/// The members' warnings, as one for each key of the config.
class WarningSummary {
 public:
  void add(const MemberFiles& member) {
    for (const std::string& warning : member.warnings) {
      Kind& kind = kinds_[warning.substr(0, warning.find(':'))];
      if (kind.count++ > 0) continue;
      kind.first = warning;
      kind.instance = parse_manifest_row(member.row).value_or(ManifestRow{}).name;
    }
  }

  void append_to(Warnings& warnings) const {
    for (const auto& [key, kind] : kinds_) {
      const std::string more = fmt::format("; likewise in {} more", kind.count - 1);
      warnings.push_back(
          fmt::format("{} (instance {}{})", kind.first, kind.instance, kind.count > 1 ? more : ""));
    }
  }

 private:
  struct Kind {
    std::string first, instance;
    std::size_t count = 0;
  };

  std::map<std::string, Kind> kinds_;
};

FamilyWritten write_shard(const Family& family, const std::filesystem::path& folder,
                          const FamilyOptions& options, Shortfalls shortfalls) {
  FamilyWritten written;
  LineFile ledger(folder);
  MemberStore store(folder);
  WarningSummary summary;
  const auto put = [&](const MemberFiles& member) {
    for (const FamilyFile& file : member.files) {
      if (!member.dropped) {
        store.put(file);
      } else if (read_bytes(folder / file.path) == file.content) {
        // An earlier release's solver found it hard enough.
        remove_file(folder / file.path);
      }
    }
  };
  const auto record = [&](const MemberFiles& member) {
    ledger.add(ledger_line(member));
    ++(member.dropped ? written.dropped : written.instances);
    if (!member.dropped && shortfalls == Shortfalls::warn) summary.add(member);
  };
  written.stopped = !produce_members(family, options, put, record);
  written.warnings = store.warnings();
  summary.append_to(written.warnings);
  if (written.stopped) return written;
  written.missing = close_shard(folder, family, options.shard,
                                [&](const std::filesystem::path& path) { ledger.commit(path); });
  return written;
}

}  // namespace

FamilyWritten write_members(const Family& family, const std::filesystem::path& folder,
                            const FamilyOptions& options, Shortfalls shortfalls) {
  const std::size_t count = shard_size(options.shard, family.size());
  if (count > most_instances_at_once) {
    family.config().design().settings.fail(
        "replicates", fmt::format("that makes {} instances, but one run writes at most {}", count,
                                  most_instances_at_once));
  }
  const std::size_t probes =
      options.shard.count == 1 ? std::numeric_limits<std::size_t>::max() : probes_per_shard;
  return fill_folder(folder, family, options, probes, [&](const auto& target) {
    return write_shard(family, target, options, shortfalls);
  });
}

}  // namespace generator

FamilyWritten write_family(const Family& family, const std::filesystem::path& folder,
                           const FamilyOptions& options) {
  const generator::Settings& settings = family.config().design().settings;
  if (generator::asks_for_evolution(settings) && !family.has_given_members()) {
    settings.fail("evolve",
                  "this config is one for evolve; to generate the instances that it "
                  "starts from, set evolve to null");
  }
  return generator::write_members(family, folder, options, generator::Shortfalls::warn);
}

}  // namespace tauplus
