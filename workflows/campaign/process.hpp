#pragma once

#include <csignal>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/support/parallel.hpp"

namespace tauplus::campaign {

/// A program that has written more than this to one of its files is ended.
inline constexpr std::uintmax_t most_output_bytes = std::uintmax_t{256} << 20U;

struct Launch {
  std::vector<std::string> words;
  /// Where its standard output and error go, and the file that it is to write.
  std::filesystem::path out, err, result;
  /// Seconds until it is ended.
  double deadline = 0;
  StopRequested stop;
};

struct Ending {
  enum class Kind { exited, signalled, timed_out, flooded, stopped };

  Kind kind = Kind::exited;
  /// The exit status or the signal.
  int code = 0;
  double seconds = 0;
};

/// Runs a program in a process group of its own, with no shell and no input. No process of that
/// group outlives the call, even if this process is killed. Throws Error if it cannot start.
Ending run_program(const Launch& launch);

/// The executable file, by its path or on PATH. Throws Error if there is none.
std::filesystem::path find_program(const std::string& program);

/// A process that ignores SIGCHLD, as it may have inherited, cannot learn how its children ended.
/// This restores the default while it lives.
class WaitableChildren {
 public:
  WaitableChildren();
  WaitableChildren(const WaitableChildren&) = delete;
  WaitableChildren& operator=(const WaitableChildren&) = delete;
  ~WaitableChildren();

 private:
  std::optional<struct sigaction> before_;
};

}  // namespace tauplus::campaign
