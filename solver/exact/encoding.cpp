#include "solver/exact/encoding.hpp"

#include <algorithm>
#include <set>

#include "solver/exact/resource_encoder.hpp"
#include "solver/modes/knapsacks.hpp"

namespace tauplus::solver {

Encoding::Encoding(const Project& project, std::size_t memory_limit)
    : formula_(memory_limit), modes_(project, formula_) {}

std::optional<Encoding> Encoding::make(const Project& project, const Windows& windows,
                                       const EncodingOptions& options, const Deadline& deadline) {
  // Long activities in narrow windows need few variables, but each of their periods is visited.
  Time periods = 0;
  for (const Activity& mode : project.alternatives().activities()) {
    if (!mode.requests.empty()) periods += std::min(mode.duration, std::max<Time>(options.end, 0));
  }
  if (static_cast<std::uint64_t>(periods) > options.memory_limit / Formula::bytes_per_clause) {
    return std::nullopt;
  }
  try {
    Encoding encoding(project, options.memory_limit);
    Formula& formula = encoding.formula_;
    encoding.add_events(project, windows, options);
    if (options.switches) {
      encoding.first_lag_switch_ = formula.add_variables(2 * project.lags().size());
      encoding.first_resource_switch_ =
          formula.add_variables(project.relaxation().resources().size());
    }
    for_each_side(project.lags(), [&](const Lag& lag, LagSide side) {
      if (!deadline.passed()) encoding.add_lag(lag, encoding.lag_switch(side));
    });
    if (deadline.passed()) return std::nullopt;
    if (options.distances != nullptr) {
      for (const auto& [first, second] : options.distances->ordered_pairs()) {
        encoding.add_distance(encoding.start(first), encoding.start(second),
                              project.shortest(first));
      }
    }
    encoding.modes_.add_budgets(formula);
    if (options.knapsacks && !project.is_plain()) {
      const Knapsacks knapsacks(project, options.end, &windows);
      for (const Knapsack& limit : knapsacks.work_limits()) encoding.modes_.add(formula, limit);
      encoding.modes_.add(formula, knapsacks.priced());
    }
    if (!ResourceEncoder(project, encoding, options).encode(deadline)) return std::nullopt;
    return encoding;
  } catch (const Formula::TooLarge&) {
    return std::nullopt;
  }
}

Encoding::Event Encoding::add_event(Time earliest, Time latest) {
  const Event event{earliest, latest, formula_.add_variables(latest - earliest)};
  add_distance(event, event, -1);
  return event;
}

void Encoding::add_events(const Project& project, const Windows& windows,
                          const EncodingOptions& options) {
  // Lags that can be switched off must not narrow a window.
  std::vector<Time> latest(project.size(), options.end);
  if (!options.switches && !project.is_plain())
    latest = latest_finishes(project, windows, options.end);
  for (std::size_t j = 0; j < project.size(); ++j) {
    const Event start = starts_.emplace_back(add_event(windows.earliest[j], windows.latest[j]));
    const Time earliest = start.earliest + project.shortest(j);
    const Time last = start.latest + project.longest(j);
    if (project.shortest(j) == project.longest(j)) {
      finishes_.push_back({earliest, last, start.first});
    } else {
      finishes_.push_back(add_event(earliest, std::clamp(latest[j], earliest, last)));
      add_durations(project, j);
    }
    formula_.add({-start.by(project.relaxation().activity(j).release - 1)});
    formula_.add({finish(j).by(std::min(options.end, last_finish(project.relaxation(), j)))});
  }
}

/// Ties the finish to the start by limits on the duration, which hold before the mode is known.
void Encoding::add_durations(const Project& project, std::size_t activity) {
  const auto modes = project.modes(activity);
  std::set<Time> durations;
  for (const Activity& mode : modes) durations.insert(mode.duration);
  for (const Time duration : durations) {
    const Literal at_least = modes_.any_of(
        formula_, activity, [&](std::size_t m) { return modes[m].duration >= duration; });
    const Literal longer = modes_.any_of(
        formula_, activity, [&](std::size_t m) { return modes[m].duration > duration; });
    add_distance(start(activity), finish(activity), duration, {at_least, always, always});
    add_distance(finish(activity), start(activity), -duration, {-longer, always, always});
  }
}

void Encoding::add_lag(const Lag& lag, Literal guard) {
  const auto in_mode = [&](std::size_t j, std::size_t mode) {
    return mode == 0 ? always : modes_.chosen(j, mode - 1);
  };
  add_distance(lag.leaves_finish() ? finish(lag.from) : start(lag.from),
               lag.reaches_finish() ? finish(lag.to) : start(lag.to), lag.after,
               {guard, in_mode(lag.from, lag.from_mode), in_mode(lag.to, lag.to_mode)});
}

/// If all guards hold, to >= from + length. From an event to itself, -1 orders its variables.
void Encoding::add_distance(const Event& from, const Event& to, Time length,
                            const std::array<Literal, 3>& guards) {
  const Time last = std::min(to.latest, from.latest + length - 1);
  for (Time t = to.earliest; t <= last; ++t) {
    formula_.add({-guards[0], -guards[1], -guards[2], -to.by(t), from.by(t - length)});
  }
}

Literal Encoding::lag_switch(LagSide side) const {
  if (first_lag_switch_ == 0) return always;
  return first_lag_switch_ + static_cast<Literal>(2 * side.lag) + (side.within ? 1 : 0);
}

Literal Encoding::resource_switch(std::size_t resource) const {
  if (first_resource_switch_ == 0) return always;
  return first_resource_switch_ + static_cast<Literal>(resource);
}

Starts Encoding::decode(const std::function<bool(Literal)>& is_true) const {
  Starts starts;
  for (const Event& event : starts_) {
    Time& start = starts.emplace_back(event.earliest);
    while (start < event.latest && !is_true(event.by(start))) ++start;
  }
  return starts;
}

}  // namespace tauplus::solver
