#include "workflows/library/library.hpp"

#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

/// The summary, the description, and a row of best_known.csv for each instance.
auto library_rows(std::string_view name) {
  const LibraryEntry entry = library_entry(name);
  using Bound = std::optional<Time>;
  std::vector<std::tuple<std::string, Bound, Bound, std::string_view, std::string, std::string>>
      rows;
  rows.reserve(entry.best_known.size());
  for (const BestKnown& known : entry.best_known) {
    rows.emplace_back(known.instance, known.solution.lower_bound, known.upper_bound,
                      to_string(known.solution.status), known.lower_by, known.upper_by);
  }
  return std::tuple(entry.summary, entry.description, rows);
}

std::size_t write_library_folder(Call& call, std::string_view name,
                                 const std::filesystem::path& folder, std::size_t threads,
                                 bool force) {
  const FamilyWritten written =
      write_library_family(name, folder, {.threads = threads, .force = force, .stop = call.stop()});
  call.warn(written.warnings);
  return written.instances;
}

}  // namespace

void bind_library(nb::module_& module) {
  module.def("library_names", library_names);
  module.def("library_entry", library_rows);
  module.def("library_family", library_family, WithoutGil());
  module.def("write_library_family", write_library_folder, WithoutGil());
}

}  // namespace tauplus::python
