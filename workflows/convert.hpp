#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "formats/instance/instance_io.hpp"

namespace tauplus {

struct ConvertOptions {
  /// By default that of the output's extension, and JSON on standard output.
  std::optional<InstanceFormat> format;
  /// Keeps one mode of each activity, and no budgets.
  std::optional<ModeRule> mode_rule;
  /// Replaces the instance's own.
  std::optional<Time> horizon;
  ReadOptions reading;
  WriteOptions writing;
};

/// The instance's text in `options.format`. Throws Error, naming each feature that would be lost.
/// `file` is for messages.
std::string convert_instance(MultiModeInstance instance, const std::string& file,
                             const ConvertOptions& options, Warnings& warnings);

/// Reads `input` and writes `output`, which may not be the same file. `-` is a standard stream.
void convert_file(const std::filesystem::path& input, const std::filesystem::path& output,
                  ConvertOptions options, Warnings& warnings);

}  // namespace tauplus
