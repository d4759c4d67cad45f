#include "formats/drawing/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "formats/drawing/label.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"

namespace tauplus::drawing {
namespace {

std::vector<bool> neighbourhood(const Instance& instance, const std::string& id,
                                std::size_t radius) {
  const auto centre = instance.find(id);
  if (!centre) {
    throw Error(fmt::format("there is no activity '{}' to draw around", short_label(id, 80)));
  }
  std::vector<std::vector<std::size_t>> neighbours(instance.size());
  for (const Lag& lag : instance.lags()) {
    neighbours[lag.from].push_back(lag.to);
    neighbours[lag.to].push_back(lag.from);
  }
  std::vector<bool> reached(instance.size());
  reached[*centre] = true;
  std::vector<std::size_t> ring{*centre};
  for (std::size_t step = 0; step < radius && !ring.empty(); ++step) {
    std::vector<std::size_t> next;
    for (const std::size_t activity : ring) {
      for (const std::size_t other : neighbours[activity]) {
        if (!reached[other]) next.push_back(other);
        reached[other] = true;
      }
    }
    ring = std::move(next);
  }
  return reached;
}

/// A milestone in the middle of the network stays, since paths lead through it.
void hide_dummies(const Scene& scene, std::vector<bool>& shown) {
  const Instance& instance = scene.instance;
  std::vector<bool> entered(instance.size()), left(instance.size()), needed(instance.size());
  for (std::size_t k = 0; k < instance.lags().size(); ++k) {
    const Lag& lag = instance.lags()[k];
    if (lag.after >= 0) left[lag.from] = entered[lag.to] = true;
    if (scene.lag_marks[k] >= Mark::explained) needed[lag.from] = needed[lag.to] = true;
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    const bool dummy = activity.duration == 0 && !(entered[j] && left[j]) &&
                       activity.release == 0 && !activity.deadline && !scene.modes.has_choice(j);
    if (dummy && !needed[j] && scene.activity_marks[j] < Mark::explained) shown[j] = false;
  }
}

/// Drops each plain arc whose end is also reached along other drawn finish-to-start lags with
/// `after` >= 0. Only lags that follow the reading order count, so that two arcs never vouch for
/// each other.
void hide_redundant(Scene& scene) {
  const std::vector<Lag>& lags = scene.instance.lags();
  const std::vector<std::size_t> rank = reading_order(scene.instance);
  const auto is_plain = [&](std::size_t k) { return lags[k].after == 0 && !lags[k].within; };
  std::vector<std::vector<std::size_t>> forward(rank.size());
  for (const std::size_t k : scene.lags) {
    const Lag& lag = lags[k];
    const bool precedence = lag.type == LagType::finish_start && lag.after >= 0;
    if (precedence && rank[lag.from] < rank[lag.to]) forward[lag.from].push_back(k);
  }
  std::vector<bool> redundant(lags.size());
  std::vector<std::size_t> reached_from(rank.size(), rank.size());
  for (std::size_t origin = 0; origin < rank.size(); ++origin) {
    std::vector<std::size_t>& own = forward[origin];
    std::sort(own.begin(), own.end(), [&](std::size_t a, std::size_t b) {
      return std::tuple(rank[lags[a].to], is_plain(a), a) <
             std::tuple(rank[lags[b].to], is_plain(b), b);
    });
    for (const std::size_t k : own) {
      redundant[k] = reached_from[lags[k].to] == origin && is_plain(k);
      for (std::vector<std::size_t> open{lags[k].to}; !open.empty();) {
        const std::size_t activity = open.back();
        open.pop_back();
        if (reached_from[activity] == origin || rank[activity] > rank[lags[own.back()].to])
          continue;
        reached_from[activity] = origin;
        for (const std::size_t next : forward[activity]) open.push_back(lags[next].to);
      }
    }
  }
  std::erase_if(scene.lags, [&](std::size_t k) {
    return redundant[k] && scene.lag_marks[k] < Mark::explained;
  });
}

std::vector<std::size_t> by_earliest_start(const Instance& instance) {
  const LagNetwork network(instance);
  std::vector<std::size_t> order = network.order();
  const Starts earliest = network.longest_paths().earliest;
  if (earliest.empty()) return order;
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return earliest[a] < earliest[b]; });
  return order;
}

/// Keeps the activities that run in the options' stretch of time. The interactive page only opens
/// on that stretch, and so keeps them all.
void hide_outside_time(const Scene& scene, std::vector<bool>& shown) {
  const RenderOptions& options = scene.options;
  if (options.format == PictureFormat::html) return;
  for (std::size_t j = 0; j < shown.size(); ++j) {
    if (!scene.starts[j]) continue;
    const Time start = *scene.starts[j];
    const Time finish = start + scene.instance.activity(j).duration;
    const Time overlap = finish > start ? 1 : 0;
    if (options.from && finish < *options.from + overlap) shown[j] = false;
    if (options.to && start > *options.to - overlap) shown[j] = false;
  }
}

}  // namespace

std::vector<std::size_t> reading_order(const Instance& instance) {
  auto order = topological_order(instance);
  if (!order) order = by_earliest_start(instance);
  std::vector<std::size_t> rank(instance.size());
  for (std::size_t k = 0; k < rank.size(); ++k) rank[(*order)[k]] = k;
  return rank;
}

void select_parts(Scene& scene, const RenderOptions& options) {
  const Instance& instance = scene.instance;
  std::vector<bool> shown = options.around
                                ? neighbourhood(instance, *options.around, options.radius)
                                : std::vector<bool>(instance.size(), true);
  if (options.hide_dummies) hide_dummies(scene, shown);
  if (options.around) shown[*instance.find(*options.around)] = true;
  hide_outside_time(scene, shown);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (shown[j]) scene.activities.push_back(j);
  }
  for (std::size_t k = 0; k < instance.lags().size(); ++k) {
    if (shown[instance.lags()[k].from] && shown[instance.lags()[k].to]) scene.lags.push_back(k);
  }
  if (options.hide_redundant) hide_redundant(scene);
}

}  // namespace tauplus::drawing
