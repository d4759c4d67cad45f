#include "generator/settings/recipe.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/settings/settings.hpp"
#include "model/option.hpp"

namespace tauplus::generator {
namespace {

/// Typed access to the keys under one prefix.
struct SectionReader {
  const Value* find(const char* key) const { return settings.find(prefix + key); }

  std::optional<double> number(const char* key) const {
    const Value* value = find(key);
    if (value == nullptr || value->numbers.empty()) return std::nullopt;
    return value->numbers[0];
  }

  std::optional<std::int64_t> integer(const char* key) const {
    if (!number(key)) return std::nullopt;
    return find(key)->integer;
  }

  bool flag(const char* key) const { return find(key) != nullptr && find(key)->integer != 0; }

  template <typename Number>
  std::optional<Range<Number>> range(const char* key) const {
    if (find(key) == nullptr) return std::nullopt;
    const std::vector<double>& ends = find(key)->numbers;
    if (ends.empty()) return std::nullopt;
    if (ends[0] > ends[1]) {
      settings.fail(prefix + key,
                    fmt::format("found min {} and max {}, expected min <= max", ends[0], ends[1]));
    }
    return Range<Number>{static_cast<Number>(ends[0]), static_cast<Number>(ends[1])};
  }

  /// `words` lists the enumerators in order.
  template <typename Enum>
  Enum choice(const char* key, std::initializer_list<std::string_view> words) const {
    return static_cast<Enum>(std::find(words.begin(), words.end(), find(key)->yaml) -
                             words.begin());
  }

