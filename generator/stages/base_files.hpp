#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "generator/settings/design.hpp"
#include "generator/settings/recipe.hpp"
#include "generator/stages/base.hpp"

namespace tauplus::generator {

/// A base is known by its stem alone, so that moving the file changes nothing.
struct BaseFile {
  std::string stem;
  std::filesystem::path path;
  /// Set if the design holds the text, and there is no file.
  const Source* held = nullptr;
};

/// The files that base.files names, by stem in natural order.
std::vector<BaseFile> find_base_files(const Design& design, Warnings& warnings);

/// The ascending indices of the files in the recipe's sample. Each file's luck depends on its own
/// stem, so other files can only displace it.
std::vector<std::size_t> sample_base_files(const std::vector<BaseFile>& files, const Recipe& recipe,
                                           const Settings& settings, Warnings& warnings);

Base read_base(const BaseFile& file, const Settings& settings, Warnings& warnings);

}  // namespace tauplus::generator
