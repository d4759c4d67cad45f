#include "formats/drawing/bundle.hpp"

#include <dlfcn.h>
#include <gvc.h>

#include <filesystem>
#include <string>

namespace tauplus::drawing {
namespace {

constexpr std::string_view bundled_prefix = "tauplus-";

void* open_in(const std::filesystem::path& folder, std::string_view name) {
  const std::string file = std::string(folder.empty() ? "" : bundled_prefix).append(name);
  return dlopen((folder / file).c_str(), RTLD_NOW | RTLD_NODELETE);
}

/// Points the package's fontconfig at the package's settings. Doing so through the environment
/// would also change the fonts of other libraries and of child processes.
void use_bundled_fonts(const std::filesystem::path& folder) {
  void* const library = open_in(folder, "libfontconfig.so.1");
  if (library == nullptr) return;
  void* const config = reinterpret_cast<void* (*)()>(dlsym(library, "FcConfigCreate"))();
  const auto load =
      reinterpret_cast<int (*)(void*, const char*, int)>(dlsym(library, "FcConfigParseAndLoad"));
  if (load(config, (folder / "fonts.conf").c_str(), 1) != 0) {
    reinterpret_cast<int (*)(void*)>(dlsym(library, "FcConfigSetCurrent"))(config);
  }
}

/// Empty outside a package.
const std::filesystem::path& bundle_folder() {
  static const std::filesystem::path folder = [] {
    Dl_info graphviz{};
    if (dladdr(reinterpret_cast<void*>(&gvContext), &graphviz) == 0) return std::filesystem::path();
    const std::filesystem::path file = graphviz.dli_fname;
    if (!file.filename().native().starts_with(bundled_prefix)) return std::filesystem::path();
    use_bundled_fonts(file.parent_path());
    return file.parent_path();
  }();
  return folder;
}

}  // namespace

bool is_bundled() {
  return !bundle_folder().empty();
}

void* open_library(std::string_view name) {
  return open_in(bundle_folder(), name);
}

}  // namespace tauplus::drawing
