#include "formats/drawing/render.hpp"
#include "model/error.hpp"
#include "python/bindings/bindings.hpp"
#include "validator/validator.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::python {
namespace {

std::string draw_model(Call& call, const MultiModeInstance& model,
                       const std::optional<Source>& schedule, const ScheduleOptions& reading,
                       RenderOptions options) {
  const nb::gil_scoped_release released;
  if (schedule) {
    options.schedule = read_schedule(*schedule, model.base(), reading);
    if (!options.schedule->has_starts()) throw Error(schedule->name, 0, "there are no starts");
    const Report report = validate(model, *options.schedule);
    if (!report.valid()) {
      call.warnings.push_back("the schedule is invalid: " + describe(report.violations.front()));
    }
  } else if (model.has_choices()) {
    call.warnings.emplace_back("the activities have several modes; drawing the shortest");
    return render(model.with_modes(choose_modes(model, ModeRule::shortest)), options);
  }
  return render(model, options);
}

nb::bytes picture_bytes(Call& call, const MultiModeInstance& model,
                        const std::optional<Source>& schedule, const CheckOptions& reading,
                        std::string_view view, std::string_view format, bool hide_dummies,
                        bool hide_redundant, const std::optional<std::string>& around,
                        std::size_t radius) {
  const std::string bytes = draw_model(call, model, schedule, reading.schedule,
                                       {.view = parse_view(view),
                                        .format = parse_picture_format(format),
                                        .hide_dummies = hide_dummies,
                                        .hide_redundant = hide_redundant,
                                        .around = around,
                                        .radius = radius});
  return nb::bytes(bytes.data(), bytes.size());
}

}  // namespace

void bind_drawing(nb::module_& module) {
  module.def("render", picture_bytes);
}

}  // namespace tauplus::python
