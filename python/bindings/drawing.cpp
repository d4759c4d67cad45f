#include <algorithm>

#include "model/error.hpp"
#include "python/bindings/bindings.hpp"
#include "workflows/check/check.hpp"
#include "workflows/draw.hpp"
#include "workflows/stats.hpp"

namespace tauplus::python {
namespace {

template <typename Draw>
nb::bytes drawn_without_gil(Draw draw_bytes) {
  const std::string bytes = [&] {
    const nb::gil_scoped_release released;
    return draw_bytes();
  }();
  return nb::bytes(bytes.data(), bytes.size());
}

DrawRequest draw_request(std::string_view view, std::string_view format,
                         const CheckOptions& reading) {
  return {.options = {.view = parse_view(view), .format = parse_picture_format(format)},
          .mode_rule = reading.mode_rule,
          .reading = reading};
}

/// An empty width or height is none.
void set_layout(RenderOptions& options, std::string_view rows, std::string_view lags,
                std::string_view width, std::string_view height) {
  options.rows = parse_gantt_rows(rows);
  options.lags = parse_shown_lags(lags);
  if (!width.empty()) options.width = parse_length(width);
  if (!height.empty()) options.height = parse_length(height);
}

nb::bytes picture_bytes(Call& call, const MultiModeInstance& model, DrawRequest request) {
  if (request.explain) request.explain->options.stop = call.stop();
  return drawn_without_gil([&] { return draw(model, std::move(request), call.warnings); });
}

nb::bytes plot_bytes(Call& call, const std::vector<std::filesystem::path>& paths,
                     std::string_view format, const std::vector<std::string>& keys) {
  return drawn_without_gil([&] {
    std::vector<IndicatorSet> sets;
    const StatsOptions options{.bound = std::ranges::count(keys, "lower_bound") > 0};
    measure_paths(paths, options, [&](Measurement&& result) {
      call.warn(result.warnings);
      if (!result.row) throw Error(result.error);
      add_to_sets(std::move(result), sets);
    });
    return plot_indicators(sets, parse_picture_format(format), keys);
  });
}

std::string measure_model(Call& /*call*/, const MultiModeInstance& model) {
  return stats_json(measure_instance(model));
}

}  // namespace

void bind_drawing(nb::module_& module) {
  nb::class_<RenderOptions>(module, "RenderOptions")
      .def_rw("hide_dummies", &RenderOptions::hide_dummies)
      .def_rw("hide_redundant", &RenderOptions::hide_redundant)
      .def_rw("hide_text", &RenderOptions::hide_text)
      .def_rw("around", &RenderOptions::around)
      .def_rw("radius", &RenderOptions::radius)
      .def_rw("from_", &RenderOptions::from)
      .def_rw("to", &RenderOptions::to)
      .def("set_layout", set_layout);
  nb::class_<DrawRequest>(module, "DrawRequest")
      .def_rw("options", &DrawRequest::options)
      .def_rw("schedule", &DrawRequest::schedule)
      .def_rw("explain", &DrawRequest::explain);
  module.def("draw_request", draw_request);
  module.def("render", picture_bytes);
  module.def("plot_stats", plot_bytes);
  module.def("stats", measure_model, WithoutGil());
}

}  // namespace tauplus::python
