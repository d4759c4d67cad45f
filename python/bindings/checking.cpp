#include "python/bindings/bindings.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::python {
namespace {

/// The report as JSON, as text, and a sentence for each violation.
using VerdictRow = std::tuple<std::string, std::string, std::vector<std::string>>;

VerdictRow verdict_row(Call& call, const Verdict& verdict) {
  call.warn(verdict.warnings);
  std::vector<std::string> sentences;
  sentences.reserve(verdict.report.violations.size());
  for (const Violation& violation : verdict.report.violations) {
    sentences.push_back(describe(violation));
  }
  return {verdict_json(verdict), verdict_text(verdict), std::move(sentences)};
}

CheckOptions check_options(std::string_view ids, std::string_view omitted, std::string_view columns,
                           std::string_view modes) {
  CheckOptions options{.mode_rule = mode_rule_of(modes)};
  options.schedule.ids = parse_numbering(ids);
  options.schedule.omitted = parse_omitted_dummy(omitted);
  if (!columns.empty()) options.schedule.columns = parse_schedule_columns(columns);
  return options;
}

VerdictRow check_one(Call& call, const MultiModeInstance& model, const Source& schedule,
                     const CheckOptions& options) {
  return verdict_row(call, check_schedule(model, schedule, options));
}

std::vector<VerdictRow> check_many(Call& call, const std::filesystem::path& instances,
                                   const std::filesystem::path& schedules,
                                   const CheckOptions& options) {
  const Verdicts all = check_all(instances, schedules, options);
  call.warn(all.notes);
  std::vector<VerdictRow> rows;
  rows.reserve(all.verdicts.size());
  for (const Verdict& verdict : all.verdicts) rows.push_back(verdict_row(call, verdict));
  if (!all.unscheduled.empty()) call.warnings.push_back(unscheduled_text(all));
  return rows;
}

}  // namespace

void bind_checking(nb::module_& module) {
  nb::class_<ScheduleOptions>(module, "ScheduleOptions")
      .def_rw("id_field", &ScheduleOptions::id_field)
      .def_rw("start_field", &ScheduleOptions::start_field)
      .def_rw("mode_field", &ScheduleOptions::mode_field)
      .def_rw("select", &ScheduleOptions::select)
      .def_rw("finishes", &ScheduleOptions::finishes)
      .def_rw("first_period", &ScheduleOptions::first_period)
      .def_rw("inclusive_finish", &ScheduleOptions::inclusive_finish)
      .def_rw("modes_from_0", &ScheduleOptions::modes_from_0)
      .def_rw("order", &ScheduleOptions::order);
  nb::class_<CheckOptions>(module, "CheckOptions")
      .def_rw("schedule", &CheckOptions::schedule)
      .def_rw("reading", &CheckOptions::reading)
      .def_rw("gap", &CheckOptions::gap)
      .def_rw("as_read", &CheckOptions::as_read)
      .def_rw("threads", &CheckOptions::threads);
  module.def("check_options", check_options);
  module.def("check", check_one, WithoutGil());
  module.def("check_all", check_many, WithoutGil());
}

}  // namespace tauplus::python
