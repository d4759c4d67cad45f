#pragma once

#include <atomic>
#include <filesystem>
#include <mutex>
#include <utility>

#include "workflows/family/contents.hpp"

namespace tauplus::generator {

/// Puts members' files into a folder that holds their family. Safe from several threads.
class MemberStore {
 public:
  explicit MemberStore(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// A file of that name that someone has changed moves to changed/. One that was only cut short is
  /// replaced.
  void put(const FamilyFile& file);

  const std::filesystem::path& folder() const { return folder_; }
  /// Says what was moved, if anything.
  Warnings warnings() const;

 private:
  std::filesystem::path folder_;
  /// No name has been taken so far, so the next one is likely to be free.
  std::atomic<bool> all_new_ = true;
  std::mutex guard_;
  std::vector<std::filesystem::path> moved_;
};

}  // namespace tauplus::generator
