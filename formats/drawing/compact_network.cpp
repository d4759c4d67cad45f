#include "formats/drawing/compact_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/drawing/compact_nodes.hpp"
#include "formats/drawing/label.hpp"
#include "formats/drawing/layered/layout.hpp"
#include "formats/drawing/selection.hpp"
#include "formats/drawing/tight_lags.hpp"

namespace tauplus::drawing {
namespace {

constexpr double least_column_gap = 15;
constexpr double widest_column_gap = 110;
constexpr double highest_page = 1050;
/// The share of a column's height that nodes may take; lanes need the rest.
constexpr double node_share = 0.8;
/// Up to so many activities, a page without a given size grows rather than drop their names.
constexpr std::size_t most_named_nodes = 100;
constexpr std::size_t most_lag_labels = 120;
/// With more arcs for each node, those that are not tight recede.
constexpr double most_equal_arcs_per_node = 1.65;
constexpr double lag_label_size = 8.5;

std::size_t last_of(const std::vector<std::size_t>& columns) {
  return columns.empty() ? 0 : std::ranges::max(columns);
}

struct Area {
  Point centre, size;
  bool meets(const Area& other) const {
    return std::abs(centre.x - other.centre.x) < (size.x + other.size.x) / 2 &&
           std::abs(centre.y - other.centre.y) < (size.y + other.size.y) / 2;
  }
};

class CompactNetwork {
 public:
  CompactNetwork(const Scene& scene, const std::vector<std::size_t>& ordering, Caption& caption)
      : scene_(scene),
        caption_(caption),
        node_of_(scene.instance.size()),
        arc_of_(scene.instance.lags().size()),
        faded_(arc_of_.size()) {
    choose_faded();
    build_graph(ordering);
    fit_page();
  }

  Figure draw(const std::vector<std::size_t>& pale) {
    const Pen pale_pen{colour::grid, pale.size() > 1000 ? 0.25 : 0.6};
    for (const std::size_t k : pale) {
      const Point from = layout_.centres[node_of_[lag(k).from]];
      const Point to = layout_.centres[node_of_[lag(k).to]];
      const double side = from.x < to.x ? box_.x / 2 : -box_.x / 2;
      canvas_.begin_group("edge lag pale", "lag", k);
      canvas_.line({{from.x + side, from.y}, {to.x - side, to.y}}, pale_pen);
      canvas_.end_group();
    }
    std::vector<std::size_t> lags = scene_.lags;
    std::stable_sort(lags.begin(), lags.end(), [&](std::size_t a, std::size_t b) {
      return scene_.lag_marks[a] < scene_.lag_marks[b];
    });
    if (std::ranges::count(faded_, true) > 0) {
      canvas_.begin_faded_group();
      for (const std::size_t k : lags) {
        if (faded_[k]) draw_arc(k);
      }
      canvas_.end_group();
      caption_.omissions.emplace_back(
          "The darker arc into an activity is the one that bounds its earliest start.");
    }
    for (const std::size_t k : lags) {
      if (!faded_[k]) draw_arc(k);
    }
    for (const std::size_t j : scene_.activities) {
      draw_compact_node(canvas_, scene_, j, detail_, layout_.centres[node_of_[j]], box_);
      taken_.push_back({layout_.centres[node_of_[j]], box_});
    }
    note_node_detail(scene_, detail_, caption_);
    draw_labels({lags.rbegin(), lags.rend()});
    Canvas framed;
    framed.place(canvas_.finish(0, 0), {1, 4});
    return framed.finish(layout_.size.x + 2, layout_.size.y + 8);
  }

 private:
  const Lag& lag(std::size_t k) const { return scene_.instance.lags()[k]; }
  bool runs_back(std::size_t k) const { return node_of_[lag(k).from] > node_of_[lag(k).to]; }
  bool is_labelled(std::size_t k) const {
    return (all_labels_ || scene_.lag_marks[k] >= Mark::explained) && !lag_label(scene_, k).empty();
  }

  void choose_faded() {
    const double most = most_equal_arcs_per_node * static_cast<double>(scene_.activities.size());
    if (static_cast<double>(scene_.lags.size()) <= most) return;
    const std::vector<bool> tight = tight_lags(scene_);
    for (const std::size_t k : scene_.lags) {
      faded_[k] = !tight[k] && scene_.lag_marks[k] == Mark::none;
    }
  }

