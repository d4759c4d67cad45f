#include "generator/stages/profiles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/text/escape.hpp"
#include "formats/text/suggest.hpp"
#include "generator/stages/seeds.hpp"
#include "generator/stages/variation.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// An automatic horizon grows between draws, but not past this.
constexpr Time longest_grown_horizon = 2'000'000;

void check_named_resources(const char* section, const Variation& variation, const Instance& base) {
  for (const auto& entry : variation.by_resource) {
    std::vector<std::string> names;
    for (const Resource& resource : base.resources()) names.push_back(resource.name);
    if (std::count(names.begin(), names.end(), entry.first) > 0) continue;
    const auto near = closest_word(entry.first, names);
    throw Error(fmt::format("{}.resources: the base has no resource {}{}", section,
                            excerpt(entry.first), near ? "; did you mean '" + *near + "'?" : ""));
  }
}

Time draw_horizon(const Base& base, const Recipe& recipe, std::size_t doublings) {
  if (recipe.horizon) return *recipe.horizon;
  if (recipe.keep_horizon) {
    return base.instance.horizon().value_or(std::clamp<Time>(base.serial_length, 1, max_time));
  }
  const LagRecipe& lags = recipe.lags;
  const bool changes =
      recipe.capacity.varies() || recipe.requests.varies() ||
      lags.after_share + lags.within_share + lags.indirect_share > 0 ||
      recipe.windows.release_share > 0 ||
      (recipe.guarantee != Guarantee::feasible && recipe.guarantee != Guarantee::none);
  const std::optional<Time> own = base.instance.horizon();
  if (own && !changes && doublings == 0) return *own;

  const auto afters = static_cast<Time>(
      std::min(share_of(lags.after_share, base.arcs.size()), base.instance.size()));
  const Time delay = recipe.windows.release_share > 0 ? recipe.windows.release_delay.max : 0;
  const Time serial =
      std::min(max_time, base.serial_length + afters * lags.after_length.max + delay);
  Time room = std::max<Time>(1, 2 * serial);
  for (const Resource& resource : base.instance.resources()) {
    room = std::max(room, resource.capacity.steps().back().from + serial);
  }
  const Time grown = std::min(room << doublings, longest_grown_horizon);
  return std::min(max_time, std::max(room, grown));
}

bool can_ease_shape(const Shape& shape) {
  if (shape.kind == Shape::Kind::drops) return shape.factor < 1 && shape.probability > 0;
  return shape.kind == Shape::Kind::steps && shape.scale.min < std::min(1.0, shape.scale.max);
}

Variation eased(Variation capacity, double easing) {
  const auto ease = [&](Shape& shape) {
    if (!can_ease_shape(shape)) return;
    shape.scale.min += easing * (std::min(1.0, shape.scale.max) - shape.scale.min);
    shape.probability *= 1 - easing;
  };
  ease(capacity.common);
  for (auto& entry : capacity.by_resource) ease(entry.second);
  return capacity;
}

}  // namespace

void check_named_resources(const Recipe& recipe, const Instance& base) {
  check_named_resources("capacity", recipe.capacity, base);
  check_named_resources("requests", recipe.requests, base);
}

bool can_ease(const Variation& capacity) {
  return can_ease_shape(capacity.common) ||
         std::any_of(capacity.by_resource.begin(), capacity.by_resource.end(),
                     [](const auto& entry) { return can_ease_shape(entry.second); });
}

Draft draw_profiles(const Base& base, const Recipe& recipe, std::uint64_t seed,
                    const ProfileDraw& draw) {
  Draft draft = base.draft();
  InstanceData& data = draft.data;
  data.horizon = draw_horizon(base, recipe, draw.doublings);
  if (draft.modes.empty()) {
    vary_requests(data, recipe.requests, stream(seed, Stage::requests, draw.number));
  } else {
    vary_requests(draft.modes, data.resources, recipe.requests,
                  stream(seed, Stage::requests, draw.number));
    for (std::size_t j = 0; j < draft.modes.size(); ++j) {
      data.activities[j].requests = draft.modes[j][draft.choice[j]].requests;
    }
  }
  vary_capacities(data, eased(recipe.capacity, draw.easing),
                  base.critical_path.value_or(*data.horizon),
                  stream(seed, Stage::capacity, draw.number));
  return draft;
}

}  // namespace tauplus::generator
