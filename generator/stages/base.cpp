#include "generator/stages/base.hpp"

#include <algorithm>
#include <utility>

#include "model/lag_network.hpp"
#include "model/precedence.hpp"

namespace tauplus::generator {

namespace {

Base with_choices(MultiModeInstance instance) {
  const Draft draft(instance);
  Base base(draft);
  std::vector<Time> longest_wait(draft.modes.size(), 0);
  for (const Lag& lag : draft.mode_lags) {
    longest_wait[lag.from] = std::max(longest_wait[lag.from], lag.after);
  }
  for (std::size_t j = 0; j < draft.modes.size(); ++j) {
    Time longest = 0;
    for (const Mode& mode : draft.modes[j]) longest = std::max(longest, mode.duration);
    base.serial_length += longest - draft.data.activities[j].duration + longest_wait[j];
  }
  base.multi_mode = std::move(instance);
  return base;
}

}  // namespace

Base::Base(Instance from) : instance(std::move(from)) {
  const LagNetwork distances(instance);
  const LagNetwork::Paths paths = distances.longest_paths();
  if (paths.positive_cycle.empty()) critical_path = makespan(instance, paths.earliest);

  const PrecedenceNetwork network(instance);
  std::vector<Time> longest_wait(instance.size(), 0);
  for (std::size_t k = 0; k < instance.lags().size(); ++k) {
    const Lag& lag = instance.lags()[k];
    const bool joins_two = lag.from != lag.to;
    in_cycle.push_back(joins_two && distances.component(lag.from) == distances.component(lag.to));
    has_cycles = has_cycles || in_cycle.back();
    longest_wait[lag.from] = std::max(longest_wait[lag.from], lag.after);
    if (joins_two && network.is_real(lag.from) && network.is_real(lag.to) &&
        instance.offset(lag) + lag.after >= 0) {
      arcs.push_back(k);
    }
  }
  Time last_release = 0;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    is_real.push_back(network.is_real(j));
    serial_length += activity.duration + longest_wait[j];
    last_release = std::max(last_release, activity.release);
    has_deadlines = has_deadlines || activity.deadline.has_value();
  }
  serial_length += last_release;
}

Base::Base(const Draft& draft) : Base(Instance(draft.fixed())) {
  std::erase_if(arcs, [&](std::size_t k) { return k >= draft.data.lags.size(); });
}

Base::Base(MultiModeInstance from)
    : Base(from.is_plain() ? Base(std::move(from).base()) : with_choices(std::move(from))) {}

}  // namespace tauplus::generator
