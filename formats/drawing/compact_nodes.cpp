#include "formats/drawing/compact_nodes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "formats/drawing/label.hpp"

namespace tauplus::drawing {
namespace {

constexpr double id_size = 10.5;
constexpr double line_size = 9;
constexpr double line_pitch = 10;
constexpr double one_line_height = 14;

std::string node_id(const Scene& scene, std::size_t j) {
  return short_label(scene.instance.activity(j).id, 16);
}

}  // namespace

Point node_box(const Scene& scene, NodeDetail detail) {
  Point box{16, one_line_height};
  for (const std::size_t j : scene.activities) {
    double width = text_width(node_id(scene, j), id_size);
    if (detail == NodeDetail::times) width += 3 + text_width(node_times(scene, j).text, line_size);
    if (detail == NodeDetail::everything) {
      const std::vector<NodeLine> lines = node_lines(scene, j);
      for (const NodeLine& line : lines) width = std::max(width, text_width(line.text, line_size));
      box.y = std::max(box.y, one_line_height + line_pitch * static_cast<double>(lines.size()));
    }
    box.x = std::max(box.x, width + 5);
  }
  return box;
}

void draw_compact_node(Canvas& canvas, const Scene& scene, std::size_t activity, NodeDetail detail,
                       Point centre, Point box) {
  Paint paint = activity_paint(scene.activity_marks[activity], plain_node);
  canvas.begin_group(fmt::format("node {}", std::exchange(paint.role, {})), "activity", activity);
  paint.pen.width *= 0.8;
  paint.rounding = 4;
  const std::vector<NodeLine> lines = node_lines(scene, activity);
  std::string tip = short_label(scene.instance.activity(activity).id, 80);
  for (const NodeLine& line : lines) tip += " · " + line.text;
  canvas.box({centre.x - box.x / 2, centre.y - box.y / 2}, box.x, box.y, paint, tip);

  Font id_font{id_size, colour::ink, Anchor::middle, true};
  Point at = centre;
  if (detail == NodeDetail::times) {
    const NodeLine times = node_times(scene, activity);
    canvas.text({centre.x + box.x / 2 - 3, centre.y + 0.5}, times.text,
                {line_size, times.ink, Anchor::end});
    id_font.anchor = Anchor::start;
    at.x += 3 - box.x / 2;
  } else if (detail == NodeDetail::everything) {
    at.y -= line_pitch * static_cast<double>(lines.size()) / 2;
    double y = at.y + 0.5;
    for (const NodeLine& line : lines) {
      canvas.text({centre.x, y += line_pitch}, line.text, {line_size, line.ink, Anchor::middle});
    }
  }
  canvas.text(at, node_id(scene, activity), id_font);
  canvas.end_group();
}

void note_node_detail(const Scene& scene, NodeDetail detail, Caption& caption) {
  if (detail == NodeDetail::everything) return;
  std::vector<std::string_view> missing;
  const auto add_if_any = [&](std::string_view what, const auto& has) {
    if (std::any_of(scene.activities.begin(), scene.activities.end(), has)) missing.push_back(what);
  };
  if (detail == NodeDetail::id) {
    caption.legend.front().meaning = "activity";
    missing.emplace_back(scene.scheduled ? "times" : "durations");
  }
  add_if_any("names", [&](std::size_t j) { return !scene.instance.activity(j).name.empty(); });
  add_if_any("modes", [&](std::size_t j) { return scene.scheduled && scene.modes.has_choice(j); });
  add_if_any("time windows", [&](std::size_t j) {
    return scene.instance.activity(j).release > 0 || scene.instance.activity(j).deadline;
  });
  if (missing.empty()) return;
  caption.omissions.push_back(
      fmt::format("Left out for lack of room: {}.", fmt::join(missing, ", ")));
}

}  // namespace tauplus::drawing
