#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "workflows/draw.hpp"
#include "workflows/input.hpp"
#include "workflows/output.hpp"

namespace tauplus::cli {
namespace {

struct RenderFlags {
  std::string instance, output, schedule, format, width, height;
  std::string view = "network", rows = "auto", lags = "auto";
  bool explain = false;
  double time_limit = SolveOptions::default_time_limit;
  DrawRequest request;
};

PictureFormat picture_format(const RenderFlags& flags) {
  if (!flags.format.empty()) return parse_picture_format(flags.format);
  if (flags.output == "-") return PictureFormat::svg;
  return parse_picture_format(format_extension(flags.output));
}

Exit run_render(const RenderFlags& flags) {
  DrawRequest request = flags.request;
  request.options.view = parse_view(flags.view);
  request.options.format = picture_format(flags);
  request.options.rows = parse_gantt_rows(flags.rows);
  request.options.lags = parse_shown_lags(flags.lags);
  if (!flags.width.empty()) request.options.width = parse_length(flags.width);
  if (!flags.height.empty()) request.options.height = parse_length(flags.height);
  require_writable(flags.output, {flags.instance, flags.schedule});
  PrintedWarnings warnings;
  const LoadedInstance loaded =
      load_instance(flags.instance, request.reading.reading, warnings.list);
  warnings.print();
  request.file = loaded.file;
  if (!flags.schedule.empty()) request.schedule = load_source(flags.schedule);
  if (flags.explain) {
    request.explain =
        SolveRequest{.options = {.time_limit = flags.time_limit}, .doubts = loaded.doubts};
  }
  write_output(flags.output, draw(loaded.instance, std::move(request), warnings.list));
  return Exit::done;
}

Action define_render(CLI::App& app) {
  const auto flags = std::make_shared<RenderFlags>();
  RenderOptions& options = flags->request.options;
  app.add_option("instance", flags->instance, "An instance in any format")->required();
  app.add_option("-o,--output", flags->output,
                 "An .svg, .png, .pdf, .dot or interactive .html file, or - for standard output")
      ->required();
  app.add_option("--format", flags->format, "svg, png, pdf, dot or html, whatever the extension");
  app.add_option("--view", flags->view, "network or gantt")->capture_default_str();
  app.add_option("--schedule", flags->schedule, "Show this schedule, with whatever it breaks");
  app.add_option("--from", options.from, "The time at which the Gantt chart begins");
  app.add_option("--to", options.to, "The time at which the Gantt chart ends");
  app.add_option("--width", flags->width, "Pixels, or a length such as 17cm, 85mm, 6in or 345pt");
  app.add_option("--height", flags->height, "Likewise; by default it follows from the content");
  app.add_option("--rows", flags->rows,
                 "Of the Gantt chart: auto, each (one per activity) or packed")
      ->capture_default_str();
  app.add_option("--lags", flags->lags, "Which lags to draw: auto, all or tight")
      ->capture_default_str();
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
  add_mode_rule_flag(app, flags->request.mode_rule);
  add_reading_flags(app, flags->request.reading);
  app.footer(
      "Examples:\n"
      "  tauplus render samples/example.yaml -o network.svg\n"
      "  tauplus render samples/example.yaml -o page.html --schedule samples/example.broken.csv\n"
      "  tauplus render samples/example.yaml -o chart.png --view gantt \\\n"
      "    --schedule samples/example.schedule.csv");
  return [flags] { return run_render(*flags); };
}

const Command render_command{"render", "Draw the network, or a schedule's Gantt chart",
                             define_render};

}  // namespace
}  // namespace tauplus::cli
