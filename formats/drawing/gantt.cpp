#include "formats/drawing/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "formats/drawing/label.hpp"
#include "formats/drawing/resource_panels.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_bars = 20000;
constexpr std::size_t most_own_rows = 64;
constexpr double row_height = 17;
constexpr double bar_height = 12;
constexpr double rows_top = 14;
constexpr Paint plain_bar{colour::pale_blue, {colour::blue, 0.8}, "activity"};

class GanttChart {
 public:
  explicit GanttChart(const Scene& scene)
      : scene_(scene),
        shared_rows_(scene.activities.size() > most_own_rows),
        row_(scene.instance.size()),
        caption_(scene.caption) {
    choose_axis();
    assign_rows();
  }

  Figure draw() {
    const double bottom = rows_top + row_height * static_cast<double>(rows_);
    for (std::size_t row = 0; row < rows_ && !shared_rows_; row += 2) {
      canvas_.box({0, rows_top + row_height * static_cast<double>(row)}, axis_.right(), row_height,
                  {colour::pale});
    }
    axis_.draw_grid(canvas_, rows_top, bottom + 3);
    axis_.draw_numbers(canvas_, bottom + 12);
    const bool choices = scene_.modes.model != nullptr && scene_.modes.model->has_choices();
    caption_.legend.push_back(
        {LegendEntry::Symbol::box, plain_bar, choices ? "activity (m2: in mode 2)" : "activity"});
    add_mark_legend(scene_, caption_.legend);
    for (const std::size_t j : scene_.activities) draw_activity(j);
    for (const std::size_t j : scene_.activities) draw_window(j);
    for (const std::size_t k : scene_.lags) draw_lag(k);
    draw_horizon(bottom);
    const Figure panels = draw_resource_panels(scene_, axis_, caption_);
    canvas_.place(panels, {0, bottom + 24});
    const Figure budgets = draw_budget_bars(scene_, axis_, caption_);
    canvas_.place(budgets, {0, bottom + 24 + panels.height});
    const double overhang = std::max(14.0, text_width(std::to_string(axis_.end), 10) / 2);
    return with_caption(canvas_.finish(std::max(axis_.right() + overhang, reach_),
                                       bottom + 24 + panels.height + budgets.height),
                        caption_);
  }

 private:
  const Activity& activity(std::size_t j) const { return scene_.instance.activity(j); }
  Time finish(std::size_t j) const { return *scene_.starts[j] + activity(j).duration; }
  double middle(std::size_t j) const {
    return rows_top + row_height * (static_cast<double>(row_[j]) + 0.5);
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
    return text_width(label(j), 9) + 2 <= axis_.x(finish(j)) - axis_.x(*scene_.starts[j]);
  }

  double right_edge(std::size_t j) const {
    return axis_.x(finish(j)) + (label_fits(j) ? 0 : text_width(label(j), 9) + 10);
  }

  void choose_axis() {
    const bool whole = scene_.activities.size() == scene_.instance.size();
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
    const double width =
        std::clamp(6.0 * static_cast<double>(scene_.activities.size()), 720.0, 2400.0);
    axis_ = {first, std::max(last, first + 1), labels + 16, shared_rows_ ? width + 240 : width};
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
      const double left = axis_.x(*scene_.starts[j]) - (activity(j).duration == 0 ? 5 : -0.01);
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
    if (!shared_rows_) canvas_.text({axis_.left - 10, y}, label(j), {.anchor = Anchor::end});
    if (!scene_.starts[j]) {
      if (!shared_rows_) canvas_.text({axis_.left + 4, y}, "no start", {10, colour::vermilion});
      return;
    }
    const double left = axis_.x(*scene_.starts[j]);
    const double right = axis_.x(finish(j));
    const Paint paint = activity_paint(scene_.activity_marks[j], plain_bar);
    const std::string tip =
        fmt::format("{}: {} to {}{}", name(j), *scene_.starts[j], finish(j), mode_suffix(j));
    if (activity(j).duration == 0) {
      draw_diamond(canvas_, {left, y}, paint, tip);
      add_to_legend({LegendEntry::Symbol::diamond, plain_bar, "no duration"});
    } else {
      canvas_.box({left, y - bar_height / 2}, std::max(right - left, 1.0), bar_height, paint, tip);
    }
    if (!shared_rows_) return;
    if (label_fits(j)) {
      canvas_.text({(left + right) / 2, y}, label(j), {.size = 9, .anchor = Anchor::middle});
    } else {
      canvas_.text({right + (activity(j).duration == 0 ? 7 : 2), y}, label(j), {.size = 9});
    }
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

  /// From one activity, along the edge of the other's row, to that one: between the ends that the
  /// lag's type names.
  void draw_lag(std::size_t k) {
    const Lag& lag = scene_.instance.lags()[k];
    const Mark mark = scene_.lag_marks[k];
    if (mark < Mark::explained || !scene_.starts[lag.from] || !scene_.starts[lag.to]) return;
    const Point from{axis_.x(lag.leaves_finish() ? finish(lag.from) : *scene_.starts[lag.from]),
                     middle(lag.from)};
    const Point to{axis_.x(lag.reaches_finish() ? finish(lag.to) : *scene_.starts[lag.to]),
                   middle(lag.to)};
    // It arrives from outside the bar: at a start from the left, and at a finish from the right.
    const double outside = lag.reaches_finish() ? 10 : -10;
    const double edge = to.y + (from.y <= to.y ? -row_height : row_height) / 2;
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
    edge = std::max(edge, axis_.x(finish(lag.to)) + (lag.reaches_finish() ? 8 : 0)) + 8;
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
  std::vector<std::size_t> row_;
  std::size_t rows_ = 0;
  std::vector<double> labelled_until_;
  /// How far right any label goes.
  double reach_ = 0;
  TimeAxis axis_;
  Caption caption_;
  Canvas canvas_;
};

}  // namespace

Figure draw_gantt(const Scene& scene) {
  if (scene.activities.size() > most_bars) {
    throw Error(fmt::format(
        "{} activities are too many for a Gantt chart (the limit is {}). Draw "
        "a part with {} and {}",
        scene.activities.size(), most_bars, spell({"around", "ID"}), spell({"radius", "N"})));
  }
  return GanttChart(scene).draw();
}

}  // namespace tauplus::drawing
