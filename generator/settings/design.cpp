#include "generator/settings/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

constexpr std::size_t max_cells = 100'000;
constexpr std::size_t longest_token_value = 16;

/// "share0.2" for lags.within.share: 0.2; a hash stands in for a long value.
std::string level_token(const std::string& key, const std::string& label) {
  const auto safe = [](std::string words) {
    for (char& letter : words) {
      const char small = text::lower(letter);
      if (!text::is_digit(letter) && (small < 'a' || small > 'z') && letter != '.') letter = '_';
    }
    return words;
  };
  const std::vector<std::string> words = split_words(key, '.');
  std::string token = words.back();
  if (token == "min" || token == "max" || token == "share" || token == "shape") {
    token = words[words.size() - 2] + "_" + token;
  }
  const bool plain = label.size() <= longest_token_value && safe(label) == label;
  if (!plain || !text::is_digit(label[0])) token += '_';
  return safe(token) + (plain ? label : fmt::format("{:08x}", hash_text(0, label) >> 32U));
}

/// The YAML of each key that a level sets. A range counts as its two ends, however it was written.
std::map<std::string, std::string> level_values(const std::vector<Assignment>& assignments) {
  std::map<std::string, std::string> values;
  for (const Assignment& assignment : assignments) {
    const std::string path = assignment.target.full();
    for (const char* fixed : {"name", "format", "splits", "evolve", "base.files", "base.modes"}) {
      if (!lies_in(fixed, path) && !lies_in(path, fixed)) continue;
      throw Error(assignment.place, 0,
                  fmt::format("factors: {} holds for the whole family and cannot vary", fixed));
    }
    if (path == "base.network" || (path == "base.network.activities" && !assignment.value)) {
      throw Error(assignment.place, 0, fmt::format("factors: {} cannot be null", path));
    }
    if (assignment.value && assignment.value->yaml.starts_with('{')) {
      values[path + ".min"] = fmt::format("{}", assignment.value->numbers[0]);
      values[path + ".max"] = fmt::format("{}", assignment.value->numbers[1]);
    } else {
      values[path] = assignment.value ? assignment.value->yaml : "null";
    }
  }
  return values;
}

Level read_level(const std::string& key, const Node& node, const Origin& origin) {
  Level level{read_assignments(key, node, origin)};
  std::map<std::string, std::string> values = level_values(level.assignments);
  if (values.contains(key)) {
    level.yaml = values[key];
    level.label = level.yaml;
  } else if (values.contains(key + ".min") && values.contains(key + ".max")) {
    level.yaml = fmt::format("{{min: {}, max: {}}}", values[key + ".min"], values[key + ".max"]);
    level.label = values[key + ".min"] + ".." + values[key + ".max"];
  } else {
    for (const auto& [path, yaml] : values) {
      if (!level.yaml.empty()) level.yaml += ", ";
      level.yaml += json_string(path.substr(key.size() + 1)) + ": " + yaml;
    }
    level.yaml = "{" + level.yaml + "}";
    level.label = level.yaml;
    std::erase(level.label, '"');
  }
  level.token = level_token(key, level.label);
  return level;
}

void read_factors(const std::string& path, const Node& node, const Origin& origin,
                  std::vector<Factor>& factors) {
  const std::string place = origin.place(node);
  if (node.is_map()) {
    for (const Node& member : node.children) {
      read_factors(path.empty() ? member.key : path + "." + member.key, member, origin, factors);
    }
    return;
  }
  if (path.empty()) {
    if (node.kind == Node::Kind::null) return factors.clear();
    throw Error(place, 0, fmt::format("factors: found {}, expected keys", describe(node)));
  }
  const std::string key = resolve_key_at(place, path, true).full();
  std::erase_if(factors, [&](const Factor& factor) { return factor.key == key; });
  if (node.kind == Node::Kind::null) return;
  if (node.children.empty()) {
    throw Error(place, 0,
                fmt::format("factors: {}: found {}, expected a list with at least one value", key,
                            describe(node)));
  }
  Factor factor{key};
  std::set<std::string> tokens;
  for (const Node& item : node.children) {
    const Level& level = factor.levels.emplace_back(read_level(key, item, origin));
    if (!tokens.insert(level.token).second) {
      throw Error(place, 0, fmt::format("factors: {}: found {} twice", key, level.label));
    }
  }
  for (const Factor& other : factors) {
    if (exclude_each_other(key, other.key) || lies_in(key, other.key) || lies_in(other.key, key)) {
      throw Error(place, 0, fmt::format("factors: {} would undo {}", key, other.key));
    }
  }
  factors.push_back(std::move(factor));
}

