#include <nanobind/stl/function.h>

#include "python/bindings/bindings.hpp"
#include "workflows/campaign/campaign.hpp"

namespace tauplus::python {
namespace {

void add_function(
    CampaignOptions& options, const std::string& name, const std::string& identity,
    const std::function<std::string(MultiModeInstance, std::uint64_t, double)>& solve) {
  options.functions.push_back({name, identity, solve});
}

/// The tables as text, the runs made and found stored, and the shards that are missing.
auto run_bench(Call& call, CampaignOptions options, std::string_view shard,
               std::string_view modes) {
  if (!shard.empty()) options.shard = parse_shard(shard);
  options.mode_rule = mode_rule_of(modes);
  options.stop = call.stop();
  const CampaignSummary summary = run_campaign(options);
  call.warn(summary.warnings);
  call.warn(summary.failures);
  return std::tuple(summary.tables, summary.made, summary.resumed, shard_rows(summary.missing));
}

}  // namespace

void bind_campaigns(nb::module_& module) {
  nb::class_<CampaignOptions>(module, "CampaignOptions")
      .def(nb::init<>())
      .def_rw("instances", &CampaignOptions::instances)
      .def_rw("output", &CampaignOptions::output)
      .def_rw("solvers", &CampaignOptions::solvers)
      .def_rw("seeds", &CampaignOptions::seeds)
      .def_rw("time_limit", &CampaignOptions::time_limit)
      .def_rw("grace", &CampaignOptions::grace)
      .def_rw("jobs", &CampaignOptions::jobs)
      .def_rw("merge", &CampaignOptions::merge)
      .def_rw("bounds", &CampaignOptions::bounds)
      .def_rw("retry_failed", &CampaignOptions::retry_failed)
      .def_rw("read", &CampaignOptions::read)
      .def("set_plots",
           [](CampaignOptions& options, std::string_view format) {
             options.plots = parse_picture_format(format);
           })
      .def("add_function", add_function);
  module.def("bench", run_bench, WithoutGil());
}

}  // namespace tauplus::python
