#pragma once

#include <algorithm>
#include <chrono>
#include <limits>
#include <optional>
#include <utility>

#include "model/support/parallel.hpp"

namespace tauplus::solver {

/// When work must end: at a time, on request, or never. Safe to ask from any thread.
class Deadline {
 public:
  Deadline() = default;
  Deadline(std::optional<double> seconds, StopRequested stop)
      : seconds_(seconds.value_or(never)), stop_(std::move(stop)) {}

  bool is_timed() const { return seconds_ != never; }
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - begin_).count(); }
  double remaining() const { return std::max(0.0, seconds_ - elapsed()); }
  /// From 0 to 1, and always 0 without a time.
  double fraction_used() const { return std::min(1.0, elapsed() / std::max(seconds_, 1e-9)); }
  bool passed() const { return (is_timed() && elapsed() >= seconds_) || (stop_ && stop_()); }

  /// Begins now and ends after this share of the time that remains.
  Deadline share(double fraction) const { return {remaining() * fraction, stop_}; }
  /// Begins now and ends after these seconds, or with this one.
  Deadline after(double seconds) const { return {std::min(seconds, remaining()), stop_}; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double never = std::numeric_limits<double>::infinity();

  Clock::time_point begin_ = Clock::now();
  double seconds_ = never;
  StopRequested stop_;
};

}  // namespace tauplus::solver
