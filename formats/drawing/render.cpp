#include "formats/drawing/render.hpp"

#include <fmt/format.h>

#include "formats/drawing/gantt.hpp"
#include "formats/drawing/interactive/interactive_page.hpp"
#include "formats/drawing/network.hpp"
#include "formats/drawing/svg_export.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus {
namespace {

void check_render_options(const RenderOptions& options) {
  constexpr double shortest_side = 100;
  constexpr double longest_side = 30000;
  const bool gantt = options.view == View::gantt;
  const bool page = options.format == PictureFormat::html;
  if (gantt && options.format == PictureFormat::dot) {
    throw Error("DOT holds networks only; write a Gantt chart as svg, png or pdf");
  }
  const bool shapes_a_chart = options.from || options.to || options.rows != GanttRows::automatic;
  if (shapes_a_chart && !gantt && !page) {
    throw Error(fmt::format("only a Gantt chart has rows and a stretch of time; add {}",
                            spell({"view", "gantt"})));
  }
  if ((gantt || shapes_a_chart) && !options.starts && !options.schedule) {
    throw Error(fmt::format("a Gantt chart needs a schedule ({}); solving the instance makes one",
                            spell({"schedule", "FILE"})));
  }
  for (const std::optional<Time>& time : {options.from, options.to}) {
    if (!time || (*time >= -2 * max_start && *time <= 2 * max_start)) continue;
    throw Error(fmt::format("the time {} is beyond any schedule", *time));
  }
  if (options.from && options.to && *options.from >= *options.to) {
    throw Error(fmt::format("the chart would run from time {} to {}; it must end after it begins",
                            *options.from, *options.to));
  }
  for (const std::optional<double>& side : {options.width, options.height}) {
    if (!side) continue;
    if (page || options.format == PictureFormat::dot) {
      throw Error("only svg, png and pdf have a size; the viewer chooses that of html and dot");
    }
    if (*side >= shortest_side && *side <= longest_side) continue;
    throw Error(fmt::format("found a side of {:g} pixels, expected {} to {}, or a unit as in 17cm",
                            *side, shortest_side, longest_side));
  }
}

std::string render_judged(const Instance& instance, const drawing::DrawnModes& modes,
                          const RenderOptions& options, const std::optional<Report>& report) {
  check_render_options(options);
  const drawing::Scene scene = drawing::compose_scene(instance, modes, options, report);
  if (options.format == PictureFormat::html) return drawing::interactive_page(scene, report);
  if (options.format == PictureFormat::dot) return drawing::write_network(scene);
  const auto [figure, caption] =
      options.view == View::gantt ? drawing::draw_gantt(scene) : drawing::draw_network(scene);
  return drawing::picture_file(with_caption(figure, caption), options.format, caption.title);
}

/// For each activity the mode that the options' schedule gives it, if that is one of its own.
std::vector<std::optional<std::size_t>> scheduled_modes(const MultiModeInstance& instance,
                                                        const RenderOptions& options) {
  std::vector<std::optional<std::size_t>> modes(instance.base().size());
  for (std::size_t j = 0; j < modes.size(); ++j) {
    std::size_t mode = instance.mode_count(j);
    if (options.starts) mode = j < options.modes.size() ? options.modes[j] : 0;
    if (options.schedule && j < options.schedule->activities.size()) {
      mode = static_cast<std::size_t>(options.schedule->activities[j].mode.value_or(0)) - 1;
    }
    if (instance.mode_count(j) == 1) mode = 0;
    if (mode < instance.mode_count(j)) modes[j] = mode;
  }
  return modes;
}

/// With the lags that hold in these modes, and any others that the explanation speaks of.
Instance instance_in_modes(const MultiModeInstance& instance, const ModeChoice& choice,
                           const RenderOptions& options, std::vector<std::size_t>& lag_origins) {
  std::vector<bool> explained(instance.lags().size());
  const Explanation explanation = options.explanation.value_or(Explanation{});
  for (const Explanation::LagSide& side : explanation.lags) {
    if (side.lag < explained.size()) explained[side.lag] = true;
  }
  InstanceData data = instance.with_modes(choice).data();
  data.lags.clear();
  for (std::size_t k = 0; k < explained.size(); ++k) {
    Lag lag = instance.lags()[k];
    if (!explained[k] && !lag.holds_in(choice[lag.from], choice[lag.to])) continue;
    lag.from_mode = lag.to_mode = 0;
    data.lags.push_back(lag);
    lag_origins.push_back(k);
  }
  return Instance(std::move(data));
}

}  // namespace

std::string render(const Instance& instance, const RenderOptions& options) {
  std::optional<Report> report;
  if (options.starts) report = validate(instance, *options.starts);
  if (options.schedule) report = validate(instance, *options.schedule);
  return render_judged(instance, {}, options, report);
}

std::string render(const MultiModeInstance& instance, const RenderOptions& options) {
  if (instance.is_plain()) return render(instance.base(), options);
  drawing::DrawnModes modes{&instance, scheduled_modes(instance, options)};
  ModeChoice choice = choose_modes(instance, ModeRule::shortest);
  for (std::size_t j = 0; j < choice.size(); ++j) choice[j] = modes.chosen[j].value_or(choice[j]);
  std::optional<Report> report;
  if (options.starts) {
    report = validate(instance, *options.starts, options.modes.empty() ? choice : options.modes);
  }
  if (options.schedule) report = validate(instance, *options.schedule);
  const Instance drawn = instance_in_modes(instance, choice, options, modes.lag_origins);
  return render_judged(drawn, modes, options, report);
}

}  // namespace tauplus
