#pragma once

#include <chrono>
#include <cstdio>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "model/support/parallel.hpp"

namespace tauplus::cli {

/// From this call on, Ctrl-C and SIGTERM ask for a stop, which the result reports, so that the
/// command can finish its files. A second Ctrl-C ends the process at once.
StopRequested catch_interrupts();

/// Prints text that may quote a user's file, without its control characters.
void print_text(std::FILE* stream, std::string_view text);

void warn(std::string_view message);
void warn_all(const std::vector<std::string>& messages);

/// Collects a workflow's warnings, and prints those that are left even if it throws.
struct PrintedWarnings {
  std::vector<std::string> list;

  ~PrintedWarnings() { print(); }
  void print() noexcept;
};

/// One line on standard error that rewrites itself, and only when that is a terminal.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// Safe from any thread; draws at most ten times a second.
  void show(std::string_view text);
  void clear();

 private:
  std::mutex guard_;
  std::chrono::steady_clock::time_point drawn_at_ = std::chrono::steady_clock::now();
  bool visible_ = false;
};

}  // namespace tauplus::cli
