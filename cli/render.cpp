#include "formats/drawing/render.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "solver/solve.hpp"
#include "validator/validator.hpp"

namespace tauplus::cli {
namespace {

struct RenderFlags {
  std::string instance, output, schedule, format;
  std::optional<ModeRule> mode_rule;
  std::string view = "network";
  bool explain = false;
  double time_limit = SolveOptions::default_time_limit;
  ScheduleOptions reading;
  RenderOptions options;
};

PictureFormat picture_format(const RenderFlags& flags) {
  if (!flags.format.empty()) return parse_picture_format(flags.format);
  if (flags.output == "-") return PictureFormat::svg;
  return parse_picture_format(std::filesystem::path(flags.output).extension().string());
}

std::optional<Explanation> find_explanation(const Instance& instance, double time_limit) {
  const Solution solution = solve(instance, {.time_limit = time_limit}).solution;
  if (solution.status == Status::infeasible) return solution.explanation.value_or(Explanation{});
  warn(solution.starts ? "nothing to explain: the instance has a schedule"
                       : "nothing to explain: neither a schedule nor a proof that there is none "
                         "was found; try a longer --time-limit");
  return std::nullopt;
}

/// Keeps the modes only where a schedule will choose among them.
MultiModeInstance instance_to_draw(const RenderFlags& flags) {
  if (flags.mode_rule || flags.explain) {
    return MultiModeInstance(load_instance(flags.instance, flags.mode_rule));
  }
  Warnings warnings;
  MultiModeInstance instance = read_any_instance(load_source(flags.instance), warnings);
  warn_all(warnings);
  if (!instance.has_choices() || !flags.schedule.empty()) return instance;
  warn("the activities have several modes; drawing the shortest (see --modes)");
  return MultiModeInstance(instance.with_modes(choose_modes(instance, ModeRule::shortest)));
}

StatedSchedule schedule_to_draw(const RenderFlags& flags, const MultiModeInstance& instance) {
  const Source source = load_source(flags.schedule);
  StatedSchedule stated = read_schedule(source, instance.base(), flags.reading);
  if (!stated.has_starts()) {
    throw Error(source.name, 0, "the file has no starts; --explain shows why there is no schedule");
  }
  const Report report = validate(instance, stated);
  if (!report.valid()) {
    warn(fmt::format("the schedule is invalid: {}", describe(report.violations.front())));
  }
  return stated;
}

Exit run_render(RenderFlags flags) {
  RenderOptions& options = flags.options;
  options.view = parse_view(flags.view);
  options.format = picture_format(flags);
  const MultiModeInstance instance = instance_to_draw(flags);
  if (!flags.schedule.empty()) options.schedule = schedule_to_draw(flags, instance);
  if (flags.explain) options.explanation = find_explanation(instance.base(), flags.time_limit);
  write_file(flags.output, render(instance, options));
  return Exit::done;
}

Action define_render(CLI::App& app) {
  const auto flags = std::make_shared<RenderFlags>();
  RenderOptions& options = flags->options;
  app.add_option("instance", flags->instance, "An instance in any format")->required();
  app.add_option("-o,--output", flags->output,
                 "A .dot, .svg, .png or .pdf file, or - for standard output")
      ->required();
  app.add_option("--format", flags->format, "dot, svg, png or pdf, whatever the extension");
  app.add_option("--view", flags->view, "network or gantt")->capture_default_str();
  app.add_option("--schedule", flags->schedule, "Show this schedule, with whatever it breaks");
  auto* const explain =
      app.add_flag("--explain", flags->explain, "Solve, and highlight why there is no schedule");
  app.add_option("--time-limit", flags->time_limit, "Seconds for --explain")
      ->capture_default_str()
      ->check(CLI::Range(0.001, 1e9).description(""))
      ->needs(explain);
  app.add_flag("--hide-dummies", options.hide_dummies, "Leave out the source and the sink");
  app.add_flag("--hide-redundant", options.hide_redundant, "Leave out arcs that other lags imply");
  app.add_flag("--hide-text", options.hide_text,
               "Leave out the heading and the sentences, for a paper's own caption");
  auto* const around = app.add_option("--around", options.around,
                                      "Only the neighbourhood of the activity with this id");
  app.add_option("--radius", options.radius, "How many lags away the neighbourhood reaches")
      ->capture_default_str()
      ->check(CLI::Range(0, 1'000'000'000).description(""))
      ->needs(around);
  add_mode_rule_flag(app, flags->mode_rule);
  add_schedule_flags(app, flags->reading);
  app.footer(
      "Examples:\n"
      "  tauplus render samples/example.yaml -o network.svg\n"
      "  tauplus render samples/example.yaml -o chart.png --view gantt \\\n"
      "    --schedule samples/example.schedule.csv");
  return [flags] { return run_render(*flags); };
}

const Command render_command{"render", "Draw the network, or a schedule's Gantt chart",
                             define_render};

}  // namespace
}  // namespace tauplus::cli
