#include "solver/exact/cycle_structures.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"

namespace tauplus::solver {
namespace {

using Members = std::span<const std::size_t>;

/// `local` gives each activity's position within its structure.
Instance isolate(const Instance& instance, const LagNetwork& network, Members members,
                 const std::vector<std::size_t>& local) {
  InstanceData data;
  for (const Resource& resource : instance.resources()) {
    data.resources.push_back({resource.name, resource.capacity.max()});
  }
  for (const std::size_t j : members) {
    const Activity& activity = instance.activity(j);
    data.activities.push_back({activity.id, activity.duration, activity.requests});
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      if (arc.side.within || network.component(arc.to) != network.component(j)) continue;
      const Lag& lag = instance.lags()[arc.side.lag];
      data.lags.push_back({local[j], local[arc.to], lag.after, lag.within, lag.type});
    }
  }
  return Instance(std::move(data));
}

/// The narrowest windows that pinning one activity gives; none if the distances leave one open.
std::optional<Windows> pinned_windows(const Distances& distance, std::size_t size) {
  std::pair<Time, std::size_t> narrowest{INT64_MAX, 0};
  for (std::size_t pin = 0; pin < size; ++pin) {
    Time width = 0;
    for (std::size_t j = 0; j < size; ++j) width -= Time{distance(pin, j)} + distance(j, pin);
    narrowest = std::min(narrowest, {width, pin});
  }
  const std::size_t pin = narrowest.second;
  Time at = 0;
  for (std::size_t j = 0; j < size; ++j) {
    if (std::min(distance(pin, j), distance(j, pin)) == Distances::unrelated) return std::nullopt;
    at = std::max<Time>(at, -distance(pin, j));
  }
  Windows windows;
  for (std::size_t j = 0; j < size; ++j) {
    windows.earliest.push_back(at + distance(pin, j));
    windows.latest.push_back(at - distance(j, pin));
  }
  return windows;
}

StructureVerdict schedule_alone(const Instance& structure, std::size_t memory_limit,
                                std::uint64_t conflicts, const Deadline& deadline) {
  const LagNetwork network(structure);
  auto distances = Distances::of_lags(network, deadline);
  if (!distances) return {};
  if (!distances->order_clashing_pairs(structure, deadline)) return {true};
  const auto windows = pinned_windows(*distances, structure.size());
  if (!windows) return {};
  const auto encoding = Encoding::make(structure, *windows, {memory_limit, &*distances}, deadline);
  SatSolver sat;
  if (!encoding || !sat.load(encoding->formula(), deadline)) return {};
  const auto answer = sat.solve({}, conflicts, deadline);
  StructureVerdict verdict{answer == SatSolver::Answer::unsatisfiable, {}, sat.conflicts()};
  if (answer == SatSolver::Answer::satisfiable) {
    verdict.starts = encoding->decode([&](Literal literal) { return sat.is_true(literal); });
  }
  return verdict;
}

/// Puts a structure after `end` and after all that its lags ask for, and returns the new end.
Time append(const Instance& instance, const LagNetwork& network, Members members,
            const Starts& relative, Time end, Starts& starts) {
  Time offset = end - *std::min_element(relative.begin(), relative.end());
  for (std::size_t k = 0; k < members.size(); ++k) {
    offset = std::max(offset, instance.activity(members[k]).release - relative[k]);
    for (const LagNetwork::Arc& arc : network.arcs_to(members[k])) {
      if (network.component(arc.from) == network.component(arc.to)) continue;
      offset = std::max(offset, starts[arc.from] + arc.length - relative[k]);
    }
  }
  for (std::size_t k = 0; k < members.size(); ++k) {
    starts[members[k]] = offset + relative[k];
    end = std::max(end, starts[members[k]] + instance.activity(members[k]).duration);
  }
  return end;
}

}  // namespace

StructureVerdict schedule_structures(const Instance& instance, const LagNetwork& network,
                                     std::size_t memory_limit, std::uint64_t conflicts,
                                     const Deadline& deadline) {
  std::vector<Members> structures;
  std::vector<std::size_t> local(instance.size());
  const auto& order = network.order();
  for (std::size_t k = 0, begin = 0; k < order.size(); ++k) {
    local[order[k]] = k - begin;
    if (k + 1 < order.size() && network.component(order[k + 1]) == structures.size()) continue;
    structures.emplace_back(order.data() + begin, k + 1 - begin);
    begin = k + 1;
  }
  StructureVerdict all{false, Starts(instance.size())};
  Time end = 0;
  for (const Members members : structures) {
    StructureVerdict one{false, Starts{0}};
    if (members.size() > 1) {
      if (all.conflicts >= conflicts || deadline.passed()) return {false, {}, all.conflicts};
      one = schedule_alone(isolate(instance, network, members, local), memory_limit,
                           conflicts - all.conflicts, deadline);
    }
    all.conflicts += one.conflicts;
    if (one.infeasible) return {true, {}, all.conflicts};
    if (!one.starts) all.starts.reset();
    if (all.starts) end = append(instance, network, members, *one.starts, end, *all.starts);
  }
  return all;
}

}  // namespace tauplus::solver
