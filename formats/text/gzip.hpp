#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tauplus {

bool is_gzip(std::string_view bytes);

/// The content of the gzip file `name`. Throws Error if it is damaged or cut short, or, without
/// ever holding it, if the content would pass max_source_bytes.
std::string gunzip(std::string_view name, std::string_view bytes);

/// The first `size` bytes of a file, decompressed if need be. Fewer if it is short or unreadable.
std::string read_beginning(const std::filesystem::path& path, unsigned size);

/// The content as a gzip file, without a date, so that it is the same on every run.
std::string gzip(std::string_view content);

}  // namespace tauplus
