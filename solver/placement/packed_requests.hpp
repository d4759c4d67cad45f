#pragma once

#include <cstddef>
#include <vector>

#include "model/instance.hpp"
#include "solver/placement/kernel.hpp"

namespace tauplus::solver {

/// Backward scheduling is forward scheduling in mirrored time.
enum class Direction { forward, backward };

/// The longest table that the solver makes.
inline constexpr Time max_periods = Time{1} << 24;

/// An instance's requests as the kernel reads them. Immutable, so threads share it.
class PackedRequests {
 public:
  /// Where a resource lies in the words.
  struct Field {
    std::int32_t plane = 0;
    int shift = 0;
  };

  /// For a table of `periods`. Throws Error if it would take more than `memory_limit` bytes.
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
  std::int32_t stride() const { return stride_; }

 private:
  void assign_fields(const Instance& instance);
  void write_pattern(const Activity& activity, Direction direction, Word* pattern) const;
  void add_runs(Demand& demand);

  std::vector<Field> fields_;
  std::vector<Word> guards_;
  Period periods_ = 0;
  std::int32_t stride_ = 0;
  std::vector<Word> patterns_;
  std::vector<Run> runs_;
  std::vector<Demand> demands_;
};

}  // namespace tauplus::solver
