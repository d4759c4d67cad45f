#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// Writes a file whole or not at all, and throws Error if it cannot. `-` is standard output. A
/// symbolic link is followed, an existing file keeps its permissions, and a device or pipe is
/// written in place. Safe from several threads.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Orders runs of digits by value, so j301_2 comes before j301_10, and letters regardless of case.
bool natural_less(std::string_view left, std::string_view right);

/// The wanted files of a folder, in natural order. A broken link stays in the list, so that it is
/// reported when it is read.
std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder,
                                              bool (*wanted)(const std::filesystem::path&));

/// The instances in a folder, in natural order, as list_instances of instance_folder.hpp tells
/// them.
std::vector<std::filesystem::path> instance_files(const std::filesystem::path& folder);

/// The file's name without .gz and without its extension.
std::string file_stem(const std::filesystem::path& path);

}  // namespace tauplus
