#include "cli/terminal.hpp"
#include "model/error.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <ctime>

namespace tauplus::cli {
namespace {

/// Milliseconds on the monotonic clock at the first interrupt, or 0.
std::atomic<long> interrupted_at = 0;

void on_interrupt(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const long now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000 + 1;
  long first = 0;
  // `timeout` signals both the process and its group, which is one request and not two.
  if (!interrupted_at.compare_exchange_strong(first, now) && now - first > 250) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

StopRequested catch_interrupts() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  return [] { return interrupted_at != 0; };
}

void print_text(std::FILE* stream, std::string_view text) {
  fmt::print(stream, "{}", without_controls(text));
}

void warn(std::string_view message) {
  print_text(stderr, fmt::format("tauplus: warning: {}\n", message));
}

void warn_all(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) warn(message);
}

void PrintedWarnings::print() noexcept {
  for (const std::string& message : list)
    std::fprintf(stderr, "tauplus: warning: %s\n", without_controls(message).c_str());
  list.clear();
}

void ProgressLine::show(std::string_view text) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (!on_terminal) return;
  const std::scoped_lock lock(guard_);
  const auto now = std::chrono::steady_clock::now();
  if (now - drawn_at_ < std::chrono::milliseconds(100)) return;
  drawn_at_ = now;
  visible_ = true;
  fmt::print(stderr, "\r{}\033[K", without_controls(text));
}

void ProgressLine::clear() {
  const std::scoped_lock lock(guard_);
  if (visible_) std::fputs("\r\033[K", stderr);
  visible_ = false;
}

}  // namespace tauplus::cli
