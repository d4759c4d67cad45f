#include "tests/support/environment.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "model/error.hpp"

namespace tauplus::testing {

namespace fs = std::filesystem;

fs::path source_path(std::string_view relative) {
  return fs::path(TAUPLUS_SOURCE_DIR) / relative;
}

fs::path shared_path(std::string_view relative) {
  const char* chosen = std::getenv("TAUPLUS_SHARED");
  return (chosen != nullptr ? fs::path(chosen) : source_path("../shared")) / relative;
}

ScratchFolder::ScratchFolder() {
  std::string name = fs::temp_directory_path() / "tauplus-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view content) const {
  const fs::path file = path_ / name;
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

std::string file_content(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Outcome run_process(const std::vector<std::string>& words, std::string_view input) {
  const ScratchFolder folder;
  const std::vector<std::string> streams{folder.write("in", input), folder.write("out", ""),
                                         folder.write("err", "")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_addopen(&actions, stream, streams[stream].c_str(), O_RDWR, 0);
  }
  std::vector<char*> argv(words.size() + 1, nullptr);
  for (std::size_t k = 0; k < words.size(); ++k) argv[k] = const_cast<char*>(words[k].c_str());
  pid_t child = 0;
  const int failed = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failed != 0) throw std::runtime_error("cannot run " + words.front());
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          file_content(streams[1]), file_content(streams[2])};
}

std::string tauplus_command() {
  return TAUPLUS_COMMAND;
}

Outcome run_tauplus(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), tauplus_command());
  return run_process(arguments, input);
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  ADD_FAILURE() << "expected an Error, but none was thrown";
  return "";
}

}  // namespace tauplus::testing
