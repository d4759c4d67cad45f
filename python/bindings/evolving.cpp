#include "python/bindings/bindings.hpp"
#include "workflows/evolve/evolve.hpp"

namespace tauplus::python {
namespace {

/// The fields of tauplus.Evolution, after its folder.
auto evolve_folder(Call& call, const Family& family, const std::filesystem::path& folder,
                   std::size_t threads, std::string_view shard, bool force) {
  const FamilyOptions options{
      .threads = threads, .shard = parse_shard(shard), .force = force, .stop = call.stop()};
  const EvolutionSummary summary = evolve_family(family, folder, options, call.warnings);
  call.warn(summary.failures);
  return std::tuple(summary.instances, summary.cells, summary.unfinished, summary.empty,
                    summary.score, summary.random_score);
}

}  // namespace

void bind_evolving(nb::module_& module) {
  module.def("evolve", evolve_folder, WithoutGil());
}

}  // namespace tauplus::python
