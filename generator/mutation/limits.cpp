#include "generator/mutation/limits.hpp"

#include <algorithm>
#include <limits>

#include "generator/stages/base.hpp"
#include "model/indicators.hpp"

namespace tauplus::generator {
namespace {

template <typename Number>
constexpr Range<Number> empty_range{std::numeric_limits<Number>::max(),
                                    std::numeric_limits<Number>::min()};

template <typename Number>
void take_in(Range<Number>& range, Number value) {
  range = {std::min(range.min, value), std::max(range.max, value)};
}

void take_in_profile(Range<Amount>& range, const Profile& profile) {
  for (const Profile::Step& step : profile.steps()) {
    if (step.value > 0) take_in(range, step.value);
  }
}

bool has_no_pattern(const Shape& shape) {
  return shape.kind == Shape::Kind::none || (shape.kind == Shape::Kind::steps && !shape.together);
}

void observe_activities(MutationLimits& limits, const MultiModeInstance& instance) {
  limits.durations = empty_range<Time>;
  limits.consumption = empty_range<Amount>;
  for (const std::size_t j : limits.real) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      const Mode mode = instance.mode(j, m);
      if (mode.duration > 0) take_in(limits.durations, mode.duration);
      for (const Request& request : mode.requests) {
        take_in_profile(limits.resources[request.resource].request, request.amount);
      }
      for (const Amount used : mode.consumption) take_in_profile(limits.consumption, used);
    }
  }
}

void observe_lags(MutationLimits& limits, const MultiModeInstance& instance) {
  limits.after = limits.negative_after = limits.slack = empty_range<Time>;
  bool any = false, any_finish_start = false;
  for (const Lag& lag : instance.lags()) {
    const bool finish_start = lag.type == LagType::finish_start;
    if (lag.after >= 0 && !limits.is_real[lag.from] && limits.is_real[lag.to]) {
      limits.source = limits.source.value_or(lag.from);
    }
    if (lag.after >= 0 && limits.is_real[lag.from] && !limits.is_real[lag.to]) limits.sink = lag.to;
    if (!limits.is_inner(lag)) continue;
    any = true;
    any_finish_start = any_finish_start || finish_start;
    if (finish_start && lag.after >= 0 && lag.from > lag.to) limits.is_sorted = false;
    if (lag.after != 0) take_in(lag.after > 0 ? limits.after : limits.negative_after, lag.after);
    if (lag.within) take_in(limits.slack, *lag.within - lag.after);
  }
  limits.takes_plain_arcs = !any || any_finish_start;
}

void take_stated_ranges(MutationLimits& limits, const Instance& instance, const Recipe& recipe) {
  if (recipe.lags.after_share > 0) limits.after = recipe.lags.after_length;
  if (recipe.lags.within_share > 0) limits.slack = recipe.lags.slack;
  if (!recipe.scratch) return;
  limits.network = recipe.scratch->network;
  limits.durations = recipe.scratch->durations;
  limits.consumption = recipe.scratch->budgets.consumption;
  for (std::size_t r = 0; r < limits.resources.size(); ++r) {
    if (recipe.requests.of(instance.resources()[r].name).kind == Shape::Kind::none) {
      limits.resources[r].request = recipe.scratch->request;
    }
  }
}

/// `degrees` counts each real activity's arcs on one side, and the ends are those with none.
bool keeps_degrees(const std::vector<std::int64_t>& degrees, std::optional<std::int64_t> most,
                   std::optional<Range<std::int64_t>> ends, std::int64_t dummies) {
  const std::int64_t count = std::ranges::count(degrees, 0) - dummies;
  return (!most || std::ranges::max(degrees) <= *most) &&
         (!ends || (count >= ends->min && count <= ends->max));
}

}  // namespace

MutationLimits::MutationLimits(const MultiModeInstance& ancestor, const Recipe& recipe,
                               const EvolutionRecipe& evolution) {
  const Base base(ancestor);
  is_real = base.is_real;
  for (std::size_t j = 0; j < is_real.size(); ++j) {
    if (is_real[j]) real.push_back(j);
  }
  reach = std::min(base.serial_length, base.instance.horizon().value_or(max_time));
  for (const Resource& resource : base.instance.resources()) {
    resources.push_back({empty_range<Amount>, empty_range<Amount>,
                         has_no_pattern(recipe.requests.of(resource.name)),
                         has_no_pattern(recipe.capacity.of(resource.name))});
    take_in_profile(resources.back().capacity, resource.capacity);
  }
  free_resource_use = std::ranges::any_of(evolution.axes, [](const AxisRecipe& axis) {
    return axis.indicator == "rf" || axis.indicator == "ru";
  });
  observe_activities(*this, ancestor);
  observe_lags(*this, ancestor);
  take_stated_ranges(*this, base.instance, recipe);
}

bool MutationLimits::admits(const MultiModeInstance& instance) const {
  if (!network) return true;
  std::vector<std::int64_t> in(is_real.size()), out(is_real.size());
  for (const Lag& lag : instance.lags()) {
    if (!is_inner(lag) || lag.from > lag.to) continue;
    ++in[lag.to];
    ++out[lag.from];
  }
  const std::int64_t dummies = std::ssize(is_real) - std::ssize(real);
  if (!keeps_degrees(in, network->max_predecessors, network->starts, dummies) ||
      !keeps_degrees(out, network->max_successors, network->finishes, dummies)) {
    return false;
  }
  if (network->targets.empty()) return true;
  const std::vector<Indicator> measured = indicators(instance);
  return std::ranges::all_of(network->targets, [&](const IndicatorTarget& target) {
    const double margin = target.range.min == target.range.max ? network->tolerance : 0;
    const std::optional<double> value = indicator(measured, target.key);
    return value >= target.range.min - margin && value <= target.range.max + margin;
  });
}

}  // namespace tauplus::generator
