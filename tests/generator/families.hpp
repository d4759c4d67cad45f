#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "model/indicators.hpp"
#include "tests/support/environment.hpp"
#include "workflows/family/family_folder.hpp"

namespace tauplus::testing {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// Relative paths start from samples/.
inline Family family_of(const std::string& yaml, std::vector<std::string> settings = {}) {
  Warnings warnings;
  return {
      FamilyConfig({"test.yaml", yaml}, source_path("samples"), {std::move(settings)}, warnings),
      warnings};
}

inline Family sample_family(const std::string& name, const ConfigOverrides& overrides = {}) {
  Warnings warnings;
  return {load_config(source_path("samples/" + name + ".yaml"), overrides, warnings), warnings};
}

inline std::vector<FamilyMember> members_of(const Family& family) {
  std::vector<FamilyMember> members;
  for (std::size_t k = 0; k < family.size(); ++k) members.push_back(family.member(k));
  return members;
}

inline std::string config_error(const std::string& yaml, std::vector<std::string> settings = {}) {
  return error_of([&] { members_of(family_of(yaml, settings)); });
}

inline double measure(const Instance& instance, std::string_view key) {
  return indicator(indicators(instance), key).value();
}

inline Instance instance_of(const std::string& yaml) {
  Warnings warnings;
  return read_any_instance({"test.yaml", yaml}, warnings).base();
}

/// Each file's content, and an empty text for each folder, by relative path.
inline std::map<std::string, std::string> snapshot(const std::filesystem::path& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    files[entry.path().lexically_relative(folder)] =
        entry.is_directory() ? "" : file_content(entry.path());
  }
  return files;
}

}  // namespace tauplus::testing
