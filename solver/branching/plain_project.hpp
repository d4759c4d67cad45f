#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/instance.hpp"
#include "model/lag_network.hpp"
#include "model/schedule.hpp"

namespace tauplus::solver {

/// A set of a PlainProject's tasks.
using TaskSet = std::uint64_t;

inline TaskSet only(std::size_t task) {
  return TaskSet{1} << task;
}

template <typename Visit>
void for_each_task(TaskSet set, Visit&& visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<std::size_t>(std::countr_zero(set)));
}

/// A task's start or finish. Events compare by time, and then by task.
using Event = std::int32_t;

inline Event event(std::int32_t time, std::size_t task) {
  return 64 * time + static_cast<std::int32_t>(task);
}
inline std::int32_t time_of(Event packed) {
  return packed >> 6;
}
inline std::size_t task_of(Event packed) {
  return static_cast<std::size_t>(packed & 63);
}

/// A small instance of the classical RCPSP in machine words. Its tasks are the activities that
/// last, by falling tail, so that each comes after its predecessors.
struct PlainProject {
  static constexpr std::size_t most_tasks = 64;
  /// Times are multiplied by weights in 32 bits.
  static constexpr Time longest_total = 1 << 20;

  struct Task {
    std::size_t activity = 0;
    std::int32_t duration = 0;
    /// The least time from its start to the end.
    std::int32_t tail = 0;
    /// A field of bits for each resource that can run short.
    std::uint64_t requests = 0;
    /// Direct or not.
    TaskSet predecessors = 0, successors = 0;
    /// Earlier tasks that could always swap places with this one, and so may as well start first.
    TaskSet twins = 0;
  };

  /// None unless shifting an activity to the left is always safe, and time can run either way:
  /// profiles are constant, each lag is a plain precedence, and there are no windows. `backward`
  /// turns all precedences round.
  static std::optional<PlainProject> of(const Instance& instance, const LagNetwork& network,
                                        bool backward);

  /// `room` is `capacities` less some requests.
  bool fits(std::size_t task, std::uint64_t room) const {
    return ((room - tasks[task].requests) & guards) == guards;
  }

  /// The instance's schedule, given when each task finishes.
  Starts starts(const LagNetwork& network, std::span<const std::int32_t> finishes) const;

  std::vector<Task> tasks;
  std::int32_t total_duration = 0;
  /// Each field has a guard bit on top, which a request that is too large borrows.
  std::uint64_t capacities = 0, guards = 0;
  bool backward = false;
};

}  // namespace tauplus::solver
