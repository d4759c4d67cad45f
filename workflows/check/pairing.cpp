#include "workflows/check/pairing.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/text/encoding.hpp"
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

/// "j301_10" as "j#_#".
std::string name_pattern(const std::filesystem::path& file) {
  std::string pattern;
  for (const char c : text::lower(file_stem(file))) {
    if (!text::is_digit(c) || !pattern.ends_with('#')) pattern += text::is_digit(c) ? '#' : c;
  }
  return pattern;
}

bool may_be_schedule(const std::filesystem::path& path) {
  const std::string name = text::lower(path.filename().native());
  constexpr std::array<std::string_view, 5> beginnings{".", "~$", "readme", "license", "licence"};
  constexpr std::array<std::string_view, 15> endings{"zone.identifier",
                                                     "~",
                                                     ".md",
                                                     ".png",
                                                     ".svg",
                                                     ".pdf",
                                                     ".html",
                                                     ".dot",
                                                     ".bak",
                                                     ".tmp",
                                                     ".py",
                                                     "thumbs.db",
                                                     "desktop.ini",
                                                     "manifest.csv",
                                                     ".bounds.csv"};
  return std::none_of(beginnings.begin(), beginnings.end(),
                      [&](auto part) { return name.starts_with(part); }) &&
         std::none_of(endings.begin(), endings.end(),
                      [&](auto part) { return name.ends_with(part); });
}

}  // namespace

InstanceIndex::InstanceIndex(const std::vector<std::filesystem::path>& files) {
  for (std::size_t k = 0; k < files.size(); ++k) {
    patterns_.insert(name_pattern(files[k]));
    std::string name = composed(files[k].filename().native());
    if (text::lower(name).ends_with(".gz")) name.resize(name.size() - 3);
    // The spelling as it is comes first, for a folder with both A.sm and a.sm.
    const std::string stem = composed(file_stem(files[k]));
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
  std::string rest = composed(name.substr(name.find_last_of("/\\") + 1));
  while (true) {
    if (const auto found = find_exactly(rest)) return found;
    const std::size_t dot = rest.rfind('.');
    // What follows the dot in "share=0.25" is no extension.
    if (dot == std::string::npos || text::is_digit(rest[dot + 1])) return std::nullopt;
    rest.resize(dot);
  }
}

std::optional<std::size_t> InstanceIndex::find_within(const std::filesystem::path& file) const {
  // Then it is for an instance that the folder lacks.
  if (is_named_alike(file)) return std::nullopt;
  const std::string name = text::lower(composed(file.filename().native())) + ' ';
  std::vector<std::size_t> joints{std::string::npos};
  for (std::size_t k = 0; k < name.size(); ++k) {
    if (std::string_view("_-+ ()").find(name[k]) != std::string_view::npos ||
        (name[k] == '.' && !text::is_digit(name[k + 1])))
      joints.push_back(k);
  }
  std::optional<std::size_t> found;
  std::size_t longest = 0;
  for (std::size_t a = 0; a < joints.size(); ++a) {
    for (std::size_t b = a + 1; b < joints.size(); ++b) {
      const std::string part = name.substr(joints[a] + 1, joints[b] - joints[a] - 1);
      const std::size_t count = by_name_.count("/" + part);
      if (count == 0 || part.size() < longest) continue;
      const std::size_t index = by_name_.find("/" + part)->second;
      const bool alone = count == 1 && (part.size() > longest || found == index);
      found = alone ? std::optional(index) : std::nullopt;
      longest = part.size();
    }
  }
  return found;
}

bool InstanceIndex::is_named_alike(const std::filesystem::path& file) const {
  return patterns_.contains(name_pattern(file));
}

std::string first_names(const std::vector<std::string>& names) {
  constexpr std::size_t most_named = 20;
  std::string list;
  for (std::size_t k = 0; k < std::min(names.size(), most_named); ++k)
    list += (k == 0 ? "" : ", ") + plain_line(names[k]);
  if (names.size() > most_named)
    list += " and " + std::to_string(names.size() - most_named) + " more";
  return list;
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
