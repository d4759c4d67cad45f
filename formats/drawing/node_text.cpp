#include "formats/drawing/node_text.hpp"

#include <fmt/format.h>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {

std::string amount_range(const Profile& profile) {
  return profile.is_constant() ? std::to_string(profile.max())
                               : fmt::format("{} to {}", profile.min(), profile.max());
}

std::string duration_list(const Scene& scene, std::size_t activity) {
  if (!scene.modes.has_choice(activity)) {
    return std::to_string(scene.instance.activity(activity).duration);
  }
  std::string list;
  for (std::size_t m = 0; m < scene.modes.model->mode_count(activity); ++m) {
    list += fmt::format("{}{}", m == 0 ? "" : " | ", scene.modes.model->mode(activity, m).duration);
  }
  return list;
}

NodeLine node_times(const Scene& scene, std::size_t activity) {
  if (!scene.scheduled) return {short_label(duration_list(scene, activity), 36)};
  const auto start = scene.starts[activity];
  if (!start) return {"no start", colour::vermilion};
  return {fmt::format("{}–{}", *start, *start + scene.instance.activity(activity).duration)};
}

std::vector<NodeLine> node_lines(const Scene& scene, std::size_t activity) {
  const Activity& shown = scene.instance.activity(activity);
  std::vector<NodeLine> lines;
  if (!shown.name.empty()) lines.push_back({short_label(shown.name, 24), colour::ink});
  lines.push_back(node_times(scene, activity));
  if (scene.modes.has_choice(activity) && scene.starts[activity]) {
    const auto mode = scene.modes.chosen[activity];
    lines.push_back({mode ? fmt::format("mode {}", *mode + 1) : "no mode",
                     mode ? colour::muted : colour::vermilion});
  }
  if (shown.release > 0) {
    lines.push_back(
        {fmt::format("release {}", shown.release), window_colour(scene, activity, false)});
  }
  if (shown.deadline) {
    lines.push_back(
        {fmt::format("deadline {}", *shown.deadline), window_colour(scene, activity, true)});
  }
  // One mode's requests would explain nothing about the others.
  if (scene.modes.has_choice(activity)) return lines;
  for (const Request& request : shown.requests) {
    if (!scene.explained_resources[request.resource]) continue;
    const std::string name = short_label(scene.instance.resources()[request.resource].name, 10);
    lines.push_back({fmt::format("{}: {}", name, amount_range(request.amount)), colour::purple});
  }
  return lines;
}

std::string lag_classes(const Scene& scene, std::size_t lag) {
  const Lag& drawn = scene.instance.lags()[lag];
  const Mark mark = scene.lag_marks[lag];
  const char* const kind = drawn.within                          ? "within"
                           : lag_pen(drawn, mark).dashes.empty() ? "plain"
                                                                 : "after";
  const char* const state = mark == Mark::broken      ? " broken"
                            : mark == Mark::explained ? " explained"
                            : mark == Mark::critical  ? " critical"
                                                      : "";
  return fmt::format("lag {}{}", kind, state);
}

}  // namespace tauplus::drawing
