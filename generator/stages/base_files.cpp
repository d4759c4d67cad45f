#include "generator/stages/base_files.hpp"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "formats/instance/instance_folder.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> matches_of(const fs::path& folder, const std::string& pattern) {
  std::error_code failure;
  if (fs::exists(folder / pattern, failure)) return {folder / pattern};
  std::string literal_folder;
  for (const char letter : folder.native()) {
    if (std::string_view("*?[\\~").find(letter) != std::string_view::npos) literal_folder += '\\';
    literal_folder += letter;
  }
  const fs::path whole =
      pattern.starts_with("~/") ? fs::path(pattern) : literal_folder / fs::path(pattern);
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> release(&found, globfree);
  if (glob(whole.c_str(), GLOB_NOSORT | GLOB_TILDE | GLOB_BRACE, nullptr, &found) != 0) return {};
  return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

std::vector<BaseFile> named_files(const Design& design, Warnings& warnings) {
  const Settings& settings = design.settings;
  std::vector<BaseFile> files;
  std::error_code failure;
  for (const std::string& pattern : settings.find("base.files")->words) {
    const std::size_t before = files.size();
    for (const fs::path& match : matches_of(design.folder, pattern)) {
      const InstanceFolder found =
          fs::is_directory(match, failure) ? list_instances(match) : InstanceFolder{{}, {match}};
      if (!found.strays.empty()) warnings.push_back(found.note());
      for (const fs::path& path : found.instances) files.push_back({file_stem(path), path});
    }
    if (files.size() == before) {
      settings.fail("base.files", fmt::format("no file matches '{}'",
                                              plain_line((design.folder / pattern).native())));
    }
  }
  return files;
}

}  // namespace

std::vector<BaseFile> find_base_files(const Design& design, Warnings& warnings) {
  const Settings& settings = design.settings;
  std::vector<BaseFile> files;
  std::error_code failure;
  if (design.held_bases.empty()) files = named_files(design, warnings);
  for (const Source& held : design.held_bases) {
    files.push_back({file_stem(held.name), held.name, &held});
  }
  std::stable_sort(files.begin(), files.end(),
                   [](const auto& a, const auto& b) { return natural_less(a.stem, b.stem); });
  std::vector<BaseFile> distinct;
  for (BaseFile& file : files) {
    if (file.stem != plain_line(file.stem) || file.stem.starts_with('.')) {
      settings.fail("base.files", fmt::format("{} cannot be part of an instance's name; rename it",
                                              excerpt(file.stem)));
    }
    if (distinct.empty() || distinct.back().stem != file.stem) {
      distinct.push_back(std::move(file));
    } else if (!fs::equivalent(distinct.back().path, file.path, failure)) {
      settings.fail("base.files",
                    fmt::format("{} and {} would give their instances the same name; rename one",
                                distinct.back().path.native(), file.path.native()));
    }
  }
  return distinct;
}

std::vector<std::size_t> sample_base_files(const std::vector<BaseFile>& files, const Recipe& recipe,
                                           const Settings& settings, Warnings& warnings) {
  std::vector<std::size_t> chosen(files.size());
  std::iota(chosen.begin(), chosen.end(), 0);
  if (!recipe.sample) return chosen;
  if (*recipe.sample > std::ssize(files)) {
    const std::string cause =
        fmt::format("found {}, but base.files has only {}", *recipe.sample, files.size());
    if (!recipe.allow_fewer) settings.fail("base.sample", cause + "; see base.allow_fewer");
    warnings.push_back(fmt::format("{}: base.sample: {}; using all", settings.file, cause));
    return chosen;
  }
  std::vector<std::uint64_t> luck;
  luck.reserve(files.size());
  for (const BaseFile& file : files) luck.push_back(hash_text(~recipe.seed, file.stem));
  std::stable_sort(chosen.begin(), chosen.end(), [&](auto a, auto b) { return luck[a] < luck[b]; });
  chosen.resize(*recipe.sample);
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

Base read_base(const BaseFile& file, const Settings& settings, Warnings& warnings) {
  const std::string& path = file.path.native();
  MultiModeInstance read =
      read_any_instance(file.held != nullptr ? *file.held : load_source(file.path), warnings);
  std::optional<ModeRule> rule;
  if (const Value* name = settings.find("base.modes")) rule = parse_mode_rule(name->yaml);
  Draft draft = read.has_choices() && !rule
                    ? Draft(read)
                    : Draft(single_mode(std::move(read), path, warnings, rule).data());
  draft.data.name = file.stem;
  draft.data.meta.clear();
  return Base(draft.general());
}

}  // namespace tauplus::generator
