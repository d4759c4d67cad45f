#pragma once

#include <CLI/App.hpp>
#include <optional>
#include <span>
#include <string>

namespace tauplus::cli {

/// If `words` has a command or a flag that `app` lacks: one line that names it and its remedy.
std::optional<std::string> explain_slip(const CLI::App& app, std::span<char* const> words);

}  // namespace tauplus::cli
