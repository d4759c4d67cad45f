#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "model/instance.hpp"
#include "solver/placement/kernel.hpp"

namespace tauplus::solver {

/// Backward scheduling is forward scheduling in mirrored time.
enum class Direction { forward, backward };

/// The longest time that the solver handles, and the longest table with a word for each period.
inline constexpr Time max_periods = max_time;
inline constexpr Time max_table_periods = Time{1} << 24;

/// An instance's requests as the kernel reads them. Immutable, so threads share it.
class PackedRequests {
 public:
  /// Where a resource lies in the words.
  struct Field {
    std::int32_t plane = 0;
    int shift = 0;
  };

  /// For a table of `periods`, or for a StepTable if that is faster or the table would take more
  /// than `memory_limit` bytes. Throws Error past max_periods.
  PackedRequests(const Instance& instance, Direction direction, Time periods,
                 std::size_t memory_limit);
  PackedRequests(const PackedRequests&) = delete;
  PackedRequests& operator=(const PackedRequests&) = delete;

  const Demand& demand(std::size_t activity) const { return demands_[activity]; }
  const Demand* demands() const { return demands_.data(); }
  const std::vector<Field>& fields() const { return fields_; }
  /// The guard bits of each plane.
  const std::vector<Word>& guards() const { return guards_; }
  Period periods() const { return periods_; }
  /// For a StepTable there are no patterns, and the stride is 0.
  bool is_by_steps() const { return stride_ == 0; }
  std::int32_t stride() const { return stride_; }

  /// Adds the times, up to `end`, at which this profile of a resource changes its plane's word.
  void add_changes(std::map<Time, Word>& changes, std::size_t resource, const Profile& profile,
                   Time end) const;

 private:
  void assign_fields(const Instance& instance);
  void add_runs(const Activity& activity, Direction direction, Demand& demand);
  void write_patterns(Time words);

  std::vector<Field> fields_;
  std::vector<Word> guards_;
  Period periods_ = 0;
  std::int32_t stride_ = 0;
  std::vector<Word> patterns_;
  std::vector<Run> runs_;
  std::vector<Demand> demands_;
};

}  // namespace tauplus::solver
