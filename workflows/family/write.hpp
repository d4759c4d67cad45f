#pragma once

#include <cstdint>
#include <filesystem>

#include "workflows/family/family_folder.hpp"

namespace tauplus::generator {

/// What to do where members are not quite what the config asks for. Someone who did not write the
/// config can do nothing about it.
enum class Shortfalls : std::uint8_t { warn, ignore };

/// write_family, with that choice.
FamilyWritten write_members(const Family& family, const std::filesystem::path& folder,
                            const FamilyOptions& options, Shortfalls shortfalls);

}  // namespace tauplus::generator
