#include "workflows/repair.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <utility>

#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/input.hpp"
#include "workflows/output.hpp"
#include "workflows/solve.hpp"
#include "workflows/stated_modes.hpp"

namespace tauplus {
namespace {

/// When the stated modes have no schedule, the search for others gets this share of what is left.
constexpr double mode_search_share = 0.5;

/// None if a mode is unstated or does not exist, or a budget is broken.
std::optional<ModeChoice> usable_modes(const MultiModeInstance& instance,
                                       const StatedSchedule& stated) {
  if (!states_all_modes(instance, stated)) return std::nullopt;
  ModeChoice choice = stated_modes(instance, stated);
  choice.resize(instance.base().size());
  const std::vector<Amount> used = instance.consumption(choice);
  for (std::size_t b = 0; b < used.size(); ++b) {
    if (used[b] > instance.budgets()[b].limit) return std::nullopt;
  }
  return choice;
}

/// Dummies that the file leaves out are free to go anywhere.
std::vector<std::optional<Time>> starts_in_file(const Instance& instance, StatedSchedule stated) {
  stated.omitted_source = stated.omitted_sink = std::nullopt;
  return stated_starts(instance, stated);
}

/// Gives activities their stated modes back, for as long as `solution` stays valid.
void restore_modes(const MultiModeInstance& instance, const StatedSchedule& stated,
                   Solution& solution) {
  for (std::size_t j = 0; j < solution.modes.size(); ++j) {
    const auto mode = static_cast<std::uint64_t>(stated.activities[j].mode.value_or(0) - 1);
    if (mode >= instance.mode_count(j) || mode == solution.modes[j]) continue;
    const std::size_t chosen = std::exchange(solution.modes[j], mode);
    if (!validate(instance, solution.starts.value(), solution.modes).valid())
      solution.modes[j] = chosen;
  }
}

Repaired repair_in_modes(const MultiModeInstance& instance, const StatedSchedule& stated,
                         const ModeChoice& modes, const RepairOptions& options) {
  const Instance fixed = instance.with_modes(modes);
  const std::vector<std::optional<Time>> before = starts_in_file(fixed, stated);
  RepairResult result = repair(fixed, before, options);
  Repaired repaired{
      .solution = std::move(result.solution), .fewest = result.fewest, .least = result.least};
  if (!repaired.solution.starts) return repaired;
  if (instance.has_choices()) repaired.solution.modes = modes;
  repaired.makespan = checked_makespan(instance, repaired.solution);
  for (std::size_t j = 0; j < before.size(); ++j) {
    Move move{j, before[j], (*repaired.solution.starts)[j]};
    const auto mode = static_cast<std::int64_t>(modes[j]) + 1;
    if (instance.mode_count(j) > 1 && stated.activities[j].mode != mode) {
      move.from_mode = stated.activities[j].mode;
      move.to_mode = mode;
      repaired.fewest = repaired.least = false;
    }
    if (move.from && move.from != move.to) {
      ++repaired.moved;
      repaired.shift += std::abs(move.to - *move.from);
    }
    const bool omitted = j == stated.omitted_source || j == stated.omitted_sink;
    if (!omitted && (move.from != move.to || move.to_mode)) repaired.moves.push_back(move);
  }
  return repaired;
}

}  // namespace

Repaired repair_schedule(const MultiModeInstance& instance, const Source& schedule,
                         const RepairRequest& request, Warnings& warnings, const Warnings& doubts) {
  return repair_checked(instance, check_schedule(instance, schedule, request.check), request,
                        warnings, doubts);
}

Repaired repair_checked(const MultiModeInstance& instance, const Verdict& verdict,
                        const RepairRequest& request, Warnings& warnings, const Warnings& doubts) {
  const auto begin = std::chrono::steady_clock::now();
  const StatedSchedule& stated = verdict.stated;
  if (!stated.has_starts()) throw Error(verdict.schedule, 0, "the file has no starts to repair");
  warnings.insert(warnings.end(), verdict.warnings.begin(), verdict.warnings.end());
  for (const std::string& hint : verdict.hints) warnings.push_back(verdict.schedule + ": " + hint);
  for (const Violation& violation : verdict.report.violations) {
    if (violation.kind == Violation::Kind::unknown ||
        violation.kind == Violation::Kind::duplicate) {
      warnings.push_back(fmt::format("{}: {}; the extra entry is left out", verdict.schedule,
                                     describe(violation)));
    }
  }
  Repaired repaired;
  const std::optional<ModeChoice> modes = usable_modes(instance, stated);
  if (modes) repaired = repair_in_modes(instance, stated, *modes, request.options);
  if (modes && repaired.solution.status != Status::infeasible) return repaired;

  RepairOptions options = request.options;
  const auto time_left = [&] {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - begin;
    return std::max(request.options.time_limit - spent.count(), request.options.time_limit / 10);
  };
  if (!modes || instance.has_choices()) {
    SolveRequest search{{.time_limit = time_left() * mode_search_share,
                         .seed = options.seed,
                         .stop = options.stop}};
    repaired = {solve_instance(instance, search, warnings).solution};
  }
  require_certain_infeasibility(repaired.solution, instance.base().name(), doubts);
  if (!repaired.solution.starts) return repaired;
  restore_modes(instance, stated, repaired.solution);
  options.time_limit = time_left();
  return repair_in_modes(instance, stated, repaired.solution.modes, options);
}

RepairedFile repair_files(const std::filesystem::path& instance,
                          const std::filesystem::path& schedule,
                          const std::filesystem::path& output, const RepairRequest& request,
                          Warnings& warnings) {
  require_writable(output, {instance, schedule});
  require_schedule_name(output);
  LoadedInstance loaded = load_instance(instance, request.reading, warnings);
  Repaired repaired =
      repair_schedule(loaded.instance, load_source(schedule), request, warnings, loaded.doubts);
  if (!output.empty() && repaired.solution.starts) {
    write_output(output, schedule_file_text(output, loaded.instance, repaired.solution));
  }
  return {std::move(loaded.instance), std::move(repaired)};
}

}  // namespace tauplus
