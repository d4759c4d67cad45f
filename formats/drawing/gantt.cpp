#include "formats/drawing/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "formats/drawing/label.hpp"
#include "formats/drawing/resource_panels.hpp"
#include "formats/drawing/tight_lags.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_bars = 20000;
constexpr std::size_t most_own_rows = 64;
constexpr double usual_row_height = 17;
/// Lower rows would not hold their labels.
constexpr double least_row_height = 10.5;
constexpr double least_axis_width = 120;
constexpr double rows_top = 14;
constexpr Paint plain_bar{colour::pale_blue, {colour::blue, 0.8}, "activity"};

struct ChartShape {
  bool shared_rows = false;
  /// Of the figure; by default it follows from the number of activities.
  std::optional<double> width;
  /// Scales the usual heights of rows and panels.
  double stretch = 1;
};

class GanttChart {
 public:
  GanttChart(const Scene& scene, const ChartShape& shape)
      : scene_(scene),
        shared_rows_(shape.shared_rows),
        stretch_(shape.stretch),
        row_height_(std::max(least_row_height, shape.stretch * usual_row_height)),
        row_(scene.instance.size()),
        caption_(scene.caption) {
    choose_axis(shape.width);
    assign_rows();
  }

  Drawing draw() {
    const double bottom = rows_top + row_height_ * static_cast<double>(rows_);
    for (std::size_t row = 0; row < rows_ && !shared_rows_; row += 2) {
      canvas_.box({0, rows_top + row_height_ * static_cast<double>(row)}, axis_.right(),
                  row_height_, {colour::pale});
    }
    axis_.draw_grid(canvas_, rows_top, bottom + 3);
    axis_.draw_numbers(canvas_, bottom + 12);
    const bool choices = scene_.modes.model != nullptr && scene_.modes.model->has_choices();
    caption_.legend.push_back(
        {LegendEntry::Symbol::box, plain_bar, choices ? "activity (m2: in mode 2)" : "activity"});
    add_mark_legend(scene_, caption_.legend);
    for (const std::size_t k : scene_.lags) draw_met_lag(k);
    canvas_.place(bounds_.finish(0, 0), {});
    for (const std::size_t j : scene_.activities) draw_activity(j);
    for (const std::size_t j : scene_.activities) draw_window(j);
    for (const std::size_t k : scene_.lags) draw_lag(k);
    draw_horizon(bottom);
    const Figure panels = draw_resource_panels(scene_, axis_, stretch_, caption_);
    canvas_.place(panels, {0, bottom + 24});
    const Figure budgets = draw_budget_bars(scene_, axis_, caption_);
    canvas_.place(budgets, {0, bottom + 24 + panels.height});
    if (scene_.options.from || scene_.options.to) {
      caption_.omissions.push_back(
          fmt::format("Only the time from {} to {} is shown.", axis_.begin, axis_.end));
    }
    return {canvas_.finish(std::max(axis_.right() + overhang(), reach_),
                           bottom + 24 + panels.height + budgets.height),
            caption_};
  }

 private:
  const Activity& activity(std::size_t j) const { return scene_.instance.activity(j); }
  Time finish(std::size_t j) const { return *scene_.starts[j] + activity(j).duration; }
  /// Times beyond a cropped axis go to its ends.
  double x(Time time) const { return axis_.x(std::clamp(time, axis_.begin, axis_.end)); }
  double overhang() const {
    return std::max(shared_rows_ ? 28.0 : 14.0, text_width(std::to_string(axis_.end), 10) / 2);
  }
  double middle(std::size_t j) const {
    return rows_top + row_height_ * (static_cast<double>(row_[j]) + 0.5);
  }

  std::string name(std::size_t j) const {
    if (shared_rows_ || activity(j).name.empty()) return short_label(activity(j).id, 24);
    return short_label(activity(j).id, 16) + " " + short_label(activity(j).name, 28);
  }

  std::string mode_suffix(std::size_t j) const {
    if (!scene_.modes.has_choice(j)) return {};
    return scene_.modes.chosen[j] ? fmt::format(" · m{}", *scene_.modes.chosen[j] + 1) : " · m?";
  }

  std::string label(std::size_t j) const { return name(j) + mode_suffix(j); }

  /// In shared rows a label is inside its bar if it fits, and else just after it.
  bool label_fits(std::size_t j) const {
    return text_width(label(j), 9) + 2 <= x(finish(j)) - x(*scene_.starts[j]);
  }

  double right_edge(std::size_t j) const {
    return x(finish(j)) + (label_fits(j) ? 0 : text_width(label(j), 9) + 10);
  }

