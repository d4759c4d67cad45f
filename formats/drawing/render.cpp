#include "formats/drawing/render.hpp"

#include <fmt/core.h>

#include "formats/drawing/gantt.hpp"
#include "formats/drawing/network.hpp"
#include "formats/drawing/svg_export.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

std::string render_judged(const Instance& instance, const RenderOptions& options,
                          const std::optional<Report>& report) {
  const bool gantt = options.view == View::gantt;
  if (gantt && options.format == PictureFormat::dot) {
    throw Error("DOT holds networks only; write a Gantt chart as svg, png or pdf");
  }
  const drawing::Scene scene = drawing::compose_scene(instance, options, report);
  if (gantt && !scene.scheduled) {
    throw Error("a Gantt chart needs a schedule (--schedule FILE); `tauplus solve` makes one");
  }
  if (options.format == PictureFormat::dot) return drawing::network_dot(scene);
  const drawing::Figure figure = gantt ? drawing::draw_gantt(scene) : drawing::draw_network(scene);
  if (options.format == PictureFormat::png) return drawing::png_of(figure);
  if (options.format == PictureFormat::pdf) return drawing::pdf_of(figure);
  return drawing::svg_document(figure, scene.caption.title);
}

}  // namespace

View parse_view(std::string_view name) {
  if (name == "network") return View::network;
  if (name == "gantt") return View::gantt;
  throw Error(fmt::format("found the view {}, expected network or gantt", excerpt(name)));
}

PictureFormat parse_picture_format(std::string_view name) {
  const std::string word = text::lower(name.starts_with('.') ? name.substr(1) : name);
  if (word == "dot" || word == "gv") return PictureFormat::dot;
  if (word == "svg") return PictureFormat::svg;
  if (word == "png") return PictureFormat::png;
  if (word == "pdf") return PictureFormat::pdf;
  throw Error(
      fmt::format("found the picture format {}, expected dot, svg, png or pdf", excerpt(name)));
}

std::string render(const Instance& instance, const RenderOptions& options) {
  std::optional<Report> report;
  if (options.starts) report = validate(instance, *options.starts);
  if (options.schedule) report = validate(instance, *options.schedule);
  return render_judged(instance, options, report);
}

std::string render(const MultiModeInstance& instance, const RenderOptions& options) {
  if (instance.is_plain() || !options.schedule) return render(instance.base(), options);
  const Report report = validate(instance, *options.schedule);
  ModeChoice choice(instance.base().size());
  for (std::size_t j = 0; j < options.schedule->activities.size(); ++j) {
    const auto mode = static_cast<std::size_t>(options.schedule->activities[j].mode.value_or(1));
    if (mode >= 1 && mode <= instance.mode_count(j)) choice[j] = mode - 1;
  }
  return render_judged(instance.with_modes(choice), options, report);
}

}  // namespace tauplus
