#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "formats/text/source.hpp"

namespace tauplus {

namespace generator {
struct Design;
}

/// Changes laid over a config, as --set and --base give them. Their paths are relative to the
/// working folder. Setting a key that is a factor fixes it at that value.
struct ConfigOverrides {
  /// Each is KEY=VALUE, with a dotted key and a YAML value; null restores the default.
  std::vector<std::string> settings;
  /// Globs, files or folders in place of the config's base.
  std::vector<std::string> bases;
};

/// The checked description of a family. Cheap to copy.
class FamilyConfig {
 public:
  /// Reads YAML or JSON whose relative paths start from `folder`. Throws Error with the line and
  /// the key at fault. Keys that have no effect are noted in `warnings`.
  FamilyConfig(const Source& source, const std::filesystem::path& folder,
               const ConfigOverrides& overrides, Warnings& warnings);

  /// The same config with these instances in place of the files that base.files names. Each is
  /// known by the stem of its source's name.
  FamilyConfig with_bases(std::vector<Source> bases) const;

  const std::string& name() const;
  /// The config with every default that matters, as YAML.
  std::string to_yaml() const;

  /// For the generator's own use.
  const generator::Design& design() const { return *design_; }

 private:
  std::shared_ptr<const generator::Design> design_;
};

/// Reads a config file; `-` is standard input.
FamilyConfig load_config(const std::filesystem::path& path, const ConfigOverrides& overrides,
                         Warnings& warnings);

}  // namespace tauplus
