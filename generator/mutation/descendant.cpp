#include "generator/mutation/descendant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/mutation/changes.hpp"
#include "generator/mutation/proofs.hpp"
#include "generator/stages/bounds.hpp"
#include "model/error.hpp"
#include "validator/validator.hpp"

namespace tauplus::generator {
namespace {

constexpr std::size_t most_changes_in_step = 3;

void apply_change(Change change, OpenInstance& open, const MutationLimits& limits, Random& random) {
  switch (change) {
    case Change::arcs:
      return change_arc(open.network.lags, limits, random);
    case Change::durations:
      return change_duration(open, limits, random);
    case Change::requests:
      return change_request(open, limits, random);
    case Change::capacities:
      return change_capacity(open, limits, random);
    case Change::lags:
      return change_lag(open.network.lags, limits, random);
  }
}

/// None if the solution has no valid schedule.
std::optional<Time> valid_makespan(const MultiModeInstance& instance, const Solution& solution) {
  if (!solution.starts) return std::nullopt;
  const Report report = validate(instance, *solution.starts, solution.modes);
  return report.valid() ? std::optional(report.makespan) : std::nullopt;
}

}  // namespace

struct Descendant::Ancestry {
  Ancestry(const Family& from, const EvolutionRecipe& evolution, std::uint64_t number)
      : family(from),
        recipe(family.recipe_of_draw(number)),
        member(family.draw(number)),
        instance(member.general()),
        limits(instance, recipe, evolution),
        changes(evolution.changes) {}

  /// Owns the recipe.
  Family family;
  const Recipe& recipe;
  FamilyMember member;
  MultiModeInstance instance;
  MutationLimits limits;
  std::vector<Change> changes;
};

Descendant::Descendant(const Family& family, const EvolutionRecipe& evolution,
                       std::uint64_t ancestor)
    : ancestry_(std::make_shared<Ancestry>(family, evolution, ancestor)),
      instance_(ancestry_->instance),
      lineage_{ancestor} {
  lineage_.known.starts = ancestry_->member.solution.starts;
  lineage_.known.modes = ancestry_->member.solution.modes;
}

Descendant::Descendant(const Family& family, const EvolutionRecipe& evolution,
                       const Lineage& lineage)
    : Descendant(family, evolution, lineage.ancestor) {
  const bool needs_witness = lineage_.known.starts.has_value();
  for (const std::uint32_t seed : lineage.steps) {
    std::optional<MultiModeInstance> next = changed(seed);
    if (!next) throw Error("its steps do not fit the config");
    instance_ = std::move(*next);
  }
  lineage_ = lineage;
  if ((needs_witness || lineage.known.starts) && !makespan()) {
    throw Error("its schedule does not fit the instance that its steps and the config give");
  }
}

std::optional<Time> Descendant::makespan() const {
  return valid_makespan(instance_, lineage_.known);
}

std::optional<MultiModeInstance> Descendant::changed(std::uint32_t seed) const {
  const Ancestry& from = *ancestry_;
  if (from.limits.real.empty()) return std::nullopt;
  Random random(seed);
  OpenInstance open(instance_);
  for (std::size_t k = random.below(most_changes_in_step) + 1; k > 0; --k) {
    apply_change(from.changes[random.below(from.changes.size())], open, from.limits, random);
  }
  MultiModeInstance next = std::move(open).close();
  if (next == instance_) return std::nullopt;
  if (next.lags() != instance_.lags() && !from.limits.admits(next)) return std::nullopt;
  return next;
}

std::optional<Descendant> Descendant::child(std::uint32_t seed) const {
  std::optional<MultiModeInstance> next = changed(seed);
  if (!next) return std::nullopt;
  Descendant made = *this;
  made.instance_ = std::move(*next);
  made.lineage_.steps.push_back(seed);
  made.lineage_.known.lower_bound.reset();
  return made;
}

bool Descendant::secure_guarantee() {
  const Solution& promised = ancestry_->member.solution;
  const Guarantee guarantee = ancestry_->recipe.guarantee;
  if (guarantee == Guarantee::none) {
    lineage_.known = {};
    return has_consistent_lags(instance_);
  }
  if (guarantee == Guarantee::infeasible) {
    return has_consistent_lags(instance_) &&
           carried_over(promised.explanation.value(), ancestry_->instance, instance_);
  }
  if (guarantee == Guarantee::feasible) {
    if (!makespan()) lineage_.known = schedule_near(instance_, lineage_.known);
    return makespan().has_value();
  }
  const std::optional<Time> length = makespan();
  return length && proves_optimum(instance_, *length, guarantee == Guarantee::hidden_optimum);
}

void Descendant::learn(const Solution& found) {
  Solution& known = lineage_.known;
  const std::optional<Time> length = valid_makespan(instance_, found), before = makespan();
  if (length && (!before || length < before)) {
    known.starts = found.starts;
    known.modes = found.modes;
  }
  known.lower_bound = std::max(known.lower_bound, found.lower_bound);
}

FamilyMember Descendant::member(const std::string& name) const {
  const FamilyMember& ancestor = ancestry_->member;
  OpenInstance open(instance_);
  std::string& meta = open.network.meta;
  meta.insert(meta.rfind('}'), fmt::format(R"(, "evolved_steps": {})", lineage_.steps.size()));
  open.network.name = name;
  const MultiModeInstance named = std::move(open).close();

  FamilyMember made{named.base(), lineage_.known, ancestor.base, ancestor.seed, ancestor.levels};
  made.split = ancestor.split;
  made.proved_by_construction = ancestor.proved_by_construction;
  if (!named.is_plain()) made.multi_mode = named;
  Solution& solution = made.solution;
  solution.status = ancestor.solution.status;
  if (solution.status == Status::optimal) solution.lower_bound = makespan();
  if (solution.status == Status::infeasible) {
    solution.explanation =
        carried_over(ancestor.solution.explanation.value(), ancestry_->instance, instance_);
  }
  // The proof is checked again, since a lineage may come from a file.
  if (made.proved_by_construction && !Descendant(*this).secure_guarantee()) {
    throw Error("its steps break the guarantee");
  }
  check_and_add_bounds(made, ancestry_->recipe.solve, {});
  return made;
}

}  // namespace tauplus::generator
