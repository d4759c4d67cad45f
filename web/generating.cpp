#include "web/operations.hpp"
#include "workflows/family/family_folder.hpp"

namespace tauplus::web {

Json generate(const Json& request, Warnings& warnings) {
  const ConfigOverrides overrides{.bases = request.at("bases")};
  const Family family(load_config(request.at("config").get<std::string>(), overrides, warnings),
                      warnings);
  FamilyOptions options{.threads = 1};
  options.on_progress = [](std::size_t done, std::size_t total) {
    report_count("generated", done, total);
  };
  const FamilyWritten written =
      write_family(family, request.at("folder").get<std::string>(), options);
  warnings.insert(warnings.end(), written.warnings.begin(), written.warnings.end());
  return {{"name", family.config().name()},
          {"instances", written.instances},
          {"dropped", written.dropped}};
}

}  // namespace tauplus::web
