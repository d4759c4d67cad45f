#include "formats/drawing/scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "formats/drawing/label.hpp"
#include "formats/drawing/selection.hpp"
#include "model/error.hpp"
#include "model/lag_network.hpp"

namespace tauplus::drawing {
namespace {

constexpr std::size_t most_notes = 8;

void raise_mark(Mark& mark, Mark to) {
  mark = std::max(mark, to);
}

/// Returns the critical path's length; none if the lags contradict each other.
std::optional<Time> mark_critical_path(Scene& scene) {
  const LagNetwork network(scene.instance);
  const Starts earliest = network.longest_paths().earliest;
  if (earliest.empty()) return std::nullopt;
  const std::vector<Time> tails = network.tails();
  const Time length = makespan(scene.instance, earliest);
  for (std::size_t j = 0; j < earliest.size(); ++j) {
    if (earliest[j] + tails[j] == length) scene.activity_marks[j] = Mark::critical;
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      if (earliest[j] + arc.length + tails[arc.to] == length) {
        scene.lag_marks[arc.side.lag] = Mark::critical;
      }
    }
  }
  return length;
}

/// A violation names a lag by its ends. Among parallel lags, the amount that it is missed by tells
/// which.
void mark_broken_lags(Scene& scene, const Report& report) {
  const Instance& instance = scene.instance;
  std::set<std::tuple<std::size_t, std::size_t, bool, Time>> missed;
  for (const Violation& violation : report.violations) {
    const auto from = instance.find(violation.from);
    const auto to = instance.find(violation.to);
    if (!from || !to) continue;
    missed.emplace(*from, *to, violation.kind == Violation::Kind::within, violation.by);
  }
  for (std::size_t k = 0; k < instance.lags().size(); ++k) {
    const Lag& lag = instance.lags()[k];
    if (!scene.starts[lag.from] || !scene.starts[lag.to]) continue;
    const Time gap = *scene.starts[lag.to] - *scene.starts[lag.from] - instance.offset(lag);
    const auto mark_side = [&](bool late, Time by) {
      if (!missed.contains({lag.from, lag.to, late, by})) return;
      scene.lag_marks[k] = Mark::broken;
      scene.lag_faults[k] = fmt::format("{} {}", by, late ? "late" : "early");
    };
    mark_side(false, lag.after - gap);
    if (lag.within) mark_side(true, gap - *lag.within);
  }
}

void mark_violations(Scene& scene, const Report& report) {
  const Instance& instance = scene.instance;
  std::map<std::string_view, std::size_t> resource_named;
  for (const Resource& resource : instance.resources()) {
    resource_named.emplace(resource.name, resource_named.size());
  }
  for (const Violation& violation : report.violations) {
    if (const auto j = instance.find(violation.activity)) scene.activity_marks[*j] = Mark::broken;
    if (violation.kind != Violation::Kind::capacity) continue;
    scene.overloads.push_back({resource_named.at(violation.resource), violation.begin,
                               violation.end, describe(violation)});
    for (const std::string& id : violation.activities) {
      if (const auto j = instance.find(id)) raise_mark(scene.activity_marks[*j], Mark::overloading);
    }
  }
  mark_broken_lags(scene, report);
  // The interactive page has its own list.
  if (scene.options.format == PictureFormat::html) return;
  const std::size_t listed = std::min(report.violations.size(), most_notes);
  for (std::size_t k = 0; k < listed; ++k)
    scene.caption.notes.push_back(describe(report.violations[k]));
  if (listed < report.violations.size()) {
    scene.caption.notes.push_back(
        fmt::format("and {} more violations", report.violations.size() - listed));
  }
}

void mark_explanation(Scene& scene, const Explanation& explanation) {
  const auto checked = [](std::size_t index, std::size_t count) {
    if (index >= count) throw Error("the explanation belongs to another instance");
    return index;
  };
  for (const Explanation::LagSide& side : explanation.lags) {
    const std::vector<std::size_t>& origins = scene.modes.lag_origins;
    std::size_t k = side.lag;
    if (!origins.empty()) k = std::ranges::lower_bound(origins, k) - origins.begin();
    raise_mark(scene.lag_marks[checked(k, scene.lag_marks.size())], Mark::explained);
    const Lag& lag = scene.instance.lags()[k];
    raise_mark(scene.activity_marks[lag.from], Mark::explained);
    raise_mark(scene.activity_marks[lag.to], Mark::explained);
  }
  for (const std::size_t j : explanation.activities) {
    raise_mark(scene.activity_marks[checked(j, scene.instance.size())], Mark::explained);
  }
  for (const std::size_t r : explanation.resources) {
    scene.explained_resources[checked(r, scene.explained_resources.size())] = true;
  }
  for (const std::size_t b : explanation.budgets) {
    scene.budgets[checked(b, scene.budgets.size())].explained = true;
  }
  const std::vector<std::string>& sentences = explanation.sentences;
  const std::size_t listed = std::min(sentences.size(), 2 * most_notes);
  for (std::size_t k = 0; k < listed; ++k) scene.caption.notes.push_back(sentences[k]);
  if (listed < sentences.size()) {
    scene.caption.notes.push_back(fmt::format("and {} more", sentences.size() - listed));
  }
}

/// Returns the verdict in a few words.
std::string add_schedule(Scene& scene, const RenderOptions& options, const Report& report) {
  const Instance& instance = scene.instance;
  scene.scheduled = true;
  if (options.starts) {
    scene.starts.assign(options.starts->begin(), options.starts->end());
  } else {
    scene.starts = stated_starts(instance, *options.schedule);
  }
  mark_violations(scene, report);
  if (report.valid()) return fmt::format("valid schedule, makespan {}", report.makespan);
  return fmt::format("invalid schedule, {}",
                     counted(report.violations.size(), "violation", "violations"));
}

std::vector<Scene::BudgetUse> budget_uses(const DrawnModes& modes) {
  std::vector<Scene::BudgetUse> uses;
  if (modes.model == nullptr) return uses;
  for (const Budget& budget : modes.model->budgets()) uses.push_back({budget});
  for (std::size_t j = 0; j < modes.chosen.size(); ++j) {
    if (!modes.chosen[j]) continue;
    const std::vector<Amount> used = modes.model->mode(j, *modes.chosen[j]).consumption;
    for (std::size_t b = 0; b < uses.size(); ++b) uses[b].used += used[b];
  }
  return uses;
}

/// What a network does not show of the modes.
void note_modes(Scene& scene) {
  if (scene.modes.model == nullptr) return;
  if (const std::size_t more = scene.modes.model->lags().size() - scene.instance.lags().size()) {
    scene.caption.notes.push_back(
        counted(more, "lag that holds in other modes is", "lags that hold in other modes are") +
        " not drawn");
  }
  if (scene.budgets.empty()) return;
  std::string note;
  for (const Scene::BudgetUse& use : scene.budgets) {
    note += fmt::format("{} {} {}{}", note.empty() ? "budgets:" : ",", use.budget.name,
                        scene.scheduled ? fmt::format("{} of ", use.used) : "", use.budget.limit);
  }
  scene.caption.notes.push_back(note);
}

}  // namespace

