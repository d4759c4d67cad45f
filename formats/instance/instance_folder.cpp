#include "formats/instance/instance_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/files.hpp"

namespace tauplus {

std::string InstanceFolder::note() const {
  if (strays.empty()) return {};
  std::vector<std::string> names;
  names.reserve(strays.size());
  for (const std::filesystem::path& file : strays) names.push_back(file.filename());
  return fmt::format("{}: not instances, so left out: {}", path.native(), fmt::join(names, ", "));
}

InstanceFolder list_instances(const std::filesystem::path& folder) {
  std::error_code failure;
  const bool family = std::filesystem::is_directory(folder / "instances", failure);
  InstanceFolder found{family ? folder / "instances" : folder, instance_files(folder)};
  found.strays = list_files(found.path, [](const std::filesystem::path&) { return true; });
  std::erase_if(found.strays, [&](const std::filesystem::path& file) {
    return std::find(found.instances.begin(), found.instances.end(), file) != found.instances.end();
  });
  return found;
}

}  // namespace tauplus