  void choose_axis(std::optional<double> figure_width) {
    const RenderOptions& options = scene_.options;
    const bool whole =
        !options.around && (options.to || scene_.activities.size() == scene_.instance.size());
    Time first = std::numeric_limits<Time>::max();
    Time last = whole ? 0 : std::numeric_limits<Time>::min();
    double labels = scene_.instance.resources().empty() ? 0 : 24;
    for (const std::size_t j : scene_.activities) {
      if (!shared_rows_) labels = std::max(labels, text_width(label(j), 11));
      if (!scene_.starts[j]) continue;
      first = std::min(first, *scene_.starts[j]);
      last = std::max({last, finish(j), activity(j).release});
    }
    if (first > last) first = last = 0;
    if (whole) first = std::min<Time>(first, 0);
    for (const Resource& resource : scene_.instance.resources()) {
      labels = std::max({labels, 1.1 * text_width(short_label(resource.name, 20), 11),
                         text_width(std::to_string(10 * resource.capacity.max()), 9)});
    }
    for (const Scene::BudgetUse& use : scene_.budgets) {
      labels = std::max(labels, 1.1 * text_width(short_label(use.budget.name, 20), 11));
    }
    first = options.from.value_or(options.to ? std::min(first, *options.to - 1) : first);
    axis_ = {first, options.to.value_or(std::max(last, first + 1)), labels + 16};
    const double usual = std::clamp(static_cast<double>(scene_.activities.size()),
                                    shared_rows_ ? 840.0 : 720.0, 2400.0);
    axis_.width =
        figure_width ? std::max(least_axis_width, *figure_width - axis_.left - overhang()) : usual;
  }

