#include "workflows/evolve/cell_state.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "formats/text/files.hpp"
#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/lineages.hpp"

namespace tauplus::evolution {
namespace {

using StateJson = nlohmann::ordered_json;

constexpr std::string_view state_opening = R"({"format":"tauplus-evolution",)";

StateJson number_or_null(std::optional<double> number) {
  return number ? StateJson(*number) : StateJson();
}

std::optional<double> optional_number(const StateJson& stored) {
  return stored.is_null() ? std::nullopt : std::optional(stored.get<double>());
}

StateJson verdict_json(const Verdict& verdict) {
  StateJson stored{{"seeds", verdict.seeds},
                   {"scores", verdict.scores},
                   {"figures", StateJson::array()},
                   {"lineage", generator::lineage_json(verdict.lineage)},
                   {"random_score", number_or_null(verdict.random_score)}};
  for (const auto& figure : verdict.figures) stored["figures"].push_back(number_or_null(figure));
  return stored;
}

Verdict verdict_from(const StateJson& stored) {
  Verdict verdict{.seeds = stored.at("seeds").get<std::size_t>(),
                  .scores = stored.at("scores").get<std::vector<double>>(),
                  .lineage = generator::lineage_from(stored.at("lineage")),
                  .random_score = optional_number(stored.at("random_score"))};
  for (const StateJson& figure : stored.at("figures")) {
    verdict.figures.push_back(optional_number(figure));
  }
  return verdict;
}

CellState state_from(const StateJson& stored) {
  CellState state{.turns = stored.at("turns").get<std::size_t>(),
                  .draws = stored.at("draws").get<std::uint64_t>(),
                  .scores = stored.at("scores").get<std::vector<double>>(),
                  .age = stored.at("age").get<std::size_t>()};
  if (stored.contains("elite")) state.elite = generator::lineage_from(stored.at("elite"));
  for (const StateJson& failure : stored.at("failures")) {
    state.failures[{failure.at("solver").get<std::string>(),
                    failure.at("reason").get<std::string>()}] = {
        failure.at("runs").get<std::size_t>(), failure.at("first_cause").get<std::string>()};
  }
  if (stored.contains("verdict")) state.verdict = verdict_from(stored.at("verdict"));
  return state;
}

}  // namespace

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

CellStore::CellStore(const std::filesystem::path& family_folder, const Family& family)
    : folder_(std::filesystem::absolute(family_folder) / "evolution") {
  generator::Design design = family.config().design();
  // A longer search begins as the shorter one does, and the other two only follow it.
  for (const char* key : {"evolve.steps", "evolve.fresh_seeds", "evolve.keep"}) {
    design.settings.apply({generator::KeyPath{key}});
  }
  std::string all = complete_yaml(design, true);
  for (const generator::FamilyFile& base : generator::base_copies(family)) all += base.content;
  identity_ = generator::sha256_hex(all);
}

std::filesystem::path CellStore::file(std::size_t cell) const {
  return folder_ / fmt::format("cell-{}.json", cell + 1);
}

std::filesystem::path CellStore::scratch(std::size_t cell) const {
  return folder_ / fmt::format(".tauplus-scratch-{}", cell + 1);
}

void CellStore::require_room(std::size_t cells) const {
  for (std::size_t cell = 0; cell < cells; ++cell) {
    // A file may be left empty by a machine that lost its power.
    const std::string bytes = generator::read_bytes(file(cell)).value_or("");
    if (bytes.starts_with(state_opening) || state_opening.starts_with(bytes)) continue;
    throw Error(file(cell).native(), 0,
                "is in the way, and is not a file as tauplus wrote it; move it, or choose another "
                "folder");
  }
}

CellState CellStore::load(std::size_t cell) const {
  try {
    const StateJson stored = StateJson::parse(generator::read_bytes(file(cell)).value_or(""));
    return stored.at("config").get<std::string>() == identity_ ? state_from(stored) : CellState{};
  } catch (const StateJson::exception&) {
    return {};  // The cell is searched again.
  }
}

void CellStore::save(std::size_t cell, const CellState& state) const {
  StateJson stored{{"format", "tauplus-evolution"}, {"config", identity_},
                   {"turns", state.turns},          {"draws", state.draws},
                   {"scores", state.scores},        {"age", state.age},
                   {"failures", StateJson::array()}};
  if (state.elite) stored["elite"] = generator::lineage_json(*state.elite);
  for (const auto& [key, failure] : state.failures) {
    stored["failures"].push_back({{"solver", key.first},
                                  {"reason", key.second},
                                  {"runs", failure.runs},
                                  {"first_cause", failure.first_cause}});
  }
  if (state.verdict) stored["verdict"] = verdict_json(*state.verdict);
  write_file(file(cell), stored.dump(-1, ' ', false, StateJson::error_handler_t::replace) + "\n");
}

void CellStore::clear(std::size_t cells) const {
  for (std::size_t cell = 0; cell < cells; ++cell) generator::remove_file(file(cell));
  generator::remove_if_empty(folder_);
}

}  // namespace tauplus::evolution
