#include "formats/drawing/resource_panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_panels = 24;
constexpr double usual_panel_height = 58;
constexpr double usual_panel_gap = 20;
constexpr Paint use_paint{"#cfd8e1", {colour::arc, 0.6}, "use"};
constexpr Pen capacity_pen{colour::ink, 1.5};
constexpr Paint overload_paint{"#fce6cb", {}, "overload"};
constexpr Paint excess_paint{colour::vermilion, {}, "excess"};

struct LevelChange {
  Time at = 0;
  Amount use = 0;
  Amount capacity = 0;
};

std::vector<LevelChange> level_changes(const Scene& scene, std::size_t r, const TimeAxis& axis) {
  std::vector<LevelChange> changes{{axis.begin}, {axis.end}};
  scene.instance.resources()[r].capacity.for_each_run(
      axis.end, [&](Time from, Time to, Amount value) {
        changes.insert(changes.end(), {{from, 0, value}, {to, 0, -value}});
      });
  for (std::size_t j = 0; j < scene.instance.size(); ++j) {
    const Activity& activity = scene.instance.activity(j);
    for (const Request& request : activity.requests) {
      if (request.resource != r || !scene.starts[j]) continue;
      const Time start = *scene.starts[j];
      request.amount.for_each_run(activity.duration, [&](Time from, Time to, Amount value) {
        changes.insert(changes.end(), {{start + from, value}, {start + to, -value}});
      });
    }
  }
  std::sort(changes.begin(), changes.end(),
            [](const LevelChange& a, const LevelChange& b) { return a.at < b.at; });
  return changes;
}

std::vector<Stretch> stretches_of(const std::vector<LevelChange>& changes, const TimeAxis& axis) {
  std::vector<Stretch> stretches;
  Stretch next;
  for (std::size_t k = 0; k + 1 < changes.size(); ++k) {
    next.use += changes[k].use;
    next.capacity += changes[k].capacity;
    next.excess = next.use - next.capacity;
    next.begin = std::max(changes[k].at, axis.begin);
    next.end = std::min(changes[k + 1].at, axis.end);
    if (next.begin >= next.end) continue;
    if (stretches.empty() || axis.x(next.end) - axis.x(stretches.back().begin) > 0.5) {
      stretches.push_back(next);
      continue;
    }
    // Both levels come from the tightest period, so that merging cannot invent an excess.
    Stretch& last = stretches.back();
    if (next.excess > last.excess) last = {last.begin, 0, next.use, next.capacity, next.excess};
    last.end = next.end;
  }
  return stretches;
}

void draw_panel(Canvas& canvas, const Scene& scene, std::size_t r, const TimeAxis& axis, double top,
                double panel_height) {
  const std::vector<Stretch> stretches = resource_stretches(scene, r, axis);
  Amount peak = 1;
  for (const Stretch& part : stretches) peak = std::max({peak, part.use, part.capacity});
  const double bottom = top + panel_height;
  const auto y = [&](Amount amount) {
    return bottom - panel_height * static_cast<double>(amount) / static_cast<double>(peak);
  };
  const auto span = [&](Time begin, Time end) {
    return std::max(1.5, axis.x(end) - axis.x(begin));
  };

  for (const auto& [resource, begin, end, sentence] : scene.overloads) {
    if (resource != r || end <= axis.begin || begin >= axis.end) continue;
    const Time from = std::max(begin, axis.begin);
    const double width = span(from, std::min(end, axis.end));
    canvas.box({axis.x(from), top - 3}, width, panel_height + 3, overload_paint, sentence);
    canvas.box({axis.x(from), bottom + 1}, width, 3, {colour::vermilion}, sentence);
  }
  axis.draw_grid(canvas, top, bottom);
  std::vector<Point> use{{axis.left, bottom}};
  std::vector<Point> capacity;
  for (const Stretch& part : stretches) {
    for (const double x : {axis.x(part.begin), axis.x(part.end)}) {
      use.push_back({x, y(part.use)});
      if (part.begin >= 0) capacity.push_back({x, y(part.capacity)});
    }
  }
  use.push_back({axis.right(), bottom});
  canvas.polygon(use, use_paint);
  for (const Stretch& part : stretches) {
    if (part.excess <= 0 || part.begin < 0 || scene.overloads.empty()) continue;
    canvas.box({axis.x(part.begin), y(part.use)}, span(part.begin, part.end),
               y(part.capacity) - y(part.use), excess_paint);
  }
  canvas.line(capacity, capacity_pen, "capacity");

  const Font number{9, colour::muted, Anchor::end};
  canvas.text({axis.left - 6, top + 2}, std::to_string(peak), number);
  canvas.text({axis.left - 6, bottom - 2}, "0", number);
  canvas.text({axis.left - 8, top + panel_height / 2},
              short_label(scene.instance.resources()[r].name, 20),
              {11, scene.explained_resources[r] ? colour::purple : colour::ink, Anchor::end, true});
}

