#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus {

/// Throws Error if writing `output` would replace one of `inputs`, however the paths are spelt:
/// through links too, and through standard input or output (`-`).
void require_not_input(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& inputs);

/// The same, and that the output's folder exists: a long run should fail first, not last.
void require_writable(const std::filesystem::path& output,
                      const std::vector<std::filesystem::path>& inputs);

/// The extension that tells a file's format: in lower case, with its dot, and before any .gz.
std::string format_extension(const std::filesystem::path& file);

/// Throws Error if the name promises a format that we know, and that holds no schedule.
void require_schedule_name(const std::filesystem::path& file);

/// Whether a schedule's file of this name is a table, which cannot say that there is no schedule.
bool is_table_name(const std::filesystem::path& file);

/// write_file, compressed if the name ends in .gz.
void write_output(const std::filesystem::path& file, std::string_view content);

}  // namespace tauplus