  void build_graph(const std::vector<std::size_t>& ordering) {
    const std::vector<std::size_t> rank = reading_order(scene_.instance);
    std::vector<std::size_t> order = scene_.activities;
    std::sort(order.begin(), order.end(), [&](auto a, auto b) { return rank[a] < rank[b]; });
    for (const std::size_t j : order) node_of_[j] = graph_.nodes++;
    const auto labelled = std::count_if(scene_.lags.begin(), scene_.lags.end(),
                                        [&](std::size_t k) { return is_labelled(k); });
    all_labels_ = static_cast<std::size_t>(labelled) <= most_lag_labels;
    for (const std::size_t k : ordering) {
      if (lag(k).from == lag(k).to) continue;
      const bool routed = std::binary_search(scene_.lags.begin(), scene_.lags.end(), k);
      // A lag that is neither drawn nor a precedence would only add columns.
      if (!routed && (runs_back(k) || lag(k).after < 0)) continue;
      const Mark mark = scene_.lag_marks[k];
      const std::size_t look = (lag(k).within                          ? 2
                                : lag_pen(lag(k), mark).dashes.empty() ? 0
                                                                       : 1) +
                               (runs_back(k) ? 3 : 0) + (faded_[k] ? 6 : 0) +
                               12 * static_cast<std::size_t>(mark);
      const auto [from, to] = std::minmax(node_of_[lag(k).from], node_of_[lag(k).to]);
      arc_of_[k] = graph_.arcs.size();
      graph_.arcs.push_back({from, to, routed,
                             mark == Mark::critical ? 3.0
                             : faded_[k]            ? 0.5
                                                    : 1.0,
                             all_labels_ && is_labelled(k) ? 100 + k : look});
    }
  }

  /// Takes the most detail that fits. If none does, the page grows, and is later shrunk to any size
  /// that was asked for.
  void fit_page() {
    const PageSize given = figure_room(caption_, 2);
    const double usual = 330 + 21 * std::sqrt(static_cast<double>(graph_.nodes));
    Point room{given.width.value_or(std::max(960.0, 1.25 * given.height.value_or(usual))),
               given.height.value_or(usual)};
    // Each column more than the longest path needs is one more for arcs to wind through. So a
    // shallow network gets an upright page, and low nodes.
    const auto depth =
        static_cast<double>(last_of(layered::assign_columns(graph_, graph_.nodes)) + 1);
    const double upright = std::min(28 * static_cast<double>(graph_.nodes) / depth, highest_page);
    if (!given.height && !graph_.arcs.empty()) room.y = std::max(room.y, upright);
    if (scene_.options.format == PictureFormat::html) room = {2.35 * usual, 0.8 * usual};
    const bool keep_names =
        !given.width && graph_.nodes <= most_named_nodes &&
        std::any_of(scene_.activities.begin(), scene_.activities.end(),
                    [&](std::size_t j) { return !scene_.instance.activity(j).name.empty(); });
    while (true) {
      bool taller_helps = false;
      for (const NodeDetail detail : {NodeDetail::everything, NodeDetail::times, NodeDetail::id}) {
        if (keep_names && detail != NodeDetail::everything) break;
        detail_ = detail;
        box_ = node_box(scene_, detail);
        const auto most =
            static_cast<std::size_t>(std::max(1.0, node_share * room.y / (box_.y + 5)));
        const std::vector<std::size_t> column = layered::assign_columns(graph_, most);
        const std::size_t last = last_of(column);
        const bool winding = static_cast<double>(last) > 1.35 * depth + 1;
        if (winding && detail == NodeDetail::everything && !keep_names) continue;
        const auto width = [&](double gap) {
          return static_cast<double>(last) * (box_.x + gap) + box_.x;
        };
        // The longer the columns, the steeper the arcs, and the more width they need.
        const double rows = static_cast<double>(graph_.nodes) / static_cast<double>(last + 1);
        taller_helps = rows > 0.6 * static_cast<double>(most);
        if (width(least_column_gap + 0.6 * std::min(rows, 30.0)) > room.x) continue;
        room.x = std::min(room.x - 2, std::max(width(widest_column_gap), room.y));
        layout_ = layered::arrange(graph_, column, box_, {room.x, room.y - 8});
        return;
      }
      room = {1.1 * room.x, taller_helps || given.height ? 1.1 * room.y : room.y};
    }
  }

