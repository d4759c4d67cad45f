#pragma once

#include <map>
#include <string>
#include <string_view>

namespace tauplus {

/// The content of an archive's files, by their paths.
using ZipFiles = std::map<std::string, std::string>;

/// The XML files of the zip archive `name`. Throws Error if it is damaged or, before unpacking any,
/// if together they would pass max_source_bytes.
ZipFiles unzip_xml(std::string_view name, std::string_view bytes);

/// With a fixed date, so that the bytes are the same on every run.
std::string zip_files(const ZipFiles& files);

}  // namespace tauplus
