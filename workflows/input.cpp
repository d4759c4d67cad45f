#include "workflows/input.hpp"

#include <utility>

#include "formats/instance/instance_folder.hpp"
#include "model/error.hpp"

namespace tauplus {

LoadedInstance load_instance(const std::filesystem::path& path, const ReadOptions& options,
                             Warnings& warnings) {
  const Source source = load_source(path);
  Warnings doubts;
  MultiModeInstance instance = read_any_instance(source, warnings, options, doubts);
  return {source.name, std::move(instance), std::move(doubts)};
}

std::vector<std::filesystem::path> instance_paths(const std::vector<std::filesystem::path>& paths,
                                                  Warnings& warnings, const ReadOptions& options) {
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& path : paths) {
    std::error_code absent;
    if (!std::filesystem::is_directory(path, absent)) {
      files.push_back(path);
      continue;
    }
    const InstanceFolder folder = list_instances(path, options);
    if (folder.instances.empty()) throw Error(path.native(), 0, "found no instances in the folder");
    if (!folder.strays.empty()) warnings.push_back(folder.note());
    files.insert(files.end(), folder.instances.begin(), folder.instances.end());
  }
  return files;
}

}  // namespace tauplus
