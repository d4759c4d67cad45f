#pragma once

#include <cstddef>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "generator/settings/settings.hpp"

namespace tauplus::generator {

/// One value of a factor. Its texts depend on the value alone, not on its spelling or position.
struct Level {
  std::vector<Assignment> assignments;
  std::string yaml;
  /// For the manifest.
  std::string label;
  /// For an instance's name and seed.
  std::string token;
};

struct Factor {
  std::string key;
  std::vector<Level> levels;
};

/// A whole config: settings, and the factors whose combinations are laid over them.
struct Design {
  Settings settings;
  std::vector<Factor> factors;
  /// What relative paths in base.files start from.
  std::filesystem::path folder;
  /// If there are any, they take the place of the files that base.files names.
  std::vector<Source> held_bases;

  /// Reads a config's top-level map.
  void read(const Node& document, const Origin& origin);
  /// Sets a key or section, and removes a factor that would undo that.
  void override_with(const std::string& path, const Node& node, const Origin& origin);

  /// A cell is one combination of levels; the last factor changes fastest.
  std::size_t cell_count() const;
  std::vector<const Level*> levels_of(std::size_t cell) const;
  Settings settings_of(std::size_t cell) const;
  /// The keys that matter in some cell.
  std::set<std::string> keys_with_effect() const;
};

/// The first line of the config.yaml in a family's folder.
inline constexpr std::string_view stored_config_title =
    "# The complete config of this family. `tauplus generate --check FOLDER` verifies it.\n";

/// The config with every default that matters. If `stored`, base.files names the copies in the
/// family's folder.
std::string complete_yaml(const Design& design, bool stored);

}  // namespace tauplus::generator