Scene compose_scene(const Instance& instance, const DrawnModes& modes, const RenderOptions& options,
                    const std::optional<Report>& report) {
  if (options.starts && options.schedule) throw Error("give starts or a stated schedule, not both");
  Scene scene{.instance = instance,
              .modes = modes,
              .options = options,
              .starts = std::vector<std::optional<Time>>(instance.size()),
              .activity_marks = std::vector<Mark>(instance.size()),
              .lag_marks = std::vector<Mark>(instance.lags().size()),
              .lag_faults = std::vector<std::string>(instance.lags().size()),
              .explained_resources = std::vector<bool>(instance.resources().size()),
              .budgets = budget_uses(modes)};
  const bool has_network = options.view == View::network || options.format == PictureFormat::html;
  std::string facts;
  if (instance.horizon()) facts += fmt::format(" · horizon {}", *instance.horizon());
  if (options.explanation) {
    mark_explanation(scene, *options.explanation);
    facts += " · no schedule exists";
  } else if (has_network && (!report || report->valid())) {
    // Beside an invalid schedule's marks, the critical path would only distract.
    const auto length = mark_critical_path(scene);
    facts +=
        length ? fmt::format(" · critical path {}", *length) : " · the lags contradict each other";
    if (modes.model != nullptr && modes.model->has_choices()) {
      facts += report ? " in these modes" : " in the shortest modes";
    }
  }
  if (report) facts += " · " + add_schedule(scene, options, *report);
  if (has_network) note_modes(scene);
  select_parts(scene, options);

  const bool whole = scene.activities.size() == instance.size();
  scene.caption.title = instance.name();
  scene.caption.subtitle = (whole ? "" : fmt::format("{} of ", scene.activities.size())) +
                           counted(instance.size(), "activity", "activities") + facts;
  scene.caption.legend_only = options.hide_text;
  scene.caption.size = {options.width, options.height};
  if (options.hide_text) scene.caption.notes.clear();
  return scene;
}

}  // namespace tauplus::drawing
