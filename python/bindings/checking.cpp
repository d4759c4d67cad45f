#include "python/bindings/bindings.hpp"
#include "workflows/check/verdict_text.hpp"

namespace tauplus::python {
namespace {

/// The report as JSON, as text, and a sentence for each violation.
using VerdictRow = std::tuple<std::string, std::string, std::vector<std::string>>;

VerdictRow verdict_row(Call& call, const Verdict& verdict) {
  call.warnings.insert(call.warnings.end(), verdict.warnings.begin(), verdict.warnings.end());
  std::vector<std::string> sentences;
  sentences.reserve(verdict.report.violations.size());
  for (const Violation& violation : verdict.report.violations) {
    sentences.push_back(describe(violation));
  }
  return {verdict_json(verdict), verdict_text(verdict), std::move(sentences)};
}

CheckOptions check_options(std::string_view ids, std::string_view omitted, std::string_view columns,
                           const std::string& id_field, const std::string& start_field,
                           std::string_view mode_rule) {
  CheckOptions options;
  options.schedule.ids = parse_numbering(ids);
  options.schedule.omitted = parse_omitted_dummy(omitted);
  if (!columns.empty()) options.schedule.columns = parse_schedule_columns(columns);
  options.schedule.id_field = id_field;
  options.schedule.start_field = start_field;
  if (!mode_rule.empty()) options.mode_rule = parse_mode_rule(mode_rule);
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
  std::vector<VerdictRow> rows;
  rows.reserve(all.verdicts.size());
  for (const Verdict& verdict : all.verdicts) rows.push_back(verdict_row(call, verdict));
  if (!all.unscheduled.empty()) call.warnings.push_back(unscheduled_text(all));
  return rows;
}

}  // namespace

void bind_checking(nb::module_& module) {
  nb::class_<CheckOptions>(module, "CheckOptions")
      .def(nb::init<>())
      .def_rw("threads", &CheckOptions::threads);
  module.def("check_options", check_options);
  module.def("check", check_one, WithoutGil());
  module.def("check_all", check_many, WithoutGil());
}

}  // namespace tauplus::python
