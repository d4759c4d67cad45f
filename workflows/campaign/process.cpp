#include "workflows/campaign/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>
#include <sstream>
#include <thread>

#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {
namespace {

using Seconds = std::chrono::duration<double>;

pid_t spawn_in_own_group(const Launch& launch) {
  std::vector<char*> arguments;
  arguments.reserve(launch.words.size() + 1);
  for (const std::string& word : launch.words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 1, launch.out.c_str(), O_WRONLY | O_CREAT | O_APPEND,
                                   0666);
  posix_spawn_file_actions_addopen(&files, 2, launch.err.c_str(), O_WRONLY | O_CREAT | O_APPEND,
                                   0666);
  sigset_t every_signal;
  sigfillset(&every_signal);
  posix_spawnattr_t settings;
  posix_spawnattr_init(&settings);
  posix_spawnattr_setsigdefault(&settings, &every_signal);
  sigset_t no_signal;
  sigemptyset(&no_signal);
  posix_spawnattr_setsigmask(&settings, &no_signal);
  posix_spawnattr_setflags(&settings,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &files, &settings, arguments.data(), environ);
  posix_spawnattr_destroy(&settings);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) {
    throw Error(fmt::format("cannot start {}: {}{}", excerpt(launch.words[0]),
                            std::strerror(failure),
                            failure == ENOEXEC ? " (a script needs a #! line)" : ""));
  }
  return child;
}

/// A process that sleeps until this thread dies and then kills `group`: nothing else could, after
/// a SIGKILL. Being a fork of a threaded process, it makes system calls only.
pid_t fork_watchdog(pid_t group) {
  const pid_t parent = getpid();
  const pid_t watchdog = fork();
  if (watchdog != 0) return watchdog;
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, nullptr);
  setpgid(0, 0);
  prctl(PR_SET_NAME, "solver-watchdog");
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  const timespec second{1, 0};
  while (getppid() == parent) sigtimedwait(&signals, nullptr, &second);
  kill(-group, SIGKILL);
  _exit(0);
}

class ProcessGroup {
 public:
  explicit ProcessGroup(const Launch& launch)
      : leader_(spawn_in_own_group(launch)), watchdog_(fork_watchdog(leader_)) {}
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;

  ~ProcessGroup() {
    send(SIGKILL);
    for (const pid_t child : {watchdog_, leader_}) {
      if (child <= 0) continue;
      kill(child, SIGKILL);
      while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
      }
    }
  }

  void send(int signal) const { kill(-leader_, signal); }

  /// Leaves the leader unreaped, so that no stranger can get the group's number before the end.
  std::optional<Ending> ending() const {
    siginfo_t state{};
    if (waitid(P_PID, leader_, &state, WEXITED | WNOHANG | WNOWAIT) != 0 && errno != EINTR) {
      throw Error(fmt::format("cannot wait for a solver: {}", std::strerror(errno)));
    }
    if (state.si_pid == 0) return std::nullopt;
    return Ending{state.si_code == CLD_EXITED ? Ending::Kind::exited : Ending::Kind::signalled,
                  state.si_status};
  }

 private:
  pid_t leader_;
  pid_t watchdog_;
};

bool has_flooded(const Launch& launch) {
  const auto too_large = [](const std::filesystem::path& file) {
    std::error_code absent;
    const std::uintmax_t size = std::filesystem::file_size(file, absent);
    return !absent && size > most_output_bytes;
  };
  return too_large(launch.out) || too_large(launch.err) || too_large(launch.result);
}

bool is_executable_file(const std::filesystem::path& file) {
  std::error_code absent;
  return std::filesystem::is_regular_file(file, absent) && access(file.c_str(), X_OK) == 0;
}

}  // namespace

Ending run_program(const Launch& launch) {
  const auto began = std::chrono::steady_clock::now();
  const auto elapsed = [&] { return Seconds(std::chrono::steady_clock::now() - began).count(); };
  const ProcessGroup group(launch);
  std::optional<Ending> ending;
  for (double checked_files_at = 0; !(ending = group.ending());) {
    if (elapsed() > checked_files_at + 0.1) {
      checked_files_at = elapsed();
      if (has_flooded(launch)) ending = Ending{Ending::Kind::flooded};
    }
    if (elapsed() > launch.deadline) ending = Ending{Ending::Kind::timed_out};
    if (launch.stop && launch.stop()) ending = Ending{Ending::Kind::stopped};
    if (ending) break;
    // Often enough to time a run to about 1 %.
    std::this_thread::sleep_for(Seconds(std::clamp(elapsed() / 100, 0.0005, 0.02)));
  }
  ending->seconds = elapsed();
  // Half a second to release licences and remove temporary files.
  group.send(SIGTERM);
  while (!group.ending() && elapsed() < ending->seconds + 0.5) {
    std::this_thread::sleep_for(Seconds(0.005));
  }
  return *ending;
}

std::filesystem::path find_program(const std::string& program) {
  if (program.find('/') != std::string::npos) {
    if (is_executable_file(program)) return program;
    throw Error(fmt::format("'{}' is not an executable file", plain_line(program)));
  }
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "/bin:/usr/bin" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path file = std::filesystem::path(folder) / program;
    if (is_executable_file(file)) return file;
  }
  throw Error(fmt::format("there is no program {} on PATH", excerpt(program)));
}

WaitableChildren::WaitableChildren() {
  struct sigaction action {};
  sigaction(SIGCHLD, nullptr, &action);
  if (action.sa_handler != SIG_IGN && (action.sa_flags & SA_NOCLDWAIT) == 0) return;
  before_ = action;
  if (action.sa_handler == SIG_IGN) action.sa_handler = SIG_DFL;
  action.sa_flags &= ~SA_NOCLDWAIT;
  sigaction(SIGCHLD, &action, nullptr);
}

WaitableChildren::~WaitableChildren() {
  if (before_) sigaction(SIGCHLD, &*before_, nullptr);
}

}  // namespace tauplus::campaign
