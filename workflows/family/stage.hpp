#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/support/shard.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::generator {

/// A hidden folder in which a family is made before it replaces another. It lies beside the
/// family's folder if it can, and otherwise inside. All but the destructor need that folder locked.
class Stage {
 public:
  /// `folder` is a canonical path. Throws Error if another process is staging the same shard.
  Stage(std::filesystem::path folder, Shard shard);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

  const std::filesystem::path& path() const { return path_; }

  /// Removes `old` from the folder and puts the staged files there. The folder's path shows one
  /// family or the other at every moment, with all other files, if the file system can exchange two
  /// names and link files. Elsewhere the old family goes first, and the new manifest comes last.
  void replace(const std::vector<std::string>& old);

  /// Adds the staged instances, witnesses and proofs to a folder that holds their family.
  void add_members() const;

  /// Removes what killed runs have left of their stages.
  static void clear_leftovers(const std::filesystem::path& folder);

 private:
  std::filesystem::path folder_, path_;
  std::optional<Lock> lock_;
};

}  // namespace tauplus::generator
