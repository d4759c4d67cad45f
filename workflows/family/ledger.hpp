#pragma once

#include <cstddef>
#include <deque>
#include <filesystem>
#include <ios>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "workflows/family/contents.hpp"

// A finished shard leaves its manifest rows in a ledger, shards/I-of-N.csv, each after "kept," or
// "dropped,". Once all are there, they become the manifest and shards/ is removed.
namespace tauplus::generator {

std::filesystem::path ledger_path(const std::filesystem::path& folder, Shard shard);
std::optional<Shard> shard_of_ledger(std::string_view name);
std::string ledger_line(const MemberFiles& member);
/// The folder's ledgers, of any split. Other files in shards/ are the user's.
std::vector<Shard> ledgers_in(const std::filesystem::path& folder);

/// The ledgers of one split into `count` shards, by shard number.
struct Ledgers {
  std::vector<Shard> missing() const;

  std::size_t count = 0;
  std::map<std::size_t, std::filesystem::path> files;
};

/// If the folders hold several splits, the one into `count` shards, or else the most complete.
Ledgers find_ledgers(const std::vector<std::filesystem::path>& folders,
                     std::optional<std::size_t> count = {});

/// Holds a few lines at a time and no open file, since there may be thousands of ledgers.
class LedgerReader {
 public:
  explicit LedgerReader(std::filesystem::path path) : path_(std::move(path)) {}
  /// With no files; none at the end.
  std::optional<MemberFiles> next();

 private:
  std::filesystem::path path_;
  std::streamoff offset_ = 0;
  std::deque<std::string> lines_;
};

/// A finished family has a manifest and no ledgers.
bool is_finished(const std::filesystem::path& folder);

/// Removes the ledgers, and any drafts that killed runs have left.
void clear_ledgers(const std::filesystem::path& folder);

/// Writes the manifest of the ledgers' instances. If none is missing, also clears away ledgers and
/// drafts. Returns the counts.
FamilyWritten write_manifest(const std::filesystem::path& folder, const Family& family,
                             const Ledgers& ledgers);

/// Takes a finished shard's ledger into the folder by calling `put`, with the other shards locked
/// out, and brings the manifest up to date. Returns the shards that the folder still lacks.
std::vector<Shard> close_shard(const std::filesystem::path& folder, const Family& family,
                               Shard shard,
                               const std::function<void(const std::filesystem::path&)>& put);

}  // namespace tauplus::generator