  const Settings& settings;
  std::string prefix;
};

std::vector<IndicatorTarget> read_targets(const Settings& settings) {
  const SectionReader keys{settings, "base.network.targets."};
  std::vector<IndicatorTarget> targets;
  for (const char* key : {"os", "nc", "cnc", "i2", "i3", "i4", "i5", "i6"}) {
    if (const auto range = keys.range<double>(key)) targets.push_back({key, *range});
  }
  return targets;
}

NetworkRecipe read_network(const Settings& settings) {
  const SectionReader keys{settings, "base.network."};
  NetworkRecipe network{static_cast<std::size_t>(*keys.integer("activities"))};
  if (const auto strength = keys.number("order_strength")) {
    network.value = *strength;
  } else if (const auto complexity = keys.number("complexity")) {
    network.target = NetworkRecipe::Target::complexity;
    network.value = *complexity;
  } else if (const auto serial = keys.number("serial_parallel")) {
    network.target = NetworkRecipe::Target::serial_parallel;
    network.value = *serial;
  } else if (settings.has_any("base.network.targets")) {
    network.target = NetworkRecipe::Target::several;
    network.targets = read_targets(settings);
    network.tolerance = *keys.number("tolerance");
  } else {
    settings.fail("base.network",
                  "expected one of order_strength, complexity, serial_parallel, targets");
  }
  network.starts = keys.range<std::int64_t>("starts");
  network.finishes = keys.range<std::int64_t>("finishes");
  network.max_predecessors = keys.integer("max_predecessors");
  network.max_successors = keys.integer("max_successors");
  network.distinct = keys.flag("distinct");
  if (keys.find("method") != nullptr) {
    network.method = keys.choice<Method>("method", {"", "progen", "rangen", "progen_max"});
  }
  return network;
}

StartLagRecipe read_start_lags(const Settings& settings) {
  const SectionReader keys{settings, "base.network."};
  return {*keys.number("redundancy"),
          *keys.number("lag_deviation"),
          {keys.range<std::size_t>("cycles.count"), keys.range<std::size_t>("cycles.size"),
           *keys.range<double>("cycles.share"), *keys.number("cycles.density"),
           *keys.number("cycles.tightness"), *keys.number("cycles.slack")}};
}

BudgetRecipe read_budgets(const Settings& settings, Method method) {
  const SectionReader keys{settings, "base.budgets."};
  return {static_cast<std::size_t>(keys.integer("count").value_or(0)), *keys.number("factor"),
          *keys.range<Amount>("consumption"), *keys.number("strength"),
          method == Method::rangen || settings.find("guarantee")->yaml != "none"};
}

ScratchRecipe read_scratch(const Settings& settings) {
  const SectionReader keys{settings, "base."};
  ScratchRecipe scratch{read_network(settings)};
  scratch.durations = *keys.range<Time>("durations");
  scratch.resources = *keys.integer("resources.count");
  scratch.factor = *keys.number("resources.factor");
  scratch.request = *keys.range<Amount>("resources.request");
  scratch.strength = keys.number("resources.strength").value_or(0);
  scratch.constrainedness = keys.number("resources.constrainedness");
  scratch.start_lags = read_start_lags(settings);
  scratch.modes = keys.range<std::size_t>("mode_count").value_or(scratch.modes);
  scratch.budgets = read_budgets(settings, scratch.network.method);
  return scratch;
}

Shape read_shape(const SectionReader& keys) {
  Shape shape;
  shape.kind = keys.choice<Shape::Kind>(
      "shape", {"none", "steps", "drops", "calendar", "ramp", "front", "back", "bell"});
  shape.length = *keys.range<Time>("length");
  shape.scale = *keys.range<double>("scale");
  shape.probability = *keys.number("probability");
  shape.factor = *keys.number("factor");
  shape.together = keys.flag("together");
  if (keys.prefix.starts_with("requests")) {
    shape.keep_work = keys.flag("keep_work");
    return shape;
  }
  shape.pattern = keys.find("pattern")->numbers;
  shape.slot = *keys.integer("slot");
  for (const double slot : keys.find("holidays")->numbers) {
    shape.holidays.push_back(static_cast<Time>(slot));
  }
  std::sort(shape.holidays.begin(), shape.holidays.end());
  shape.holiday_scale = *keys.number("holiday_scale");
  shape.from = *keys.number("from");
  shape.to = *keys.number("to");
  shape.periods = keys.integer("periods");
  return shape;
}

Variation read_variation(const Settings& settings, const std::string& section) {
  Variation variation{read_shape({settings, section + "."})};
  for (const std::string& name : settings.named_resources(section)) {
    variation.by_resource[name] =
        read_shape({settings, fmt::format("{}.resources.{}.", section, name)});
  }
  return variation;
}

LagRecipe read_lags(const Settings& settings) {
  const SectionReader keys{settings, "lags."};
  LagRecipe lags;
  lags.after_share = keys.number("after.share").value_or(0);
  lags.after_length = *keys.range<Time>("after.length");
  if (const auto share = keys.number("within.share")) {
    lags.within_share = *share;
    lags.indirect_share = *keys.number("within.indirect");
  }
  lags.slack = *keys.range<Time>("within.slack");
  lags.otherwise =
      keys.choice<LagRecipe::Otherwise>("within.otherwise", {"widen", "shift", "skip"});
  lags.type_shares = {keys.number("types.ss").value_or(0), keys.number("types.ff").value_or(0),
                      keys.number("types.sf").value_or(0)};
  const double typed = lags.type_shares[0] + lags.type_shares[1] + lags.type_shares[2];
  if (typed > 1 + 1e-9) {
    settings.fail("lags.types",
                  fmt::format("the shares add up to {:.6g}, expected at most 1", typed));
  }
  return lags;
}

WindowRecipe read_windows(const Settings& settings) {
  const SectionReader keys{settings, "windows."};
  return {keys.number("release.share").value_or(0), *keys.range<Time>("release.delay"),
          keys.number("deadline.share").value_or(0), *keys.range<Time>("deadline.slack")};
}

}  // namespace

const Shape& Variation::of(const std::string& resource) const {
  const auto own = by_resource.find(resource);
  return own == by_resource.end() ? common : own->second;
}

bool Variation::varies() const {
  return common.kind != Shape::Kind::none ||
         std::any_of(by_resource.begin(), by_resource.end(),
                     [](const auto& entry) { return entry.second.kind != Shape::Kind::none; });
}

Recipe read_recipe(const Settings& settings) {
  const SectionReader keys{settings, ""};
  Recipe recipe;
  if (keys.integer("base.network.activities")) {
    recipe.scratch = read_scratch(settings);
  } else if (keys.find("base.files") == nullptr) {
    settings.fail("base",
                  "expected base.files (or " + spell({"base"}) + "), or base.network.activities");
  }
  recipe.seed = *keys.integer("seed");
  recipe.sample = keys.integer("base.sample");
  recipe.allow_fewer = keys.flag("base.allow_fewer");
  recipe.replicates = *keys.integer("replicates");
  recipe.horizon = keys.integer("horizon");
  recipe.keep_horizon = keys.flag("base.keep_horizon");
  recipe.capacity = read_variation(settings, "capacity");
  recipe.requests = read_variation(settings, "requests");
  recipe.lags = read_lags(settings);
  recipe.windows = read_windows(settings);
  recipe.guarantee = keys.choice<Guarantee>(
      "guarantee", {"feasible", "optimum", "hidden_optimum", "infeasible", "none"});
  recipe.load = keys.number("hidden_optimum.load");
  recipe.core = *keys.integer("infeasible.core");
  recipe.solve = {keys.integer("solve.schedules"), keys.integer("solve.conflicts"),
                  keys.integer("solve.drop_proved_within")};
  return recipe;
}

}  // namespace tauplus::generator
