#include "workflows/draw.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/instance/instance_io.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus {
namespace {

StatedSchedule schedule_to_draw(const MultiModeInstance& instance, const Source& source,
                                const CheckOptions& reading, Warnings& warnings) {
  Verdict verdict = check_schedule(instance, source, reading);
  if (verdict.outcome == Verdict::Outcome::no_schedule) {
    throw Error(source.name, 0,
                fmt::format("the file has no starts; {} shows why there is no schedule",
                            spell({"explain"})));
  }
  warnings.insert(warnings.end(), verdict.warnings.begin(), verdict.warnings.end());
  if (!verdict.report.valid()) {
    warnings.push_back("the schedule is invalid: " + describe(verdict.report.violations.front()));
  }
  warnings.insert(warnings.end(), verdict.hints.begin(), verdict.hints.end());
  return std::move(verdict.stated);
}

std::optional<Explanation> explanation_to_draw(const MultiModeInstance& instance,
                                               const SolveRequest& request, Warnings& warnings) {
  const Solution solution = solve_instance(instance, request, warnings).solution;
  if (solution.status == Status::infeasible) return solution.explanation.value_or(Explanation{});
  warnings.push_back(solution.starts
                         ? "nothing to explain: the instance has a schedule"
                         : "nothing to explain: neither a schedule nor a proof that there is none "
                           "was found; try a longer " +
                               spell({"time_limit"}));
  return std::nullopt;
}

}  // namespace

std::string draw(const MultiModeInstance& instance, DrawRequest request, Warnings& warnings) {
  if (request.file.empty()) request.file = instance.base().name();
  if (const auto rule = std::exchange(request.mode_rule, {}); rule && !instance.is_plain()) {
    const MultiModeInstance chosen(single_mode(instance, request.file, warnings, rule));
    return draw(chosen, std::move(request), warnings);
  }
  RenderOptions& options = request.options;
  if (request.schedule) {
    options.schedule = schedule_to_draw(instance, *request.schedule, request.reading, warnings);
  }
  if (request.explain) {
    request.explain->file = request.file;
    options.explanation = explanation_to_draw(instance, *request.explain, warnings);
  }
  return render(instance, options);
}

}  // namespace tauplus
