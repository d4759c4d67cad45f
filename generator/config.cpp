#include "generator/config.hpp"

#include <fmt/format.h>

#include "formats/text/escape.hpp"
#include "generator/settings/design.hpp"
#include "generator/settings/recipe.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

Node text_node(std::string content) {
  return {Node::Kind::string, 0, "", std::move(content)};
}

void apply_override(generator::Design& design, const std::string& setting) {
  const generator::Origin origin{"--set " + plain_line(setting), false};
  const std::size_t equals = setting.find('=');
  if (equals == std::string::npos || equals + 1 == setting.size()) {
    throw Error(origin.name, 0, "expected KEY=VALUE, as in lags.within.share=0.3");
  }
  const std::string key = setting.substr(0, equals);
  const std::string value = setting.substr(equals + 1);
  // A bare glob or name may hold characters that mean something else in YAML.
  const bool bare =
      (key == "base.files" || key == "name") && value != "null" && value.find_first_of("[\"'") != 0;
  Node node;
  try {
    node = bare ? text_node(value) : generator::parse_yaml_value(value);
  } catch (const Error& error) {
    throw Error(origin.name, 0, error.what());
  }
  design.override_with(key, node, origin);
}

void check_family_name(const generator::Settings& settings) {
  const std::string& name = settings.find("name")->words[0];
  if (name.starts_with('.') || name.find_first_of("/\\") != std::string::npos ||
      name != plain_line(name) || name.size() > 100) {
    settings.fail("name", fmt::format("found {}, expected the start of a file name: at most 100 "
                                      "bytes, with no slash and no leading dot",
                                      excerpt(name)));
  }
}

void warn_of_idle_keys(const generator::Design& design, Warnings& warnings) {
  const std::set<std::string> used = design.keys_with_effect();
  std::map<std::string, const generator::Assignment*> given;
  for (const auto& [path, assignment] : design.settings.given()) given[path] = &assignment;
  for (const generator::Factor& factor : design.factors) {
    for (const generator::Assignment& assignment : factor.levels[0].assignments) {
      if (assignment.value && assignment.target.resource.empty()) {
        given[assignment.target.path] = &assignment;
      }
    }
  }
  for (const auto& [path, assignment] : given) {
    if (used.contains(path)) continue;
    warnings.push_back(fmt::format("{}: {} has no effect without {}", assignment->place, path,
                                   assignment->target.key->only_with));
  }
}

}  // namespace

FamilyConfig::FamilyConfig(const Source& source, const std::filesystem::path& folder,
                           const ConfigOverrides& overrides, Warnings& warnings) {
  auto design = std::make_shared<generator::Design>();
  design->folder = folder;
  DocumentOptions options;
  options.warnings = &warnings;
  const Node root = parse_yaml(source, options);
  if (const Node* list = root.find("activities"); list != nullptr && list->is_list() &&
                                                  !list->children.empty() &&
                                                  list->children.front().is_map()) {
    throw Error(source.name, list->line,
                "found a list of activities, so this is an instance and not a config; to derive a "
                "family from it, name it in a config's base.files");
  }
  design->read(root, {source.name});
  if (!overrides.bases.empty()) {
    Node list{Node::Kind::list};
    for (const std::string& pattern : overrides.bases) list.children.push_back(text_node(pattern));
    design->override_with("base.files", list, {"--base", false});
  }
  for (const std::string& setting : overrides.settings) apply_override(*design, setting);

  check_family_name(design->settings);
  for (std::size_t cell = 0, count = design->cell_count(); cell < count; ++cell) {
    if (read_recipe(design->settings_of(cell)).scratch && design->settings.find("base.files")) {
      design->settings.fail("base.files", "found a factor that makes bases from scratch as well");
    }
  }
  warn_of_idle_keys(*design, warnings);
  design_ = std::move(design);
}

FamilyConfig FamilyConfig::with_bases(std::vector<Source> bases) const {
  auto design = std::make_shared<generator::Design>(*design_);
  design->held_bases = std::move(bases);
  FamilyConfig changed = *this;
  changed.design_ = std::move(design);
  return changed;
}

const std::string& FamilyConfig::name() const {
  return design_->settings.find("name")->words[0];
}

std::string FamilyConfig::to_yaml() const {
  return complete_yaml(*design_, false);
}

FamilyConfig load_config(const std::filesystem::path& path, const ConfigOverrides& overrides,
                         Warnings& warnings) {
  return {load_source(path), path.parent_path(), overrides, warnings};
}

}  // namespace tauplus
