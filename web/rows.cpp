#include <fmt/format.h>

#include "web/operations.hpp"
#include "workflows/draw.hpp"
#include "workflows/input.hpp"
#include "workflows/repair.hpp"

namespace tauplus::web {
namespace {

/// A quarter of what WebAssembly can address, since growing tables leave gaps behind.
constexpr std::size_t page_memory_mb = 1024;

LoadedInstance row_instance(const Json& request, Warnings& warnings) {
  return load_instance(checked_row(request).instance_file,
                       check_options(request.at("check")).reading, warnings);
}

SolveRequest solve_request(const Json& request, const LoadedInstance& loaded) {
  const double seconds = request.at("time_limit");
  SolveRequest solving{.options = {.time_limit = seconds, .memory_limit_mb = page_memory_mb},
                       .mode_rule = check_options(request.at("check")).mode_rule,
                       .file = loaded.file,
                       .doubts = loaded.doubts};
  solving.options.on_progress = [seconds](const SolveProgress& now) {
    report_progress(
        fmt::format("makespan {}, lower bound {}",
                    now.makespan ? std::to_string(*now.makespan) : "none yet", now.lower_bound),
        now.seconds / seconds);
  };
  return solving;
}

Json solution_answer(const MultiModeInstance& instance, const Solution& solution,
                     const std::string& text) {
  Json answer{{"text", text},
              {"status", to_string(solution.status)},
              {"json", schedule_file_text("schedule.json", instance, solution)}};
  if (solution.starts) answer["csv"] = schedule_file_text("schedule.csv", instance, solution);
  return answer;
}

}  // namespace

Json draw_row(const Json& request, Warnings& warnings) {
  const LoadedInstance loaded = row_instance(request, warnings);
  DrawRequest drawing{.file = loaded.file};
  drawing.options.view = parse_view(request.at("view").get<std::string>());
  drawing.options.format = parse_picture_format(request.at("format").get<std::string>());
  if (request.contains("schedule")) {
    drawing.schedule = Source{"schedule.json", request.at("schedule")};
  } else if (request.contains("time_limit")) {
    drawing.explain = solve_request(request, loaded);
  } else if (const StatedSchedule& stated = checked_row(request).stated; stated.has_starts()) {
    drawing.options.schedule = stated;
  }
  return {{"picture", draw(loaded.instance, std::move(drawing), warnings)}};
}

Json repair_row(const Json& request, Warnings& warnings) {
  const LoadedInstance loaded = row_instance(request, warnings);
  const RepairRequest repairing{
      .options = {.time_limit = request.at("time_limit"), .memory_limit_mb = page_memory_mb}};
  const Repaired repaired =
      repair_checked(loaded.instance, checked_row(request), repairing, warnings, loaded.doubts);
  return solution_answer(loaded.instance, repaired.solution,
                         repair_text(loaded.instance, repaired));
}

Json solve_row(const Json& request, Warnings& warnings) {
  const LoadedInstance loaded = row_instance(request, warnings);
  const Solved solved = solve_instance(loaded.instance, solve_request(request, loaded), warnings);
  return solution_answer(loaded.instance, solved.solution,
                         solve_summary(loaded.instance.base().name(), solved));
}

}  // namespace tauplus::web
