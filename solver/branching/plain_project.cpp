#include "solver/branching/plain_project.hpp"

#include <algorithm>
#include <numeric>

#include "solver/bounds/time_frame.hpp"
#include "solver/relaxation/overlaps.hpp"

namespace tauplus::solver {
namespace {

bool is_plain(const Instance& instance) {
  const auto is_precedence = [&](const Lag& lag) {
    return !lag.within && lag.after + instance.offset(lag) == instance.activity(lag.from).duration;
  };
  const auto fits_alone = [&](const Activity& activity) {
    return std::all_of(activity.requests.begin(), activity.requests.end(), [&](const Request& r) {
      return r.amount.max() <= instance.resources()[r.resource].capacity.min();
    });
  };
  return std::all_of(instance.lags().begin(), instance.lags().end(), is_precedence) &&
         !instance.has_windows() && !capacities_vary(instance) && !requests_vary(instance) &&
         std::all_of(instance.activities().begin(), instance.activities().end(), fits_alone) &&
         topological_order(instance);
}

bool pack_requests(const Instance& instance, PlainProject& project) {
  int shift = 0;
  for (const Weights& resource : steady_resources(instance)) {
    const auto capacity = static_cast<std::uint64_t>(resource.capacity);
    const auto bits = static_cast<int>(std::bit_width(capacity));
    if (shift + bits >= 64) return false;
    project.guards |= std::uint64_t{1} << (shift + bits);
    project.capacities |= project.guards | capacity << shift;
    for (PlainProject::Task& task : project.tasks) {
      task.requests |= static_cast<std::uint64_t>(resource.of[task.activity]) << shift;
    }
    shift += bits + 1;
  }
  return true;
}

void find_twins(std::vector<PlainProject::Task>& tasks) {
  for (std::size_t a = 0; a < tasks.size(); ++a) {
    for (std::size_t b = a + 1; b < tasks.size(); ++b) {
      if (tasks[a].duration == tasks[b].duration && tasks[a].requests == tasks[b].requests &&
          (tasks[a].predecessors & ~tasks[b].predecessors) == 0 &&
          (tasks[b].successors & ~tasks[a].successors) == 0) {
        tasks[b].twins |= only(a);
      }
    }
  }
}

}  // namespace

std::optional<PlainProject> PlainProject::of(const Instance& instance, const LagNetwork& network,
                                             bool backward) {
  // Dummies take no bit of a set, but they do take a row of the matrix.
  if (instance.size() > 4 * most_tasks || !is_plain(instance)) return std::nullopt;
  const std::vector<Time> durations = durations_of(instance);
  const Time total = std::accumulate(durations.begin(), durations.end(), Time{0});
  if (total > longest_total) return std::nullopt;
  PlainProject project{.total_duration = static_cast<std::int32_t>(total), .backward = backward};
  std::vector<Task>& tasks = project.tasks;
  const std::vector<Time> ends = backward ? network.longest_paths().earliest : network.tails();
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Time duration = durations[j];
    const auto tail = static_cast<std::int32_t>(ends[j] + (backward ? duration : 0));
    if (duration > 0) tasks.push_back({j, static_cast<std::int32_t>(duration), tail});
  }
  if (tasks.empty() || tasks.size() > most_tasks) return std::nullopt;
  std::stable_sort(tasks.begin(), tasks.end(),
                   [](const Task& a, const Task& b) { return a.tail > b.tail; });
  const BitMatrix follows = followers(instance, network);
  for (std::size_t a = 0; a < tasks.size(); ++a) {
    for (std::size_t b = a + 1; b < tasks.size(); ++b) {
      if (follows.test(tasks[backward ? b : a].activity, tasks[backward ? a : b].activity)) {
        tasks[a].successors |= only(b);
        tasks[b].predecessors |= only(a);
      }
    }
  }
  if (!pack_requests(instance, project)) return std::nullopt;
  find_twins(tasks);
  return project;
}

Starts PlainProject::starts(const LagNetwork& network,
                            std::span<const std::int32_t> finishes) const {
  const Time end = *std::max_element(finishes.begin(), finishes.end());
  Starts starts(network.size());
  for (std::size_t j = 0; j < tasks.size(); ++j) {
    starts[tasks[j].activity] = backward ? end - finishes[j] : finishes[j] - tasks[j].duration;
  }
  // This moves only the activities that take no time.
  for (const std::size_t j : network.order()) {
    for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
      starts[arc.to] = std::max(starts[arc.to], starts[j] + arc.length);
    }
  }
  return starts;
}

}  // namespace tauplus::solver
