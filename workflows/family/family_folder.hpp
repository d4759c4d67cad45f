#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "generator/family.hpp"
#include "model/released_members.hpp"
#include "model/support/parallel.hpp"
#include "model/support/shard.hpp"

namespace tauplus {

struct FamilyOptions {
  /// 0 is one per core. The files do not depend on it.
  std::size_t threads = 0;
  /// For write_family: the part to write. Shards may share a folder, even at the same time.
  Shard shard;
  /// Write into a folder that holds something else, and replace another family there. That family
  /// stays whole until the new one is. No file is removed or replaced unless it is a family's.
  bool force = false;
  /// Ends the work early, with no file half written.
  StopRequested stop;
  /// Called from any thread.
  std::function<void(std::size_t done, std::size_t total)> on_progress;
};

struct FamilyWritten {
  std::size_t instances = 0;
  std::size_t dropped = 0;
  bool stopped = false;
  /// The shards that the folder still lacks. With none, and no stop, the family is complete.
  std::vector<Shard> missing;
  /// Where instances are not what the config asked for, and which changed files were set aside.
  Warnings warnings = {};
};

template <>
inline constexpr std::tuple released_members<FamilyWritten>{
    &FamilyWritten::instances, &FamilyWritten::dropped, &FamilyWritten::stopped,
    &FamilyWritten::missing};

/// Writes the family's folder, or completes one that an earlier run left unfinished.
FamilyWritten write_family(const Family& family, const std::filesystem::path& folder,
                           const FamilyOptions& options = {});

/// Joins the shards in `sources` into `folder`, which may be one of them. The result is the
/// unsplit family, byte for byte. Writes nothing if a shard is missing or damaged.
FamilyWritten merge_family(const std::vector<std::filesystem::path>& sources,
                           const std::filesystem::path& folder, const FamilyOptions& options,
                           Warnings& warnings);

struct FamilyDifference {
  enum class Kind {
    changed,
    missing,
    extra,
    /// Only what the solver contributes differs, as it may between releases.
    bounds,
  };

  Kind kind = Kind::changed;
  /// Relative to the folder.
  std::string file;
  bool operator==(const FamilyDifference&) const = default;
};

std::string_view to_string(FamilyDifference::Kind kind);

struct FamilyChecked {
  std::size_t instances = 0;
  bool stopped = false;
  /// In natural order of the files.
  std::vector<FamilyDifference> differences;
};

/// Makes the family again from the folder's own config and bases, and compares. Changes nothing.
/// If witnesses/ or proofs/ was left out altogether, that is only a warning.
FamilyChecked check_family(const std::filesystem::path& folder, const FamilyOptions& options,
                           Warnings& warnings);

}  // namespace tauplus
