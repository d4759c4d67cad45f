#include "python/bindings/bindings.hpp"
#include "workflows/check/verdict_text.hpp"
#include "workflows/reading_options.hpp"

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

CheckOptions check_options(std::string_view modes) {
  return {.mode_rule = mode_rule_of(modes)};
}

/// The name and the kind of each, and whether it is for instances.
std::vector<std::tuple<std::string_view, std::string_view, bool>> option_rows() {
  std::vector<std::tuple<std::string_view, std::string_view, bool>> rows;
  for (const ReadingOption& option : reading_options())
    rows.emplace_back(option.name, to_string(option.kind), option.set_for_instance != nullptr);
  return rows;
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
  nb::class_<CheckOptions>(module, "CheckOptions")
      .def("set",
           [](CheckOptions& options, const std::string& name, const std::string& value) {
             set_reading_option(options, {name, value});
           })
      .def_ro("reading", &CheckOptions::reading)
      .def_rw("gap", &CheckOptions::gap)
      .def_rw("threads", &CheckOptions::threads);
  module.def("reading_options", option_rows);
  module.def("check_options", check_options);
  module.def("check", check_one, WithoutGil());
  module.def("check_all", check_many, WithoutGil());
}

}  // namespace tauplus::python
