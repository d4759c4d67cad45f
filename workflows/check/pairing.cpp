#include "workflows/check/pairing.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

std::string without_schedule_word(const std::string& name) {
  for (const std::string word :
       {"solution", "sol", "schedule", "sched", "result", "output", "out", "witness", "starts"}) {
    for (const char joint : {'_', '-', ' '}) {
      if (name.ends_with(joint + word)) return name.substr(0, name.size() - word.size() - 1);
      if (name.starts_with(word + joint)) return name.substr(word.size() + 1);
    }
  }
  return name;
}

bool may_be_schedule(const std::filesystem::path& path) {
  const std::string name = text::lower(path.filename().native());
  constexpr std::array<std::string_view, 5> beginnings{".", "~$", "readme", "license", "licence"};
  constexpr std::array<std::string_view, 14> endings{
      "~",    ".md",  ".png", ".svg",      ".pdf",        ".html",        ".dot",
      ".bak", ".tmp", ".py",  "thumbs.db", "desktop.ini", "manifest.csv", ".bounds.csv"};
  return std::none_of(beginnings.begin(), beginnings.end(),
                      [&](auto part) { return name.starts_with(part); }) &&
         std::none_of(endings.begin(), endings.end(),
                      [&](auto part) { return name.ends_with(part); });
}

}  // namespace

InstanceIndex::InstanceIndex(const std::vector<std::filesystem::path>& files) {
  for (std::size_t k = 0; k < files.size(); ++k) {
    std::string name = files[k].filename();
    if (text::lower(name).ends_with(".gz")) name.resize(name.size() - 3);
    // The spelling as it is comes first, for a folder with both A.sm and a.sm.
    const std::string stem = file_stem(files[k]);
    for (const std::string& key :
         std::set{name, stem, "/" + text::lower(name), "/" + text::lower(stem)}) {
      by_name_.emplace(key, k);
    }
  }
}

std::optional<std::size_t> InstanceIndex::find_exactly(const std::string& name) const {
  for (const std::string& key :
       {name, "/" + text::lower(name), "/" + without_schedule_word(text::lower(name))}) {
    const std::size_t count = by_name_.count(key);
    if (count > 1) throw Error("several instance files are called " + excerpt(name));
    if (count == 1) return by_name_.find(key)->second;
  }
  return std::nullopt;
}

std::optional<std::size_t> InstanceIndex::find(std::string_view name) const {
  std::string rest(name.substr(name.find_last_of("/\\") + 1));
  while (true) {
    if (const auto found = find_exactly(rest)) return found;
    const std::size_t dot = rest.rfind('.');
    // What follows the dot in "share=0.25" is no extension.
    if (dot == std::string::npos || text::is_digit(rest[dot + 1])) return std::nullopt;
    rest.resize(dot);
  }
}

std::vector<std::filesystem::path> schedule_files(const std::filesystem::path& folder) {
  std::error_code failure;
  const bool family = std::filesystem::is_directory(folder / "witnesses", failure);
  if (!family && std::filesystem::exists(folder / "manifest.csv", failure) &&
      std::filesystem::is_directory(folder / "instances", failure)) {
    throw Error(folder.native(), 0, "the family has no witnesses");
  }
  return list_files(family ? folder / "witnesses" : folder, may_be_schedule);
}

}  // namespace tauplus
