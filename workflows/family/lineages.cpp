#include "workflows/family/lineages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "formats/text/escape.hpp"
#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::generator {
namespace {

using LineageJson = nlohmann::ordered_json;

FamilyMember stored_winner(const Family& family, const EvolutionRecipe& evolution,
                           const LineageJson& stored, std::size_t columns) {
  const auto name = stored.at("name").get<std::string>();
  const auto cells = stored.at("cells").get<std::vector<std::string>>();
  try {
    const std::string prefix = family.config().name() + "-";
    if (!name.starts_with(prefix) || !integer_id(name.substr(prefix.size()))) {
      throw Error("it is not named as the config's instances are");
    }
    if (cells.size() != columns) throw Error("it lacks a cell for some column");
    FamilyMember member = Descendant(family, evolution, lineage_from(stored)).member(name);
    member.levels.insert(member.levels.end(), cells.begin(), cells.end());
    return member;
  } catch (const Error& error) {
    throw Error(fmt::format("instance {}: {}", excerpt(name), error.what()));
  }
}

}  // namespace

LineageJson lineage_json(const Lineage& lineage) {
  LineageJson stored{{"ancestor", lineage.ancestor}, {"steps", lineage.steps}};
  const Solution& known = lineage.known;
  if (known.starts) stored["starts"] = *known.starts;
  for (const std::size_t mode : known.modes) stored["modes"].push_back(mode + 1);
  if (known.lower_bound) stored["lower_bound"] = *known.lower_bound;
  return stored;
}

Lineage lineage_from(const LineageJson& stored) {
  Lineage lineage{stored.at("ancestor").get<std::uint64_t>(),
                  stored.at("steps").get<std::vector<std::uint32_t>>()};
  Solution& known = lineage.known;
  if (stored.contains("starts")) known.starts = stored.at("starts").get<Starts>();
  for (const std::size_t mode : stored.value("modes", ModeChoice()))
    known.modes.push_back(mode - 1);
  if (stored.contains("lower_bound")) known.lower_bound = stored.at("lower_bound").get<Time>();
  return lineage;
}

std::string lineages_text(const std::vector<std::string>& columns,
                          const std::vector<Winner>& winners) {
  std::vector<std::string> lines;
  for (const Winner& winner : winners) {
    LineageJson stored{{"name", winner.name}, {"cells", winner.cells}};
    stored.update(lineage_json(winner.lineage));
    lines.push_back("    " + stored.dump());
  }
  return fmt::format(
      "{{\n  \"format\": \"tauplus-lineages\",\n  \"version\": 1,\n  \"columns\": {},\n"
      "  \"instances\": [\n{}\n  ]\n}}\n",
      LineageJson(columns).dump(), fmt::join(lines, ",\n"));
}

Family evolved_family(const Family& family, const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / lineages_file;
  const std::optional<std::string> bytes = read_bytes(file);
  if (!bytes) return family.with_members({}, {});
  const EvolutionRecipe evolution = read_evolution(family.config().design().settings);
  try {
    const LineageJson stored = LineageJson::parse(*bytes);
    auto columns = stored.at("columns").get<std::vector<std::string>>();
    std::vector<FamilyMember> members;
    for (const LineageJson& winner : stored.at("instances")) {
      members.push_back(stored_winner(family, evolution, winner, columns.size()));
    }
    return family.with_members(std::move(members), std::move(columns));
  } catch (const LineageJson::exception& error) {
    throw Error(file.native(), 0, fmt::format("is damaged: {}", plain_line(error.what())));
  } catch (const Error& error) {
    throw Error(file.native(), 0, error.what());
  }
}

}  // namespace tauplus::generator
