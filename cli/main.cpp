#include <fmt/format.h>

#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <map>
#include <string>

#include "cli/command.hpp"
#include "cli/slips.hpp"
#include "model/error.hpp"

namespace tauplus::cli {
namespace {

const Command* first_command = nullptr;

Exit run_program(int argc, char** argv) {
  CLI::App app("Generate, verify, solve and draw RCPSP/tau+ project scheduling instances.",
               "tauplus");
  app.set_version_flag("--version", "tauplus " TAUPLUS_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Each command's --help has an example. Their samples/ folder is in the source tree, and in\n"
      "share/tauplus/ of an installation.\n\n"
      "Exit status: 0 done, valid or schedule found; 1 invalid or no schedule; 2 bad input.");

  std::map<std::string, const Command*> commands;
  for (const Command* command = first_command; command != nullptr; command = command->next) {
    commands[command->name] = command;
  }
  std::map<std::string, Action> actions;
  for (const auto& [name, command] : commands) {
    actions[name] = command->define(*app.add_subcommand(name, command->summary)->footer(""));
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) {
      if (const auto slip = explain_slip(app, std::span(argv, argc).subspan(1))) throw Error(*slip);
    }
    return app.exit(error) == 0 ? Exit::done : Exit::bad_input;
  }
  if (app.get_subcommands().empty()) {
    fmt::print(stderr, "{}", app.help());
    return Exit::bad_input;
  }
  const Exit status = actions.at(app.get_subcommands().front()->get_name())();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw Error("standard output", 0, fmt::format("cannot write: {}", std::strerror(errno)));
  }
  return status;
}

}  // namespace

Command::Command(const char* command_name, const char* one_line, Define define_flags) noexcept
    : name(command_name), summary(one_line), define(define_flags), next(first_command) {
  first_command = this;
}

}  // namespace tauplus::cli

int main(int argc, char** argv) {
  // A file size limit then fails the write, like a full disk, and does not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(tauplus::cli::run_program(argc, argv));
  } catch (const std::bad_alloc&) {
    std::fputs("tauplus: error: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "tauplus: error: %s\n", tauplus::without_controls(error.what()).c_str());
  }
  return static_cast<int>(tauplus::cli::Exit::bad_input);
}