bool is_factor_path(const std::string& path) {
  return lies_in(text::lower(path), "factors");
}

std::string factor_key(const std::string& path) {
  return path.substr(std::min(path.size(), std::string_view("factors.").size()));
}

}  // namespace

void Design::read(const Node& document, const Origin& origin) {
  settings.file = origin.name;
  if (!document.is_map()) {
    throw Error(origin.place(document), 0,
                fmt::format("found {}, expected keys such as name and base", describe(document)));
  }
  std::set<std::string> seen;
  for (const Node& member : document.children) {
    if (is_factor_path(member.key)) {
      read_factors(factor_key(member.key), member, origin, factors);
      continue;
    }
    for (const Assignment& assignment : read_assignments(member.key, member, origin)) {
      if (!assignment.value) continue;
      const std::string path = assignment.target.full();
      for (const std::string& other : seen) {
        if (!exclude_each_other(path, other)) continue;
        throw Error(assignment.place, 0,
                    fmt::format("found both {} and {}, expected one of them", other, path));
      }
      if (!seen.insert(path).second) {
        throw Error(assignment.place, 0, fmt::format("{} is set twice", path));
      }
      settings.apply(assignment);
    }
  }
}

void Design::override_with(const std::string& path, const Node& node, const Origin& origin) {
  if (is_factor_path(path)) return read_factors(factor_key(path), node, origin, factors);
  for (const Assignment& assignment : read_assignments(path, node, origin)) {
    const std::string key = assignment.target.full();
    const bool to_files = key == "base.files" && assignment.value;
    std::erase_if(factors, [&](const Factor& factor) {
      const bool of_scratch = lies_in(factor.key, "base") && factor.key != "base.sample" &&
                              factor.key != "base.keep_horizon";
      return lies_in(factor.key, key) || exclude_each_other(factor.key, key) ||
             (to_files && of_scratch);
    });
    if (to_files) {
      folder.clear();
      for (const char* section : {"base.network", "base.durations", "base.resources",
                                  "base.mode_count", "base.budgets"}) {
        settings.apply({KeyPath{section}});
      }
    }
    settings.apply(assignment);
  }
}

std::size_t Design::cell_count() const {
  std::size_t count = 1;
  for (const Factor& factor : factors) {
    count *= factor.levels.size();
    if (count > max_cells) {
      settings.fail("factors", fmt::format("found more than {} combinations", max_cells));
    }
  }
  return count;
}

std::vector<const Level*> Design::levels_of(std::size_t cell) const {
  std::vector<const Level*> levels(factors.size());
  for (std::size_t k = factors.size(); k-- > 0; cell /= factors[k].levels.size()) {
    levels[k] = &factors[k].levels[cell % factors[k].levels.size()];
  }
  return levels;
}

Settings Design::settings_of(std::size_t cell) const {
  Settings combined = settings;
  for (const Level* level : levels_of(cell)) {
    for (const Assignment& assignment : level->assignments) combined.apply(assignment);
  }
  return combined;
}

std::set<std::string> Design::keys_with_effect() const {
  std::set<std::string> candidates;
  for (const ConfigKey& key : config_keys()) candidates.emplace(key.key);
  for (const auto& entry : settings.given()) candidates.insert(entry.first);
  for (const std::string section : {"capacity", "requests"}) {
    for (const std::string& name : settings.named_resources(section)) {
      for (const ConfigKey& key : config_keys()) {
        if (!lies_in(key.key, section)) continue;
        candidates.insert(
            fmt::format("{}.resources.{}{}", section, name, key.key.substr(section.size())));
      }
    }
  }
  std::set<std::string> found;
  for (std::size_t cell = 0, count = cell_count(); cell < count; ++cell) {
    const Settings combined = settings_of(cell);
    for (const std::string& path : candidates) {
      if (!found.contains(path) && combined.has_effect(path)) found.insert(path);
    }
  }
  return found;
}

}  // namespace tauplus::generator
