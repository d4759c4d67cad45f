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
  /// The instance, then any witness or proof.
  std::vector<FamilyFile> files;
  /// A line of the manifest, without its line end.
  std::string row;
  bool dropped = false;
  /// Whether the solver had a part in the witness or proof.
  bool solved = false;
};

std::string stored_config(const Family& family);
std::vector<FamilyFile> base_copies(const Family& family);
std::string instance_path(const Family& family, std::size_t index);
MemberFiles member_files(const Family& family, std::size_t index, const StopRequested& stop);

std::string manifest_header(const Family& family);
/// The row without the cells that the solver contributes to.
std::string without_bounds(std::string_view row);
bool has_witness(std::string_view row);

std::string sha256_hex(std::string_view bytes);

std::size_t shard_size(Shard shard, std::size_t family_size);

/// The family that a folder's own config.yaml describes.
Family stored_family(const std::filesystem::path& folder, Warnings& warnings);

/// Makes the shard's members in batches. `take` sees each one, from any thread, and `take_row` then
/// sees them in order without their files. False if stopped.
bool produce_members(const Family& family, const FamilyOptions& options,
                     const std::function<void(const MemberFiles&)>& take,
                     const std::function<void(const MemberFiles&)>& take_row);

}  // namespace tauplus::generator
