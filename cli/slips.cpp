#include "cli/slips.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <string_view>
#include <vector>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"
#include "generator/config_keys.hpp"

namespace tauplus::cli {
namespace {

struct Synonyms {
  std::string_view ours;
  /// What other programs call it, each between spaces.
  std::string_view theirs;
};

constexpr Synonyms synonyms[] = {
    {"validate", " verify check test "},
    {"render", " draw plot show view gantt graph visualize visualise "},
    {"generate", " create make new "},
    {"convert", " export import "},
    {"stats", " info measure describe analyze analyse indicators "},
    {"bench", " compare campaign run "},
    {"solve", " schedule optimize optimise "},
    {"repair", " fix mend "},
    {"time-limit", " timeout seconds max-time "},
    {"threads", " jobs workers cores parallel "},
    {"output", " dir folder outfile to "},
    {"algorithm", " method engine solver "},
    {"force", " overwrite "},
};

std::optional<std::string> nearest(const std::string& word, const std::vector<std::string>& known) {
  for (const Synonyms& entry : synonyms) {
    if (entry.theirs.find(" " + text::lower(word) + " ") != std::string_view::npos &&
        std::find(known.begin(), known.end(), entry.ours) != known.end()) {
      return std::string(entry.ours);
    }
  }
  return closest_word(word, known);
}

std::vector<std::string> long_flags(const CLI::App& command) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  return names;
}

/// The config key that a flag such as --seed or --order-strength stands for.
std::optional<std::string> config_key_for(std::string flag) {
  std::replace(flag.begin(), flag.end(), '-', '_');
  std::optional<std::string> nested;
  for (const ConfigKey& entry : config_keys()) {
    const std::string key(entry.key);
    if (key == flag) return key;
    if (!nested && key.ends_with("." + flag)) nested = key;
  }
  return nested;
}

std::string unknown_flag(const CLI::App& command, const std::string& flag) {
  const std::vector<std::string> known = long_flags(command);
  const std::string fault =
      fmt::format("{} has no flag {}; ", command.get_name(), excerpt("--" + flag));
  if (std::find(known.begin(), known.end(), "set") != known.end()) {
    if (const auto key = config_key_for(flag)) return fault + "use --set " + *key + "=VALUE";
  }
  if (const auto near = nearest(flag, known)) return fault + "did you mean --" + *near + "?";
  return fault + fmt::format("`tauplus {} --help` lists its flags", command.get_name());
}

std::string unknown_command(const std::string& word, const std::vector<std::string>& known) {
  const std::string fault = fmt::format("there is no command {}; ", excerpt(word));
  std::error_code absent;
  const auto near =
      std::filesystem::is_regular_file(word, absent) ? std::nullopt : nearest(word, known);
  if (near) return fault + "did you mean " + *near + "?";
  return fault + fmt::format("the first word is one of {}", fmt::join(known, ", "));
}

}  // namespace

std::optional<std::string> explain_slip(const CLI::App& app, std::span<char* const> words) {
  if (words.empty()) return std::nullopt;
  std::vector<std::string> names;
  const CLI::App* command = nullptr;
  for (const CLI::App* candidate : app.get_subcommands({})) {
    names.push_back(candidate->get_name());
    if (names.back() == words[0]) command = candidate;
  }
  if (command == nullptr) return unknown_command(words[0], names);
  for (const std::string_view word : words.subspan(1)) {
    if (word == "--") break;
    if (!word.starts_with("--")) continue;
    const std::string flag(word.substr(0, word.find('=')));
    if (command->get_option_no_throw(flag) == nullptr)
      return unknown_flag(*command, flag.substr(2));
  }
  return std::nullopt;
}

}  // namespace tauplus::cli
