#include "generator/stages/shortfall.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "generator/stages/skyline.hpp"
#include "model/error.hpp"
#include "solver/solve.hpp"

namespace tauplus::generator {
namespace {

/// An activity that does not finish by `deadline` even when it runs alone.
const Activity* first_misfit(const std::vector<Resource>& resources,
                             const std::vector<Activity>& activities, Time deadline) {
  const Skyline free(resources);
  for (const Activity& activity : activities) {
    const auto start = free.first_fit(activity, 0);
    if (!start || *start + activity.duration > deadline) return &activity;
  }
  return nullptr;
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

void blame_profiles(const Base& base, const Recipe& recipe, const InstanceData& sample) {
  const Instance& plain = base.instance;
  if (const Activity* misfit = first_misfit(plain.resources(), plain.activities(), 2 * max_time)) {
    reject_base(fmt::format("activity {} needs more than the capacities offer", misfit->id));
  }
  const Activity* misfit = first_misfit(sample.resources, sample.activities, *sample.horizon);
  if (misfit == nullptr || !(recipe.capacity.varies() || recipe.requests.varies())) return;
  const bool by_requests = first_misfit(plain.resources(), {*misfit}, 2 * max_time) != nullptr;
  throw Error(fmt::format(
      "{}: activity {} (duration {}) fits nowhere before the horizon {}, even when it runs alone; "
      "{}",
      by_requests ? "requests.scale" : "capacity", misfit->id, misfit->duration, *sample.horizon,
      by_requests ? "its requests grow past the capacities"
                  : capacity_advice(recipe.capacity.common)));
}

/// The draws have failed whatever the solver says: it only decides the wording.
void blame_base(const Base& base) {
  if (!base.critical_path) reject_base("its lags contradict each other");
  if (!base.has_cycles) return;
  InstanceData data = base.instance.data();
  data.horizon.reset();
  SolveOptions options;
  options.schedules = 1'000;
  options.conflicts = 20'000;
  options.explain = false;
  if (solve(Instance(std::move(data)), options).solution.status == Status::infeasible) {
    reject_base("the solver proved it infeasible");
  }
}

}  // namespace

void report_shortfall(const Shortfall& shortfall, const Base& base, const Recipe& recipe,
                      const InstanceData& sample) {
  if (!shortfall.shortest) blame_base(base);
  if (base.critical_path > sample.horizon) {
    throw Error(fmt::format("horizon: found {}, but the critical path alone takes {}",
                            *sample.horizon, *base.critical_path));
  }
  if (shortfall.witnesses == 0) blame_profiles(base, recipe, sample);
  if (shortfall.witnesses == 0 && shortfall.too_long > 0 && recipe.horizon) {
    throw Error(fmt::format("horizon: found {}, but the shortest schedule in {} draws takes {}",
                            *recipe.horizon, shortfall.draws, *shortfall.shortest));
  }
  if (recipe.guarantee == Guarantee::infeasible) {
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
