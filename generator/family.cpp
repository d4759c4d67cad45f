#include "generator/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "formats/text/escape.hpp"
#include "generator/settings/cell.hpp"
#include "generator/settings/splits.hpp"
#include "generator/stages/base_files.hpp"
#include "generator/stages/bounds.hpp"
#include "generator/stages/derive.hpp"
#include "model/error.hpp"

namespace tauplus {

using generator::Base;
using generator::Cell;

namespace {

/// Where an index falls in the family.
struct Position {
  const Cell& cell;
  /// Null for a base from scratch.
  const Base* base = nullptr;
  std::size_t replicate = 0;

  std::string stem() const { return base == nullptr ? "" : base->instance.name(); }
};

}  // namespace

struct Family::Plan {
  Plan(FamilyConfig family_config, Warnings& warnings)
      : config(std::move(family_config)), splits(config.design().settings) {
    const generator::Design& design = config.design();
    for (std::size_t k = 0, count = design.cell_count(); k < count; ++k) {
      cells.emplace_back(design, k);
    }
    if (!cells[0].recipe.scratch) read_bases(warnings);
    plan_networks(cells, design.settings);
    for (const Cell& cell : cells) {
      const std::size_t count = cell.recipe.scratch ? 1 : sample_of(cell).size();
      first_index.push_back(first_index.back() + count * cell.recipe.replicates);
    }
    if (splits.wanted()) splits.share_out(bases, cells, warnings);
    const std::string& format = design.settings.find("format")->yaml;
    format_has_horizon = format != "rcp" && format != "sch" && format != "dzn";
  }

  void read_bases(Warnings& warnings) {
    const generator::Settings& settings = config.design().settings;
    const std::vector<generator::BaseFile> files = find_base_files(config.design(), warnings);
    for (const Cell& cell : cells) {
      const auto [sample, is_new] = samples.try_emplace({cell.recipe.seed, cell.recipe.sample});
      if (!is_new) continue;
      for (const std::size_t k : sample_base_files(files, cell.recipe, settings, warnings)) {
        if (!bases.contains(k)) bases.emplace(k, read_base(files[k], settings, warnings));
        sample->second.push_back(&bases.at(k));
      }
    }
  }

  const std::vector<const Base*>& sample_of(const Cell& cell) const {
    return samples.at({cell.recipe.seed, cell.recipe.sample});
  }

  Position locate(std::size_t index) const {
    if (index >= first_index.back()) {
      throw Error(fmt::format("found the index {}, but the family has {} instances", index,
                              first_index.back()));
    }
    const auto after = std::upper_bound(first_index.begin(), first_index.end(), index);
    const Cell& cell = cells[after - first_index.begin() - 1];
    const std::size_t offset = index - after[-1];
    const std::size_t replicates = cell.recipe.replicates;
    return {cell, cell.recipe.scratch ? nullptr : sample_of(cell)[offset / replicates],
            offset % replicates};
  }

  Position locate_draw(std::uint64_t number) const {
    const std::size_t size = first_index.back();
    Position at = locate(number % size);
    at.replicate += number / size * at.cell.recipe.replicates;
    return at;
  }

  std::string name(const Position& at) const {
    std::string text = config.name();
    if (at.base != nullptr) text += "-" + at.stem();
    for (const generator::Level* level : at.cell.levels) text += "-" + level->token;
    return text + "-" + std::to_string(at.replicate + 1);
  }

  std::string meta(const Position& at, std::uint64_t seed) const {
    std::string text = R"({"family": )" + json_string(config.name());
    if (at.base != nullptr) text += R"(, "base": )" + json_string(at.stem());
    for (std::size_t k = 0; k < at.cell.levels.size(); ++k) {
      text += fmt::format("{}{}: {}", k == 0 ? R"(, "factors": {)" : ", ",
                          json_string(config.design().factors[k].key),
                          json_string(at.cell.levels[k]->label));
    }
    return text + fmt::format(R"({}, "replicate": {}, "seed": {}}})",
                              at.cell.levels.empty() ? "" : "}", at.replicate + 1, seed);
  }