  void assign_rows() {
    std::vector<std::size_t> order = scene_.activities;
    if (!shared_rows_) {
      for (const std::size_t j : order) row_[j] = rows_++;
      return;
    }
    std::erase_if(order, [&](std::size_t j) { return !scene_.starts[j]; });
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return scene_.starts[a] < scene_.starts[b];
    });
    std::vector<double> taken_until;
    for (const std::size_t j : order) {
      const double left = x(*scene_.starts[j]) - (activity(j).duration == 0 ? 5 : -0.01);
      const auto free = std::find_if(taken_until.begin(), taken_until.end(),
                                     [&](double edge) { return edge <= left; });
      row_[j] = static_cast<std::size_t>(free - taken_until.begin());
      if (free == taken_until.end()) taken_until.emplace_back();
      taken_until[row_[j]] = right_edge(j);
      reach_ = std::max(reach_, right_edge(j));
    }
    rows_ = taken_until.size();
  }

  void draw_activity(std::size_t j) {
    const double y = middle(j);
    if (!shared_rows_)
      canvas_.text({axis_.left - 10, y}, label(j),
                   {.size = std::min(11.0, row_height_ - 1.5), .anchor = Anchor::end});
    if (!scene_.starts[j]) {
      if (!shared_rows_) canvas_.text({axis_.left + 4, y}, "no start", {10, colour::vermilion});
      return;
    }
    const double left = x(*scene_.starts[j]);
    const double right = x(finish(j));
    const Paint paint = activity_paint(scene_.activity_marks[j], plain_bar);
    const std::string tip =
        fmt::format("{}: {} to {}{}", name(j), *scene_.starts[j], finish(j), mode_suffix(j));
    if (activity(j).duration == 0) {
      draw_diamond(canvas_, {left, y}, paint, tip);
      add_to_legend({LegendEntry::Symbol::diamond, plain_bar, "no duration"});
    } else {
      const double bar_height = std::max(9.5, 0.7 * row_height_);
      canvas_.box({left, y - bar_height / 2}, std::max(right - left, 1.0), bar_height, paint, tip);
      if (*scene_.starts[j] < axis_.begin) draw_cut({left, y}, -1);
      if (finish(j) > axis_.end) draw_cut({right, y}, 1);
    }
    if (!shared_rows_) return;
    if (label_fits(j)) {
      canvas_.text({(left + right) / 2, y}, label(j), {.size = 9, .anchor = Anchor::middle});
    } else {
      canvas_.text({right + (activity(j).duration == 0 ? 7 : 2), y}, label(j), {.size = 9});
    }
  }

  /// A pointer at the end of a bar that goes on beyond the axis.
  void draw_cut(Point end, double direction) {
    const double base = end.x + direction;
    canvas_.polygon({{base, end.y - 4}, {base + 4 * direction, end.y}, {base, end.y + 4}},
                    {.fill = colour::blue, .role = "cut"});
  }

  /// In shared rows a bracket could belong to any bar, so only those of marked activities show.
  void draw_window(std::size_t j) {
    if (shared_rows_ && (!scene_.starts[j] || scene_.activity_marks[j] < Mark::explained)) return;
    const auto draw_end = [&](Time time, bool deadline) {
      if (time < axis_.begin || time > axis_.end) return;
      const auto symbol = deadline ? LegendEntry::Symbol::deadline : LegendEntry::Symbol::release;
      const std::string_view ink = window_colour(scene_, j, deadline);
      draw_bracket(
          canvas_, {axis_.x(time), middle(j)}, symbol,
          {.pen = {ink, 1.8}, .role = ink == colour::vermilion ? "window broken" : "window"});
      add_to_legend(
          {symbol, {.pen = {colour::muted, 1.8}}, deadline ? "deadline" : "release date"});
    };
    if (activity(j).release > 0) draw_end(activity(j).release, false);
    if (activity(j).deadline) draw_end(*activity(j).deadline, true);
  }

  /// The two ends that the lag's type names. Both activities must have starts.
  std::pair<Point, Point> lag_ends(const Lag& lag) const {
    return {
        {x(lag.leaves_finish() ? finish(lag.from) : *scene_.starts[lag.from]), middle(lag.from)},
        {x(lag.reaches_finish() ? finish(lag.to) : *scene_.starts[lag.to]), middle(lag.to)}};
  }

  /// From the edge of one bar to the edge of the other, behind those in between.
  void draw_met_lag(std::size_t k) {
    const auto slack = lag_slack(scene_, k);
    const ShownLags wanted = scene_.options.lags;
    if (wanted == ShownLags::automatic || !slack || scene_.lag_marks[k] >= Mark::explained) return;
    if (wanted == ShownLags::tight && *slack != 0) return;
    const Lag& lag = scene_.instance.lags()[k];
    auto [from, to] = lag_ends(lag);
    const Pen pen = *slack == 0 ? Pen{colour::ink, 0.8} : Pen{colour::arc, 0.6, "3,2"};
    const std::string_view role = *slack == 0 ? "lag tight" : "lag";
    if (to.x - from.x >= 10 && !lag.reaches_finish()) {
      canvas_.curved_arrow({from, to}, pen, role);
    } else if (from.y == to.y) {
      canvas_.arrow({{from.x - 4, from.y - 6}, {to.x, from.y - 9}, {to.x + 4, to.y - 4}}, pen,
                    role);
    } else {
      to.y += (from.y < to.y ? -0.35 : 0.35) * row_height_;
      canvas_.arrow({from, {to.x + 2, from.y}, {to.x + 2, to.y}}, pen, role);
    }
    add_to_legend({LegendEntry::Symbol::arrow,
                   {.pen = pen},
                   *slack == 0 ? "lag without slack" : "lag with slack"});
    if (!shared_rows_) draw_lag_bounds(k);
  }

  /// Before the bar that the lag leads to, and before any earlier bounds there.
  void draw_lag_bounds(std::size_t k) {
    const std::string bounds = lag_label(scene_, k);
    const Lag& lag = scene_.instance.lags()[k];
    if (bounds.empty()) return;
    bounds_width_.resize(rows_);
    const double right = x(*scene_.starts[lag.to]) - 7 - bounds_width_[row_[lag.to]];
    const double width = text_width(bounds, 8.5);
    if (right - width < axis_.left) return;
    bounds_width_[row_[lag.to]] += width + 4;
    bounds_.box({right - width, middle(lag.to) - 5}, width, 10,
                {.fill = colour::paper, .rounding = 3});
    bounds_.text({right - width / 2, middle(lag.to)}, bounds,
                 {8.5, lag_pen(lag, {}).colour, Anchor::middle});
  }

  /// A broken or explained lag: from one activity, along the edge of the other's row, to that one.
  void draw_lag(std::size_t k) {
    const Lag& lag = scene_.instance.lags()[k];
    const Mark mark = scene_.lag_marks[k];
    if (mark < Mark::explained || !scene_.starts[lag.from] || !scene_.starts[lag.to]) return;
    const auto [from, to] = lag_ends(lag);
    // It arrives from outside the bar: at a start from the left, and at a finish from the right.
    const double outside = lag.reaches_finish() ? 10 : -10;
    const double edge = to.y + (from.y <= to.y ? -row_height_ : row_height_) / 2;
    const Pen pen{lag_pen(lag, mark).colour, 1.5};
    std::vector<Point> path{from, {from.x, to.y}, to};
    if ((from.x - to.x) / outside < 0.8 || row_[lag.from] == row_[lag.to]) {
      path = {from, {from.x, edge}, {to.x + outside, edge}, {to.x + outside, to.y}, to};
    }
    canvas_.arrow(path, pen, mark == Mark::broken ? "lag broken" : "lag explained");
    add_to_legend({LegendEntry::Symbol::arrow,
                   {.pen = pen},
                   mark == Mark::broken ? "broken lag" : "lag in the conflict"});
    if (!shared_rows_) draw_lag_label(k, pen.colour);
  }

  /// After the bar, where its row is empty, and after any earlier label there.
  void draw_lag_label(std::size_t k, std::string_view ink) {
    const Lag& lag = scene_.instance.lags()[k];
    const std::string bounds = lag_label(scene_, k);
    const char* const joint = bounds.empty() ? "" : bounds == scene_.lag_faults[k] ? ": " : ", ";
    const std::string text =
        fmt::format("lag from {}{}{}", short_label(activity(lag.from).id, 16), joint, bounds);
    labelled_until_.resize(rows_);
    double& edge = labelled_until_[row_[lag.to]];
    if (edge > axis_.right()) return;
    edge = std::max(edge, x(finish(lag.to)) + (lag.reaches_finish() ? 8 : 0)) + 8;
    canvas_.text({edge, middle(lag.to)}, text, {10, ink});
    edge += text_width(text, 10);
    reach_ = std::max(reach_, edge);
  }

  void draw_horizon(double bottom) {
    const auto horizon = scene_.instance.horizon();
    if (!horizon || *horizon > axis_.end || *horizon < axis_.begin) return;
    const double x = axis_.x(*horizon);
    canvas_.line({{x, rows_top - 3}, {x, bottom}}, {colour::ink, 1.2, "4,3"}, "horizon");
    canvas_.text({x, 4}, "horizon", {10, colour::ink, Anchor::middle});
  }

  void add_to_legend(const LegendEntry& entry) {
    if (std::none_of(caption_.legend.begin(), caption_.legend.end(),
                     [&](const LegendEntry& other) { return other.meaning == entry.meaning; })) {
      caption_.legend.push_back(entry);
    }
  }

  const Scene& scene_;
  bool shared_rows_;
  double stretch_, row_height_;
  std::vector<std::size_t> row_;
  std::size_t rows_ = 0;
  /// By row: the room that the labels of lags take after the bar, and before it.
  std::vector<double> labelled_until_, bounds_width_;
  /// How far right any label goes.
  double reach_ = 0;
  TimeAxis axis_;
  Caption caption_;
  /// The bounds of lags are drawn apart, to go on top of all their arrows.
  Canvas canvas_, bounds_;
};

