#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <optional>
#include <system_error>

#include "formats/text/descriptor.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

[[noreturn]] void fail_to_write(std::string_view name, int cause = errno) {
  throw Error(name, 0, "cannot write: " + std::generic_category().message(cause));
}

bool write_all(int file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = write(file, content.data(), content.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// The open descriptor that a path stands for. Replacing the file behind it would undo the
/// shell's redirection.
std::optional<int> named_descriptor(std::string_view path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  if (!path.starts_with("/dev/fd/") && !path.starts_with("/proc/self/fd/")) return std::nullopt;
  int number = 0;
  const char* const end = path.data() + path.size();
  const auto parsed = std::from_chars(path.data() + path.rfind('/') + 1, end, number);
  if (parsed.ec != std::errc{} || parsed.ptr != end) return std::nullopt;
  return number;
}

void write_descriptor(std::string_view name, int file, std::string_view content) {
  // What the program has printed so far comes first.
  if (std::fflush(stdout) != 0 || !write_all(file, content)) fail_to_write(name);
}

void replace_file(std::string_view name, const std::filesystem::path& target,
                  std::optional<mode_t> permissions, std::string_view content) {
  static std::atomic<unsigned long> drafts = 0;
  while (true) {
    const auto draft = target.parent_path() / fmt::format(".tauplus-{}-{}.tmp", getpid(), ++drafts);
    Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (!file.is_open() && errno == EEXIST) continue;
    if (!file.is_open()) fail_to_write(name);
    // Some file systems have no permissions, and that is no reason to fail.
    if (permissions) fchmod(file.number(), *permissions);
    if (write_all(file.number(), content) && file.close() &&
        std::rename(draft.c_str(), target.c_str()) == 0) {
      return;
    }
    const int cause = errno;
    unlink(draft.c_str());
    fail_to_write(name, cause);
  }
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view content) {
  const std::string& name = path.native();
  if (name == "-") return write_descriptor("standard output", STDOUT_FILENO, content);
  std::filesystem::path target = path;
  for (int links = 0; links < 40; ++links) {
    if (const auto file = named_descriptor(target.native())) {
      return write_descriptor(name, *file, content);
    }
    struct stat status {};
    if (lstat(target.c_str(), &status) != 0) return replace_file(name, target, {}, content);
    if (S_ISREG(status.st_mode)) {
      if (access(target.c_str(), W_OK) != 0) fail_to_write(name);
      return replace_file(name, target, status.st_mode & 0777U, content);
    }
    if (!S_ISLNK(status.st_mode)) {
      Descriptor file(open(target.c_str(), O_WRONLY | O_CLOEXEC));
      if (!file.is_open() || !write_all(file.number(), content) || !file.close()) {
        fail_to_write(name);
      }
      return;
    }
    std::error_code failure;
    target = target.parent_path() / std::filesystem::read_symlink(target, failure);
    if (failure) fail_to_write(name, failure.value());
  }
  fail_to_write(name, ELOOP);
}

}  // namespace tauplus
