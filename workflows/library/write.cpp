#include "workflows/family/write.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "workflows/family/extras.hpp"
#include "workflows/library/bounds.hpp"
#include "workflows/library/library.hpp"
#include "workflows/solve.hpp"

namespace tauplus {
namespace library {
namespace {

constexpr const char* description_file = "README.md";
constexpr const char* bounds_file = "best_known.csv";

std::string best_file(const BestKnown& known) {
  return fmt::format("best/{}.json", known.instance);
}

std::string checked_schedule(const std::filesystem::path& folder, const BestKnown& known) {
  Warnings ignored;
  const MultiModeInstance instance =
      read_any_instance(load_source(folder / "instances" / (known.instance + ".json")), ignored);
  if (checked_makespan(instance, known.solution) != known.upper_bound) {
    throw std::logic_error(known.instance + ": the stored upper bound is not its schedule's");
  }
  return write_schedule(instance, known.solution);
}

}  // namespace
}  // namespace library

FamilyWritten write_library_family(std::string_view name, const std::filesystem::path& folder,
                                   const FamilyOptions& options) {
  const LibraryEntry entry = library_entry(name);
  std::vector<std::string> paths{library::description_file, library::bounds_file};
  for (const BestKnown& known : entry.best_known) {
    if (known.upper_bound) paths.push_back(library::best_file(known));
  }
  if (!folder.empty()) generator::require_room_for_extras(folder, paths);

  FamilyOptions whole = options;
  whole.shard = {};
  FamilyWritten written =
      generator::write_members(library_family(name), folder, whole, generator::Shortfalls::ignore);
  if (written.stopped) return written;

  std::vector<generator::FamilyFile> extras{{library::description_file, entry.description}};
  for (const BestKnown& known : entry.best_known) {
    if (!known.upper_bound) continue;
    extras.push_back({library::best_file(known), library::checked_schedule(folder, known)});
  }
  extras.push_back({library::bounds_file, library::best_known_csv(entry.best_known)});
  const Warnings moved = generator::put_extras(folder, extras);
  written.warnings.insert(written.warnings.end(), moved.begin(), moved.end());
  return written;
}

}  // namespace tauplus
