#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tauplus::testing {

/// A path in the checkout.
std::filesystem::path source_path(std::string_view relative);
/// A path in the optional folder of outside reference material: $TAUPLUS_SHARED, by default
/// `shared` beside the checkout.
std::filesystem::path shared_path(std::string_view relative);

#define SKIP_WITHOUT_SHARED()                                          \
  if (!std::filesystem::exists(tauplus::testing::shared_path("data"))) \
  GTEST_SKIP() << "the folder of reference data is absent"

/// A new folder, removed with its content when this goes out of scope.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return path_ / name; }
  /// Writes a file, with any folders that it needs, and returns its path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

std::string file_content(const std::filesystem::path& path);

struct Outcome {
  /// The exit status, or 128 + the signal that ended the process.
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs a program from PATH, without a shell, and waits for it.
Outcome run_process(const std::vector<std::string>& words, std::string_view input = "");
std::string tauplus_command();
Outcome run_tauplus(std::vector<std::string> arguments, std::string_view input = "");

/// The message of the Error that `action` throws; fails the test if it throws none.
std::string error_of(const std::function<void()>& action);

}  // namespace tauplus::testing
