#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generator/family.hpp"

namespace tauplus::generator {

/// What it takes to put a family into a folder that holds something else.
struct Room {
  /// The earlier family's files, which have to go, in the order of Inventory::ours.
  std::vector<std::string> old;
  /// The text that config.yaml is to have.
  std::string config;
};

/// Changes nothing. Throws Error if the family would replace a file that is not ours, cost one of
/// its own inputs, or end up among the instances of another.
Room plan_room(const std::filesystem::path& folder, const Family& family);

[[noreturn]] void fail_in_the_way(const std::filesystem::path& file);

/// Throws Error if the folder's manifest.csv or dropped.csv is not one that we wrote.
void require_own_tables(const std::filesystem::path& folder);

}  // namespace tauplus::generator
