#include "generator/stages/shortfall.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/stages/skyline.hpp"
#include "model/error.hpp"
#include "solver/solve.hpp"

namespace tauplus::generator {
namespace {

/// Whether the activity finishes by `end` in some mode, when it runs alone.
bool fits_alone(const Skyline& free, const Draft& draft, std::size_t j, Time end) {
  const auto fits = [&](const Mode& mode) {
    const auto start = free.first_fit({"", mode.duration, mode.requests}, 0);
    return start && *start + mode.duration <= end;
  };
  const Activity& activity = draft.data.activities[j];
  return fits({activity.duration, activity.requests}) ||
         (!draft.modes.empty() && std::any_of(draft.modes[j].begin(), draft.modes[j].end(), fits));
}

std::optional<std::size_t> first_misfit(const Draft& draft, Time end) {
  const Skyline free(draft.data.resources);
  for (std::size_t j = 0; j < draft.data.activities.size(); ++j) {
    if (!fits_alone(free, draft, j, end)) return j;
  }
  return std::nullopt;
}

[[noreturn]] void reject_base(std::string_view cause) {
  throw Error(fmt::format(
      "base.files: this base has no schedule: {}; leave it out, or set guarantee to none", cause));
}

std::string_view capacity_advice(const Shape& shape) {
  switch (shape.kind) {
    case Shape::Kind::steps:
      return "raise capacity.scale or capacity.length";
    case Shape::Kind::drops:
      return "lower capacity.probability, or raise capacity.factor";
    case Shape::Kind::calendar:
      return "raise capacity.slot, or the values in capacity.pattern";
    case Shape::Kind::ramp:
      return "raise capacity.from or capacity.to";
    default:
      return "give it longer spells of high capacity";
  }
}

void blame_profiles(const Base& base, const Recipe& recipe, const Draft& sample) {
  if (const auto j = first_misfit(base.draft(), 2 * max_time)) {
    reject_base(fmt::format("activity {} needs more than the capacities offer",
                            base.instance.activity(*j).id));
  }
  const auto j = first_misfit(sample, *sample.data.horizon);
  if (!j || !(recipe.capacity.varies() || recipe.requests.varies())) return;
  const Activity& misfit = sample.data.activities[*j];
  const bool by_requests =
      !fits_alone(Skyline(base.instance.resources()), sample, *j, 2 * max_time);
  throw Error(fmt::format(
      "{}: activity {} (duration {}) fits nowhere before the horizon {}, even when it runs alone; "
      "{}",
      by_requests ? "requests.scale" : "capacity", misfit.id, misfit.duration, *sample.data.horizon,
      by_requests ? "its requests grow past the capacities"
                  : capacity_advice(recipe.capacity.common)));
}

/// The draws have failed whatever the solver says: it only decides the wording.
void blame_base(const Base& base) {
  if (base.multi_mode) return;
  if (!base.critical_path) reject_base("its lags contradict each other");
  if (!base.has_cycles && !base.has_deadlines) return;
  InstanceData data = base.instance.data();
  data.horizon.reset();
  SolveOptions options;
  options.schedules = 1'000;
  options.conflicts = 2'000;
  options.explain = false;
  if (solve(Instance(std::move(data)), options).solution.status == Status::infeasible) {
    reject_base("the solver proved it infeasible");
  }
}

void blame_modes(const Shortfall& shortfall, const Recipe& recipe) {
  if (shortfall.over_budget + shortfall.modes_contradict < shortfall.draws) return;
  const bool varies = recipe.capacity.varies() || recipe.requests.varies();
  throw Error(
      fmt::format("{}: found no modes that {}; {}{}, or set guarantee to none",
                  recipe.scratch ? "base" : "base.files",
                  shortfall.modes_contradict > 0 ? "keep within the budgets and let the lags agree"
                                                 : "fit the capacities and keep within the budgets",
                  recipe.scratch ? "raise the strength of the budgets" : "leave this base out",
                  varies ? ", vary the profiles less" : ""));
}

}  // namespace

void report_shortfall(const Shortfall& shortfall, const Base& base, const Recipe& recipe,
                      const Draft& sample) {
  if (!shortfall.shortest) blame_base(base);
  if (base.critical_path > sample.data.horizon) {
    throw Error(fmt::format("horizon: found {}, but the critical path alone takes {}",
                            *sample.data.horizon, *base.critical_path));
  }
  if (shortfall.witnesses == 0) blame_profiles(base, recipe, sample);
  if (base.multi_mode) blame_modes(shortfall, recipe);
  if (shortfall.witnesses == 0 && shortfall.too_long > 0 && recipe.horizon) {
    throw Error(fmt::format("horizon: found {}, but the shortest schedule in {} draws takes {}",
                            *recipe.horizon, shortfall.draws, *shortfall.shortest));
  }
  if (shortfall.witnesses == 0 && shortfall.too_long > 0 && recipe.keep_horizon) {
    throw Error(
        fmt::format("base.keep_horizon: the base's horizon is {}, but the shortest schedule in {} "
                    "draws takes {}",
                    *sample.data.horizon, shortfall.draws, *shortfall.shortest));
  }
  if (recipe.guarantee == Guarantee::infeasible && shortfall.witnesses > 0) {
    throw Error(fmt::format(
        "guarantee: infeasible found no place for its conflict in {} draws; it needs a resource, "
        "{} activities (infeasible.core) that may run side by side after another one, and "
        "capacity to run them back to back",
        shortfall.draws, recipe.core));
  }
  if (recipe.guarantee == Guarantee::optimum && shortfall.witnesses > 0) {
    throw Error(fmt::format(
        "guarantee: optimum needs a resource, and a schedule that is longer than the critical "
        "path and ends with an activity that takes time; {} draws gave none",
        shortfall.draws));
  }
  std::string_view setting = "base.files";
  std::string_view advice = "leave this base out";
  if (recipe.capacity.varies()) {
    setting = recipe.horizon ? "capacity and horizon" : "capacity";
    advice = capacity_advice(recipe.capacity.common);
  } else if (recipe.horizon) {
    setting = "horizon";
    advice = "raise it";
  }
  throw Error(fmt::format("{}: found no schedule in {} draws; {}, or set guarantee to none",
                          setting, shortfall.draws, advice));
}

}  // namespace tauplus::generator
