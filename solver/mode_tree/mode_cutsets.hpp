#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "solver/mode_tree/packed_project.hpp"

namespace tauplus::solver {

/// An option that is running, and when it finishes.
struct Running {
  std::int16_t finish = 0;
  std::uint8_t option = 0, task = 0;
};

/// The partial schedules that a search has met, by their set of tasks, for the cutset rule as
/// Sprecher and Drexl extend it to modes. Once it is full it forgets some, which only costs time.
class ModeCutsets {
 public:
  /// A partial schedule. `chosen` and `finishes` go by task.
  struct Partial {
    TaskSet started = 0;
    std::int32_t last_start = 0;
    Quad spare;
    /// The latest finish first.
    std::span<const Running> running;
    std::span<const std::size_t> chosen;
    std::span<const std::int32_t> finishes;
  };

  /// The project must outlive this.
  ModeCutsets(const PackedProject& project, std::size_t most_bytes)
      : project_(project), bytes_left_(most_bytes) {}

  /// The first time from which some partial schedule of the same tasks, met before, has no less of
  /// any budget and runs nothing that this one does not; INT32_MAX if there is none. Then it
  /// remembers this one, unless that time has come by `next`, its next finish.
  std::int32_t dominated_from(const Partial& partial, std::int32_t next);

 private:
  struct Cutset {
    Quad spare;
    /// Nothing starts later, and nothing but `latest` finishes later.
    std::int32_t rest = 0;
    std::array<Running, 5> latest{};
  };

  const PackedProject& project_;
  std::unordered_map<TaskSet, std::vector<Cutset>> cutsets_;
  std::size_t bytes_left_;
  /// Counts the cutsets that took the place of another, so that the places take turns.
  std::size_t replaced_ = 0;
};

}  // namespace tauplus::solver
