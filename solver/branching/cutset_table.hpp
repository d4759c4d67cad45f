#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/branching/plain_project.hpp"

namespace tauplus::solver {

/// The partial schedules that a search has met, by their set of tasks, for the cutset rule of
/// Demeulemeester and Herroelen. Once it is full it forgets some, which only costs time.
class CutsetTable {
 public:
  /// All that a partial schedule's completions can notice of it.
  struct Cutset {
    TaskSet started = 0;
    /// No task but those of `last` finishes later.
    std::int32_t rest = 0;
    /// The latest finishes, or 0.
    std::array<Event, 5> last{};
  };

  explicit CutsetTable(std::size_t most_bytes);

  /// The first time from which some partial schedule of these tasks, met before, runs nothing that
  /// one with these finishes does not. INT32_MAX if there is none.
  std::int32_t dominated_from(TaskSet started, std::span<const std::int32_t> finishes) const;
  void add(const Cutset& cutset);
  void prefetch(TaskSet started) const { __builtin_prefetch(&slots_[home(started)]); }

 private:
  std::size_t home(TaskSet started) const {
    return ((started ^ started >> 29U) * 0x9E3779B97F4A7C15U) >> shift_;
  }
  void resize(int bits);

  std::size_t most_slots_;
  std::vector<Cutset> slots_;
  int shift_ = 0;
  std::size_t used_ = 0;
};

}  // namespace tauplus::solver
