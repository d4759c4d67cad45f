#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "workflows/family/family_folder.hpp"

namespace tauplus::generator {

/// The subfolders whose files the config decides.
inline constexpr std::array<const char*, 4> content_folders{"instances", "witnesses", "proofs",
                                                            "bases"};

struct FamilyFile {
  /// Relative to the family's folder.
  std::string path;
  std::string content;
};

struct MemberFiles {
  /// The instance, then any witness, then any proof.
  std::vector<FamilyFile> files;
  /// A line of the manifest, without its line end.
  std::string row;
  bool dropped = false;
  /// Whether the solver had a part in the witness or proof.
  bool solved = false;
  /// Where it is not what the config asked for, each as "KEY: what differs".
  Warnings warnings = {};
};

inline constexpr const char* config_file = "config.yaml";
inline constexpr const char* manifest_file = "manifest.csv";
inline constexpr const char* dropped_file = "dropped.csv";

std::vector<FamilyFile> base_copies(const Family& family);
std::string instance_path(const Family& family, std::size_t index);
/// Where the member's files may lie: its instance, witness and proof.
std::array<std::string, 3> member_paths(const Family& family, std::size_t index);
MemberFiles member_files(const Family& family, std::size_t index, const StopRequested& stop);

std::string sha256_hex(std::string_view bytes);

std::size_t shard_size(Shard shard, std::size_t family_size);

/// Makes the shard's members in batches. `take` sees each one, from any thread, and `take_row` then
/// sees them in order without their files. False if stopped.
bool produce_members(const Family& family, const FamilyOptions& options,
                     const std::function<void(const MemberFiles&)>& take,
                     const std::function<void(const MemberFiles&)>& take_row);

}  // namespace tauplus::generator
