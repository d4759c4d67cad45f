#include "generator/settings/key_path.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"
#include "generator/settings/value.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

bool is_range(const ConfigKey& key) {
  return key.type == ConfigKey::Type::integer_range || key.type == ConfigKey::Type::number_range;
}

std::optional<KeyPath> find_in_table(const std::string& path) {
  for (const ConfigKey& key : config_keys()) {
    if (path == key.key) return KeyPath{path, &key};
    if (is_range(key) && lies_in(path, key.key)) {
      const std::string end = path.substr(key.key.size() + 1);
      if (end == "min" || end == "max") return KeyPath{std::string(key.key), &key, end};
    }
    if (lies_in(key.key, path)) return KeyPath{path};
  }
  if (path == "capacity.resources" || path == "requests.resources") return KeyPath{path};
  return std::nullopt;
}

std::vector<std::string> all_paths() {
  std::vector<std::string> paths;
  for (const ConfigKey& key : config_keys()) {
    paths.emplace_back(key.key);
    if (!is_range(key)) continue;
    for (const char* end : {".min", ".max"}) paths.push_back(std::string(key.key) + end);
  }
  paths.insert(paths.end(), {"capacity.resources", "requests.resources", "factors"});
  return paths;
}

/// What to tell someone who wrote `path`: a key like it, the key's real place, or its neighbours.
std::string advice_on_key(const std::string& path) {
  const std::vector<std::string> paths = all_paths();
  std::string section;
  for (const std::string& word : split_words(path, '.')) {
    std::vector<std::string> members;
    for (const std::string& known : paths) {
      if (!known.starts_with(section)) continue;
      const std::string member = split_words(known.substr(section.size()), '.')[0];
      if (std::count(members.begin(), members.end(), member) == 0) members.push_back(member);
    }
    if (std::count(members.begin(), members.end(), word) > 0) {
      section += word + ".";
      continue;
    }
    if (const auto near = closest_word(word, members)) {
      return fmt::format("did you mean '{}{}'?", section, *near);
    }
    for (const std::string& known : paths) {
      const std::size_t at = (known + ".").find("." + word + ".");
      if (at == std::string::npos || word == "min" || word == "max") continue;
      return fmt::format("did you mean '{}'?", known.substr(0, at + 1 + word.size()));
    }
    if (members.empty()) break;
    std::string list = "expected one of " + members[0];
    for (std::size_t k = 1; k < members.size(); ++k) list += ", " + members[k];
    return list;
  }
  return fmt::format("'{}' has no keys under it", section.substr(0, section.size() - 1));
}

[[noreturn]] void reject_key(std::string_view path, const std::string& compared_as) {
  throw Error(fmt::format("unknown key {}; {}", excerpt(path), advice_on_key(compared_as)));
}

KeyPath resolve_under_resource(std::string_view path, const std::string& section,
                               bool may_be_section) {
  const std::string prefix = section + ".resources.";
  const std::string rest(path.substr(prefix.size()));
  for (auto dot = rest.find('.', 1); dot != std::string::npos; dot = rest.find('.', dot + 1)) {
    auto found = find_in_table(section + text::lower(rest.substr(dot)));
    if (!found || found->key == nullptr) continue;
    found->resource = rest.substr(0, dot);
    found->path = prefix + found->resource + found->path.substr(section.size());
    return *found;
  }
  const std::size_t dot = rest.find('.');
  if (!may_be_section && dot != std::string::npos) {
    reject_key(path, section + text::lower(rest.substr(dot)));
  }
  return {prefix + rest, nullptr, "", rest};
}

}  // namespace

KeyPath resolve_key(std::string_view path, bool may_be_section) {
  const std::string lowered = text::lower(path);
  for (const std::string section : {"capacity", "requests"}) {
    if (lowered.starts_with(section + ".resources.")) {
      return resolve_under_resource(path, section, may_be_section);
    }
  }
  if (auto found = find_in_table(lowered)) return *found;
  reject_key(path, lowered);
}

KeyPath resolve_key_at(std::string_view place, std::string_view path, bool may_be_section) {
  try {
    return resolve_key(path, may_be_section);
  } catch (const Error& error) {
    throw Error(place, 0, error.what());
  }
}

bool lies_in(std::string_view path, std::string_view section) {
  return path.starts_with(section) &&
         (path.size() == section.size() || path[section.size()] == '.');
}

}  // namespace tauplus::generator
