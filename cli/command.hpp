#pragma once

#include <CLI/App.hpp>
#include <functional>

namespace tauplus::cli {

enum class Exit { done = 0, negative = 1, bad_input = 2 };

/// Runs a command once its flags are parsed. A thrown Error becomes a message and exit status 2.
using Action = std::function<Exit()>;

/// Each command's file defines one static Command, which lists it in the program.
struct Command {
  /// Declares the flags on the subcommand and returns what to run.
  using Define = Action (*)(CLI::App&);

  Command(const char* command_name, const char* one_line, Define define_flags) noexcept;

  const char* name;
  const char* summary;
  Define define;
  const Command* next;
};

}  // namespace tauplus::cli
