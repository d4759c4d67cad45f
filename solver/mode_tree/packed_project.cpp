#include "solver/mode_tree/packed_project.hpp"

#include <algorithm>

#include "solver/bounds/time_frame.hpp"
#include "solver/relaxation/overlaps.hpp"

namespace tauplus::solver {
namespace {

bool is_classical(const Project& project, const LagNetwork& network) {
  const Instance& instance = project.relaxation();
  const auto is_precedence = [&](const Lag& lag) {
    return lag == Lag{lag.from, lag.to} && network.component(lag.from) != network.component(lag.to);
  };
  const auto is_small = [](const Resource& resource) {
    return resource.capacity.max() <= Quad::largest;
  };
  return project.alternatives().size() <= PackedProject::most_options &&
         instance.resources().size() <= Quad::fields && project.budgets().size() <= Quad::fields &&
         std::ranges::all_of(instance.resources(), is_small) &&
         std::ranges::all_of(project.lags(), is_precedence) && !instance.has_windows() &&
         !capacities_vary(instance) && !requests_vary(project.alternatives()) &&
         serial_length(project) <= PackedProject::longest_total;
}

Amount least_consumption(const Project& project, std::size_t activity, std::size_t budget) {
  Amount least = max_amount;
  for (std::size_t m = 0; m < project.modes(activity).size(); ++m) {
    least = std::min(least, project.consumption(activity, m, budget));
  }
  return least;
}

/// Leaves out the modes that could never run, whose amounts might not fit in a field.
void add_options(const Project& project, std::size_t index, PackedProject& packed) {
  PackedProject::Task& task = packed.tasks[index];
  const std::size_t first = packed.options.size();
  for (std::size_t m = 0; m < project.modes(task.activity).size(); ++m) {
    const Activity& mode = project.modes(task.activity)[m];
    const Time tail = task.tail + mode.duration - project.shortest(task.activity);
    PackedProject::Option option{index, m, static_cast<std::int32_t>(mode.duration),
                                 static_cast<std::int32_t>(tail)};
    bool can_run = true;
    for (const Request& request : mode.requests) {
      can_run &= request.amount.max() <= packed.capacities[request.resource];
      option.requests.add(request.resource, request.amount.max());
    }
    for (std::size_t b = 0; b < project.budgets().size(); ++b) {
      const Amount more =
          project.consumption(task.activity, m, b) - least_consumption(project, task.activity, b);
      can_run &= more <= packed.spare[b];
      option.consumption.add(b, more);
    }
    if (!can_run) continue;
    task.options |= OptionSet{1} << packed.options.size();
    packed.options.push_back(option);
    for (std::size_t b = 0; b < Quad::fields; ++b) {
      task.most_consumed[b] = std::max(task.most_consumed[b], option.consumption[b]);
    }
  }
  for (std::size_t a = first; a < packed.options.size(); ++a) {
    for (std::size_t b = first; b < packed.options.size(); ++b) {
      if (!packed.options[b].consumption.covers(packed.options[a].consumption)) continue;
      packed.options[a].no_cheaper |= OptionSet{1} << b;
    }
  }
}

void link_tasks(const BitMatrix& follows, PackedProject& packed) {
  std::vector<PackedProject::Task>& tasks = packed.tasks;
  for (std::size_t a = 0; a < tasks.size(); ++a) {
    for (std::size_t b = 0; b < tasks.size(); ++b) {
      if (!follows.test(tasks[a].activity, tasks[b].activity)) continue;
      const auto [first, second] = packed.backward ? std::pair(b, a) : std::pair(a, b);
      tasks[first].successors |= only(second);
      tasks[second].predecessors |= only(first);
    }
  }
}

}  // namespace

std::optional<PackedProject> PackedProject::of(const Project& project, const LagNetwork& network,
                                               bool backward) {
  if (!is_classical(project, network)) return std::nullopt;
  const Instance& instance = project.relaxation();
  PackedProject packed;
  packed.backward = backward;
  for (std::size_t r = 0; r < instance.resources().size(); ++r) {
    packed.capacities.add(r, instance.resources()[r].capacity.max());
  }
  for (std::size_t b = 0; b < project.budgets().size(); ++b) {
    Amount spare = project.budgets()[b].limit;
    for (std::size_t j = 0; j < project.size(); ++j) spare -= least_consumption(project, j, b);
    if (spare < 0 || spare > Quad::largest) return std::nullopt;
    packed.spare.add(b, spare);
  }
  const std::vector<Time> tails = backward ? network.longest_paths().earliest : network.tails();
  for (std::size_t j = 0; j < project.size(); ++j) {
    if (project.shortest(j) == 0 && project.modes(j).size() > 1) return std::nullopt;
    if (project.shortest(j) == 0) continue;
    packed.tasks.push_back(
        {j, static_cast<std::int32_t>(tails[j] + (backward ? project.shortest(j) : 0))});
  }
  if (packed.tasks.empty() || packed.tasks.size() > most_tasks) return std::nullopt;
  std::ranges::stable_sort(packed.tasks, std::greater<>(), &Task::tail);
  link_tasks(followers(instance, network), packed);
  for (std::size_t k = 0; k < packed.tasks.size(); ++k) add_options(project, k, packed);
  return packed;
}

Solution PackedProject::solution(const Project& project, const LagNetwork& network,
                                 std::span<const std::size_t> chosen,
                                 std::span<const std::int32_t> finishes) const {
  Starts starts(project.size());
  ModeChoice modes(project.size());
  const Time end = std::ranges::max(finishes);
  for (std::size_t k = 0; k < tasks.size(); ++k) {
    const Option& option = options[chosen[k]];
    starts[tasks[k].activity] = backward ? end - finishes[k] : finishes[k] - option.duration;
    modes[tasks[k].activity] = option.mode;
  }
  // Those that take no time follow their predecessors.
  for (const std::size_t j : network.order()) {
    const Time finish = starts[j] + project.modes(j)[modes[j]].duration;
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      starts[arc.to] = std::max(starts[arc.to], finish);
    }
  }
  return {Status::feasible, std::move(starts), {}, {}, std::move(modes)};
}

}  // namespace tauplus::solver
