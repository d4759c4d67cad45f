#include "workflows/family/disk.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <random>
#include <system_error>

#include "formats/text/files.hpp"
#include "formats/text/source.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

void throw_on_failure(const std::filesystem::path& path, std::string_view action,
                      std::error_code failure) {
  if (failure)
    throw Error(path.native(), 0, fmt::format("cannot {}: {}", action, failure.message()));
}

std::error_code last_failure() {
  return {errno == 0 ? EIO : errno, std::generic_category()};
}

/// NFS locks only files that are open for writing, which a folder cannot be.
int open_to_lock(const std::filesystem::path& path) {
  const int file = open(path.c_str(), O_RDWR | O_CLOEXEC);
  return file >= 0 ? file : open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

}  // namespace

std::optional<std::string> read_bytes(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!file.is_open()) return std::nullopt;
  std::string bytes;
  std::array<char, 16384> block;
  while (bytes.size() <= max_source_bytes) {
    const ssize_t count = read(file.number(), block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) break;
    if (count > 0) bytes.append(block.data(), count);
  }
  return std::nullopt;
}

bool is_present(const std::filesystem::path& path) {
  std::error_code failure;
  return std::filesystem::exists(path, failure);
}

std::vector<std::string> names_in(const std::filesystem::path& folder) {
  std::vector<std::string> names;
  std::error_code failure;
  for (const auto& entry : std::filesystem::directory_iterator(folder, failure)) {
    names.push_back(entry.path().filename());
  }
  return names;
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  throw_on_failure(folder, "make the folder", failure);
}

void remove_file(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::remove(path, failure);
  throw_on_failure(path, "remove", failure);
}

void remove_if_empty(const std::filesystem::path& folder) {
  rmdir(folder.c_str());
}

void remove_tree(const std::filesystem::path& path) {
  std::error_code failure;
  std::filesystem::remove_all(path, failure);
  throw_on_failure(path, "remove", failure);
}

std::filesystem::path move_to_free_name(const std::filesystem::path& from,
                                        const std::filesystem::path& to) {
  make_folder(to.parent_path());
  std::error_code failure;
  std::filesystem::path free = to;
  for (int k = 2; std::filesystem::exists(std::filesystem::symlink_status(free, failure)); ++k) {
    free = fmt::format("{}.{}", to.native(), k);
  }
  std::filesystem::rename(from, free, failure);
  throw_on_failure(from, "move", failure);
  return free;
}

void link_or_copy(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (!is_present(to.parent_path())) make_folder(to.parent_path());
  if (link(from.c_str(), to.c_str()) == 0) return;
  const std::optional<std::string> bytes = read_bytes(from);
  if (!bytes) throw_on_failure(from, "read", last_failure());
  update_file(to, bytes.value_or(""));
}

void update_file(const std::filesystem::path& path, std::string_view content) {
  if (read_bytes(path) == content) return;
  if (!is_present(path.parent_path())) make_folder(path.parent_path());
  write_file(path, content);
}

bool try_to_create(const std::filesystem::path& path, std::string_view content) {
  const Descriptor file(open(path.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
  return file.is_open() &&
         write(file.number(), content.data(), content.size()) == std::ssize(content) &&
         linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", file.number()).c_str(), AT_FDCWD,
                path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool is_draft(std::string_view name) {
  return name.starts_with(".tauplus-") && name.ends_with(".tmp");
}

// A process id would not do, since shards on different machines may share the folder.
std::filesystem::path new_draft(const std::filesystem::path& folder) {
  std::random_device device;
  return folder / fmt::format(".tauplus-{:08x}{:08x}.tmp", device(), device());
}

LineFile::LineFile(const std::filesystem::path& folder) : draft_(new_draft(folder)), out_(draft_) {
  if (!out_) throw_on_failure(folder, "write", last_failure());
}

LineFile::~LineFile() {
  std::error_code ignored;
  std::filesystem::remove(draft_, ignored);
}

void LineFile::add(std::string_view line) {
  if (!(out_ << line << '\n')) throw_on_failure(draft_.parent_path(), "write", last_failure());
}

void LineFile::commit(const std::filesystem::path& path) {
  out_.close();
  if (!out_) throw_on_failure(path, "write", last_failure());
  std::error_code failure;
  std::filesystem::rename(draft_, path, failure);
  throw_on_failure(path, "write", failure);
}

Lock::Lock(const std::filesystem::path& file_or_folder, IfBusy if_busy) {
  while (file_.emplace(open_to_lock(file_or_folder)).is_open()) {
    if (flock(file_->number(), if_busy == IfBusy::wait ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
      if (errno == EINTR) continue;
      busy_ = errno == EWOULDBLOCK;
      return;
    }
    // Whoever held the lock may have put something else under this name.
    struct stat locked {
    }, named{};
    if (fstat(file_->number(), &locked) != 0 || stat(file_or_folder.c_str(), &named) != 0) return;
    held_ = locked.st_ino == named.st_ino;
    if (held_) return;
  }
}

}  // namespace tauplus::generator