  /// From tail to head. Arcs that run back meet their nodes lower down, apart from the others.
  std::vector<Point> route(std::size_t k) const {
    if (lag(k).from == lag(k).to) {
      const auto [x, y] = layout_.centres[node_of_[lag(k).from]];
      const double top = y - box_.y / 2;
      return {{x + box_.x / 2, top + 3},
              {x + box_.x / 2 + 3, top - 2},
              {x - box_.x / 2 - 7, top - 2},
              {x - box_.x / 2 - 7, top + 3},
              {x - box_.x / 2, top + 3}};
    }
    std::vector<Point> points = layout_.routes[arc_of_[k]];
    if (!runs_back(k)) return points;
    std::reverse(points.begin(), points.end());
    points.front().y += box_.y / 3.5;
    points.back().y += box_.y / 3.5;
    return points;
  }

  void draw_arc(std::size_t k) {
    Pen pen = lag_pen(lag(k), scene_.lag_marks[k]);
    pen.width *= 0.8;
    canvas_.begin_group("edge " + lag_classes(scene_, k), "lag", k);
    canvas_.curved_arrow(route(k), pen);
    canvas_.end_group();
  }

  /// Each goes to the free spot nearest the middle of its arc.
  void draw_labels(const std::vector<std::size_t>& lags) {
    std::size_t missing = 0;
    std::size_t placed = 0;
    for (const std::size_t k : lags) {
      const std::string text = lag_label(scene_, k);
      if (text.empty()) continue;
      const Point size{0.9 * text_width(text, lag_label_size), lag_label_size + 1};
      const auto spot =
          is_labelled(k) && placed < most_lag_labels ? free_spot(k, size) : std::nullopt;
      ++(spot ? placed : missing);
      if (!spot) continue;
      taken_.push_back({*spot, size});
      canvas_.begin_group("lag-label", "lag", k);
      canvas_.box({spot->x - size.x / 2, spot->y - size.y / 2}, size.x, size.y,
                  {.fill = colour::paper, .rounding = 3});
      canvas_.text(*spot, text,
                   {lag_label_size, lag_pen(lag(k), scene_.lag_marks[k]).colour, Anchor::middle});
      canvas_.end_group();
    }
    if (missing == 0) return;
    caption_.omissions.push_back(counted(missing, "lag has", "lags have") +
                                 " no room for a label.");
  }

  std::optional<Point> free_spot(std::size_t k, Point size) const {
    const std::vector<Point> points = route(k);
    const std::size_t pieces = points.size() - 1;
    for (const double lift : {0.0, -(box_.y + size.y) / 2}) {
      for (std::size_t step = 0; step < pieces; ++step) {
        const std::size_t piece = (pieces / 2 + step) % pieces;
        const Area area{{(points[piece].x + points[piece + 1].x) / 2,
                         (points[piece].y + points[piece + 1].y) / 2 + lift},
                        size};
        // A lifted label is clear only beside an arc that is told apart by its colour.
        if (lift != 0 && scene_.lag_marks[k] < Mark::explained) return std::nullopt;
        if (std::none_of(taken_.begin(), taken_.end(), [&](auto& t) { return t.meets(area); })) {
          return area.centre;
        }
      }
    }
    return std::nullopt;
  }

  const Scene& scene_;
  Caption& caption_;
  /// By activity and by lag: their indices in the graph.
  std::vector<std::size_t> node_of_, arc_of_;
  /// By lag.
  std::vector<bool> faded_;
  /// Else only broken and explained lags get their values.
  bool all_labels_ = true;
  layered::Graph graph_;
  layered::Layout layout_;
  NodeDetail detail_ = NodeDetail::everything;
  Point box_;
  std::vector<Area> taken_;
  Canvas canvas_;
};

}  // namespace

Figure draw_compact_network(const Scene& scene, const std::vector<std::size_t>& ordering,
                            const std::vector<std::size_t>& pale, Caption& caption) {
  return CompactNetwork(scene, ordering, caption).draw(pale);
}

}  // namespace tauplus::drawing
