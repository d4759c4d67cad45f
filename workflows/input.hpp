#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"

namespace tauplus {

struct LoadedInstance {
  /// What messages call the file.
  std::string file;
  MultiModeInstance instance;
  /// Those of the warnings that say that the file may mean something else.
  Warnings doubts;
};

/// Reads an instance in any format; `-` is standard input.
LoadedInstance load_instance(const std::filesystem::path& path, const ReadOptions& options,
                             Warnings& warnings);

/// The paths, with each folder replaced by its instances. Stray files are noted in `warnings`.
/// Throws Error on a folder without instances.
std::vector<std::filesystem::path> instance_paths(const std::vector<std::filesystem::path>& paths,
                                                  Warnings& warnings,
                                                  const ReadOptions& options = {});

}  // namespace tauplus
