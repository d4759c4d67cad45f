#include "generator/stages/base.hpp"

#include <algorithm>
#include <utility>

#include "model/lag_network.hpp"
#include "model/precedence.hpp"

namespace tauplus::generator {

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
        instance.activity(lag.from).duration + lag.after >= 0) {
      arcs.push_back(k);
    }
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    is_real.push_back(network.is_real(j));
    serial_length += instance.activity(j).duration + longest_wait[j];
  }
}

Base::Base(MultiModeInstance from) : Base(from.base()) {
  if (!from.is_plain()) multi_mode = std::move(from);
}

}  // namespace tauplus::generator