/// Stretches rows and panels to the height that was asked for. If they cannot get low enough, the
/// chart is drawn wider, since it will be shrunk as a whole.
Drawing chart_of_size(const Scene& scene, ChartShape shape) {
  shape.width = figure_room(scene.caption).width;
  Drawing chart = GanttChart(scene, shape).draw();
  const PageSize room = figure_room(chart.caption);
  for (int round = 0; room.height && round < 4; ++round) {
    shape.stretch =
        std::clamp(0.995 * shape.stretch * *room.height / chart.figure.height, 0.3, 2.0);
    if (shape.width && round > 1) {
      shape.width = *room.width * std::max(1.0, chart.figure.height / *room.height);
    }
    chart = GanttChart(scene, shape).draw();
  }
  return chart;
}

}  // namespace

Drawing draw_gantt(const Scene& scene) {
  if (scene.activities.size() > most_bars) {
    throw Error(fmt::format(
        "{} activities are too many for a Gantt chart (the limit is {}). Draw "
        "a part with {} and {}",
        scene.activities.size(), most_bars, spell({"around", "ID"}), spell({"radius", "N"})));
  }
  // A part of a large project looks like the whole, unless it is small indeed.
  const bool cropped =
      (scene.options.from || scene.options.to) && scene.instance.size() > most_own_rows;
  const bool few = scene.activities.size() <= (cropped ? most_own_rows / 2 : most_own_rows);
  const GanttRows rows = scene.options.rows;
  if (rows == GanttRows::each || (rows == GanttRows::automatic && few)) {
    Drawing chart = chart_of_size(scene, {});
    const PageSize room{.height = figure_room(chart.caption).height};
    if (rows == GanttRows::each || scale_to_fit(chart.figure, room) > 0.85) return chart;
  }
  return chart_of_size(scene, {.shared_rows = true});
}

}  // namespace tauplus::drawing
