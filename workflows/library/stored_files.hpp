#pragma once

#include <span>
#include <string_view>

namespace tauplus::library {

struct StoredFile {
  /// Relative to data/.
  std::string_view path;
  std::string_view text;
};

/// The files of data/, in the order of their paths. embed.cmake writes the definition, so that the
/// command, the wheel and other programs need no search path.
std::span<const StoredFile> stored_files();

}  // namespace tauplus::library
