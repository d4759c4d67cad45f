#include "workflows/family/stored_config.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/lineages.hpp"

namespace tauplus::generator {
namespace {

constexpr std::string_view bases_key = "  files: ";
constexpr std::string_view all_bases = "bases/*.json";

/// The folder's config as we would store it. None if it is not ours, or names outside bases.
std::optional<std::string> restated_config(const std::filesystem::path& folder) {
  if (!has_stored_config(folder)) return std::nullopt;
  try {
    Warnings ignored;
    const FamilyConfig config = load_config(folder / config_file, {}, ignored);
    const Value* const files = config.design().settings.find("base.files");
    const auto is_copy = [](const std::string& file) { return file.starts_with("bases/"); };
    if (files != nullptr && !std::ranges::all_of(files->words, is_copy)) return std::nullopt;
    return complete_yaml(config.design(), true);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

std::string stored_config(const Family& family, bool list_bases) {
  std::string text = complete_yaml(family.config().design(), true);
  const std::size_t line = text.find(fmt::format("\n{}{}\n", bases_key, all_bases));
  if (!list_bases || line == std::string::npos) return text;
  std::vector<std::string> files;
  for (const FamilyFile& base : base_copies(family)) files.push_back(json_string(base.path));
  return text.replace(line + 1 + bases_key.size(), all_bases.size(),
                      fmt::format("[{}]", fmt::join(files, ", ")));
}

bool has_stored_config(const std::filesystem::path& folder) {
  // Without its line end, which an editor may have changed.
  const std::string_view title = text::trim(stored_config_title);
  return read_bytes(folder / config_file).value_or("").starts_with(title);
}

bool has_untouched_config(const std::filesystem::path& folder) {
  const std::optional<std::string> restated = restated_config(folder);
  if (!restated) return false;
  const std::string stored = read_bytes(folder / config_file).value_or("");
  for (std::string_view rest = stored; !rest.empty();) {
    const std::string_view line = text::take_line(rest);
    // Releases may spell a number differently, so only the line's key and comment can tell.
    const std::string_view key = line.substr(0, line.find(':'));
    const bool comment = line.find(" #") != std::string_view::npos;
    if (restated->find(comment ? line : key) == std::string::npos) return false;
  }
  return true;
}

bool has_config_of(const std::filesystem::path& folder, const Family& family) {
  const std::string wanted = stored_config(family);
  return read_bytes(folder / config_file) == wanted || restated_config(folder) == wanted;
}

Family stored_family(const std::filesystem::path& folder, Warnings& warnings,
                     const ConfigOverrides& overrides) {
  if (!is_present(folder / config_file)) {
    throw Error(folder.native(), 0, "found no config.yaml, expected a family's folder");
  }
  Warnings repeated;
  const Family family(load_config(folder / config_file, overrides, warnings), repeated);
  const bool evolved = asks_for_evolution(family.config().design().settings);
  return evolved ? evolved_family(family, folder) : family;
}

}  // namespace tauplus::generator
