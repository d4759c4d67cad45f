#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "formats/yaml_numbers.hpp"
#include "generator/settings/design.hpp"

namespace tauplus::generator {
namespace {

/// Writes keys in nested blocks, opening each section where it first appears.
class BlockWriter {
 public:
  void add(const std::vector<std::string>& path, std::string_view value) {
    const auto kept = std::mismatch(open_.begin(), open_.end(), path.begin(), path.end() - 1);
    for (auto word = kept.second; word != path.end(); ++word) {
      text.append(2 * (word - path.begin()), ' ');
      text += word + 1 == path.end() ? fmt::format("{}: {}\n", *word, with_yaml_numbers(value))
                                     : *word + ":\n";
    }
    open_.assign(path.begin(), path.end() - 1);
  }

  std::string text;

 private:
  std::vector<std::string> open_;
};

void write_named_resources(const Settings& settings, const std::set<std::string>& wanted,
                           const std::string& section, BlockWriter& writer) {
  for (const std::string& name : settings.named_resources(section)) {
    for (const ConfigKey& key : config_keys()) {
      if (!lies_in(key.key, section)) continue;
      const std::string word(key.key.substr(section.size() + 1));
      const std::string path = fmt::format("{}.resources.{}.{}", section, name, word);
      if (!wanted.contains(path) || settings.find(path) == nullptr) continue;
      writer.add({section, "resources", json_string(name), word}, settings.find(path)->yaml);
    }
  }
}

}  // namespace

std::string complete_yaml(const Design& design, bool stored) {
  const std::set<std::string> wanted = design.keys_with_effect();
  BlockWriter writer;
  if (stored) writer.text = stored_config_title;
  std::string section;
  for (const ConfigKey& key : config_keys()) {
    const std::string path(key.key);
    const std::vector<std::string> words = split_words(path, '.');
    if (words[0] != section) write_named_resources(design.settings, wanted, section, writer);
    section = words[0];
    const Value* value = design.settings.find(path);
    if (value == nullptr || !wanted.contains(path)) continue;
    writer.add(words, stored && path == "base.files" ? "bases/*.json" : value->yaml);
  }
  for (const Factor& factor : design.factors) {
    std::string levels;
    for (const Level& level : factor.levels) levels += (levels.empty() ? "" : ", ") + level.yaml;
    const bool plain = resolve_key(factor.key).resource.empty();
    writer.add({"factors", plain ? factor.key : json_string(factor.key)}, "[" + levels + "]");
  }
  return writer.text;
}

}  // namespace tauplus::generator