  FamilyMember make(const Position& at, const StopRequested& stop) const {
    const generator::Recipe& recipe = at.cell.recipe;
    const std::uint64_t seed = at.cell.seed_of(at.stem(), at.replicate);
    Warnings of_network;
    generator::Derived derived =
        at.base != nullptr
            ? derive(*at.base, recipe, seed, stop)
            : derive_from_scratch(at.cell.network_of(at.replicate, of_network), recipe, seed, stop);
    generator::Draft& draft = derived.draft;
    draft.data.name = name(at);
    draft.data.meta = meta(at, seed);
    if (!format_has_horizon && !recipe.horizon) draft.data.horizon.reset();
    std::optional<MultiModeInstance> multi_mode;
    if (!draft.modes.empty()) multi_mode = draft.general();
    if (draft.has_choices() && derived.known.starts) derived.known.modes = draft.choice;

    FamilyMember member{Instance(std::move(draft.data)), std::move(derived.known), at.stem(), seed};
    member.multi_mode = std::move(multi_mode);
    member.chain = std::move(derived.chain);
    member.warnings = std::move(derived.warnings);
    member.warnings.insert(member.warnings.begin(), of_network.begin(), of_network.end());
    member.split = at.base == nullptr ? splits.of(at.cell, at.replicate) : splits.of(*at.base);
    for (const generator::Level* level : at.cell.levels) member.levels.push_back(level->label);
    const Status status = member.solution.status;
    member.proved_by_construction = status == Status::optimal || status == Status::infeasible;
    return member;
  }

  /// Names the config and the instance in any error.
  FamilyMember member(const Position& at, bool with_bounds, const StopRequested& stop) const {
    try {
      FamilyMember made = make(at, stop);
      if (with_bounds) check_and_add_bounds(made, at.cell.recipe.solve, stop);
      return made;
    } catch (const Error& error) {
      throw Error(config.design().settings.file, 0,
                  fmt::format("{} (instance {}{})", error.what(), name(at),
                              at.base == nullptr ? "" : ", base " + at.stem()));
    }
  }

  FamilyConfig config;
  generator::Splits splits;
  std::vector<Cell> cells;
  std::vector<std::size_t> first_index{0};
  /// By position among the files.
  std::map<std::size_t, Base> bases;
  /// By seed and size.
  std::map<std::pair<std::uint64_t, std::optional<std::int64_t>>, std::vector<const Base*>> samples;
  bool format_has_horizon = true;
};

Family::Family(FamilyConfig config, Warnings& warnings)
    : plan_(std::make_shared<Plan>(std::move(config), warnings)) {}

const FamilyConfig& Family::config() const {
  return plan_->config;
}

std::size_t Family::size() const {
  return given_ ? given_->members.size() : plan_->first_index.back();
}

std::vector<std::string> Family::factors() const {
  std::vector<std::string> keys;
  for (const generator::Factor& factor : config().design().factors) keys.push_back(factor.key);
  if (given_) keys.insert(keys.end(), given_->columns.begin(), given_->columns.end());
  return keys;
}

std::vector<const Instance*> Family::bases() const {
  std::vector<const Instance*> instances;
  for (const auto& entry : plan_->bases) instances.push_back(&entry.second.instance);
  return instances;
}

std::vector<MultiModeInstance> Family::general_bases() const {
  std::vector<MultiModeInstance> instances;
  instances.reserve(plan_->bases.size());
  for (const auto& entry : plan_->bases) instances.push_back(entry.second.general());
  return instances;
}

bool Family::has_splits() const {
  return plan_->splits.wanted();
}

std::string Family::name(std::size_t index) const {
  return given_ ? given_->members.at(index).instance.name() : plan_->name(plan_->locate(index));
}

FamilyMember Family::member(std::size_t index, const StopRequested& stop) const {
  return given_ ? given_->members.at(index) : plan_->member(plan_->locate(index), true, stop);
}

FamilyMember Family::draw(std::uint64_t number) const {
  return plan_->member(plan_->locate_draw(number), false, {});
}

const generator::Recipe& Family::recipe_of_draw(std::uint64_t number) const {
  return plan_->locate_draw(number).cell.recipe;
}

Family Family::with_members(std::vector<FamilyMember> members,
                            std::vector<std::string> columns) const {
  Family family = *this;
  family.given_ = std::make_shared<Given>(Given{std::move(members), std::move(columns)});
  return family;
}

}  // namespace tauplus