/// If there are too many, those that are overloaded or explained come first.
std::vector<std::size_t> panel_resources(const Scene& scene) {
  std::vector<bool> marked = scene.explained_resources;
  for (const Scene::Overload& overload : scene.overloads) marked[overload.resource] = true;
  std::vector<std::size_t> chosen(marked.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  std::stable_partition(chosen.begin(), chosen.end(), [&](std::size_t r) { return marked[r]; });
  chosen.resize(std::min(chosen.size(), most_panels));
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

}  // namespace

std::vector<Stretch> resource_stretches(const Scene& scene, std::size_t resource,
                                        const TimeAxis& axis) {
  return stretches_of(level_changes(scene, resource, axis), axis);
}

Figure draw_resource_panels(const Scene& scene, const TimeAxis& axis, double stretch,
                            Caption& caption) {
  const double panel_height = std::max(26.0, stretch * usual_panel_height);
  const double panel_gap = std::max(13.0, stretch * usual_panel_gap);
  const std::vector<std::size_t> chosen = panel_resources(scene);
  if (chosen.empty()) return {};
  Canvas canvas;
  double top = 8;
  for (const std::size_t r : chosen) {
    draw_panel(canvas, scene, r, axis, top, panel_height);
    top += panel_height + panel_gap;
  }
  axis.draw_numbers(canvas, top - panel_gap + 13);
  axis.draw_name(canvas, top - panel_gap + 27);
  top += 14;

  caption.legend.push_back({LegendEntry::Symbol::box, use_paint, "use"});
  caption.legend.push_back({LegendEntry::Symbol::line, {.pen = capacity_pen}, "capacity"});
  if (!scene.overloads.empty()) {
    caption.legend.push_back({LegendEntry::Symbol::box, excess_paint, "overload"});
  }
  if (chosen.size() < scene.instance.resources().size()) {
    caption.omissions.push_back(fmt::format("{} of {} resources are drawn.", chosen.size(),
                                            scene.instance.resources().size()));
  }
  return canvas.finish(axis.right(), top);
}

Figure draw_budget_bars(const Scene& scene, const TimeAxis& axis, Caption& caption) {
  std::vector<Scene::BudgetUse> uses = scene.budgets;
  if (uses.empty()) return {};
  if (uses.size() > most_panels) {
    caption.omissions.push_back(
        fmt::format("{} of {} budgets are drawn.", most_panels, uses.size()));
    std::stable_partition(uses.begin(), uses.end(),
                          [](auto& use) { return use.used > use.budget.limit; });
    uses.resize(most_panels);
  }
  Canvas canvas;
  double top = 10;
  for (const auto& [budget, used, explained] : uses) {
    const std::string words = fmt::format("{} of a budget of {}", used, budget.limit);
    const double unit = std::max(axis.width - 200, axis.width / 3) /
                        static_cast<double>(std::max({used, budget.limit, Amount{1}}));
    const double end = axis.left + unit * static_cast<double>(used);
    const double limit = axis.left + unit * static_cast<double>(budget.limit);
    canvas.box({axis.left, top}, limit - axis.left, 11, {colour::pale});
    canvas.box({axis.left, top}, end - axis.left, 11, use_paint);
    if (used > budget.limit) canvas.box({limit, top}, std::max(1.5, end - limit), 11, excess_paint);
    canvas.line({{limit, top - 2}, {limit, top + 13}}, capacity_pen, "budget");
    canvas.text({std::max(end, limit) + 8, top + 5.5}, words,
                {10, used > budget.limit ? colour::vermilion : colour::muted});
    canvas.text({axis.left - 8, top + 5.5}, short_label(budget.name, 20),
                {11, explained ? colour::purple : colour::ink, Anchor::end, true});
    top += 20;
  }
  return canvas.finish(axis.right(), top);
}

}  // namespace tauplus::drawing
