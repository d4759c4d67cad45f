#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/drawing/page.hpp"
#include "formats/drawing/render.hpp"
#include "validator/validator.hpp"

namespace tauplus::drawing {

/// Why a part stands out. Where several reasons apply, the last one counts.
enum class Mark { none, critical, overloading, explained, broken };

/// How the drawn instance comes from one with modes or budgets. Empty for a plain one.
struct DrawnModes {
  const MultiModeInstance* model = nullptr;
  /// By activity: its only mode, or the one that the schedule gives it.
  std::vector<std::optional<std::size_t>> chosen;
  /// By drawn lag: its index in the model, ascending.
  std::vector<std::size_t> lag_origins;

  bool has_choice(std::size_t j) const { return model != nullptr && model->mode_count(j) > 1; }
};

/// What a picture shows, whatever its view.
struct Scene {
  struct Overload {
    std::size_t resource = 0;
    Time begin = 0;
    Time end = 0;
    std::string sentence;
  };

  struct BudgetUse {
    Budget budget;
    /// By the activities whose mode is known.
    Amount used = 0;
    bool explained = false;
  };

  const Instance& instance;
  const DrawnModes& modes;
  const RenderOptions& options;
  bool scheduled = false;
  /// By activity; none where the schedule gives no start.
  std::vector<std::optional<Time>> starts;
  std::vector<Mark> activity_marks, lag_marks;
  /// By lag: how the schedule misses it ("2 late"), or empty.
  std::vector<std::string> lag_faults;
  std::vector<bool> explained_resources;
  std::vector<Overload> overloads;
  std::vector<BudgetUse> budgets;
  /// The indices of the parts to draw, ascending.
  std::vector<std::size_t> activities, lags;
  Caption caption;
};

/// Marks the critical path, the validator's findings and the explanation, and selects the parts.
/// `report` is the verdict on the options' schedule, if they have one.
Scene compose_scene(const Instance& instance, const DrawnModes& modes, const RenderOptions& options,
                    const std::optional<Report>& report);

/// "≥ 2", "≤ 4" or "SS 2 … 4", with its modes and its fault if any; empty for plain precedence
/// that holds.
std::string lag_label(const Scene& scene, std::size_t lag);

/// The colour of an activity's release date or deadline: muted, unless it is broken or explained.
std::string_view window_colour(const Scene& scene, std::size_t activity, bool deadline);

/// For a marked activity; `plain` is the view's own look for any other.
Paint activity_paint(Mark mark, const Paint& plain);
Pen lag_pen(const Lag& lag, Mark mark);

/// Adds an entry for each mark that a drawn activity carries.
void add_mark_legend(const Scene& scene, std::vector<LegendEntry>& legend);

}  // namespace tauplus::drawing
