#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "formats/instance/instance_io.hpp"

namespace tauplus::reading {

/// What one file is, judged without its neighbours.
enum class FileKind : std::uint8_t {
  /// Whole or damaged.
  instance,
  task_table,
  /// A task table with starts, which beside other instances is rather a schedule of one of them.
  dated_table,
  /// By its name, or as a table of numbers.
  stray,
  /// No instance, but one that was overwritten or mangled would look the same.
  other,
  /// Nothing to judge by: empty, binary or unreadable.
  blank,
  /// Rows of numbers that no reader accepts.
  numbers,
};

/// In lower case, and without .gz.
std::filesystem::path plain_name(const std::filesystem::path& file);

/// Whether it reads without an error.
bool is_whole_instance(const std::filesystem::path& file);

/// Reads the beginning of the file, and all of it only if that leaves a doubt.
FileKind file_kind(const std::filesystem::path& file, const ReadOptions& options);

}  // namespace tauplus::reading
