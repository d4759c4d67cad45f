// A (1+1) evolutionary algorithm that never leaves its cell. The grid of elites is that of
// MAP-Elites (Mouret and Clune). There, neighbouring cells fill with near copies of one champion,
// so here each cell has ancestors of its own, which also lets cells run apart and in any order.
#include "workflows/evolve/cell_search.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "generator/stages/seeds.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::evolution {
namespace {

using generator::Descendant;

/// Steps are cheap beside a solver's run, so a turn gives up only after so many useless ones.
constexpr std::size_t most_useless_steps = 300;
/// An elite of this age gets one more seed, and again whenever its age doubles. Otherwise one that
/// was lucky with its seeds would never be beaten.
constexpr std::size_t first_review = 4;
/// Keeps a tie from being lost to rounding.
constexpr double score_tolerance = 1e-9;
constexpr double no_bar = -std::numeric_limits<double>::infinity();

enum class Draw : std::uint64_t { ancestor, step, search_seed, fresh_seed };

class CellSearch {
 public:
  CellSearch(const Setting& setting, std::size_t cell)
      : setting_(setting), recipe_(setting.recipe), cell_(cell), state_(setting.state_of(cell)) {
    if (state_.elite) elite_ = Candidate{{setting.family, recipe_, *state_.elite}};
  }

  void run(const std::function<void(std::size_t)>& on_turns) {
    if (setting_.is_finished(state_)) return;
    generator::remove_tree(setting_.store.scratch(cell_));
    state_.verdict.reset();
    while (state_.turns < setting_.turns()) {
      const std::size_t before = state_.turns;
      take_turn();
      if (stopped()) return;
      setting_.store.save(cell_, state_);
      on_turns(state_.turns - before);
    }
    state_.verdict = fresh_verdict();
    if (!stopped()) setting_.store.save(cell_, state_);
  }

 private:
  bool stopped() const { return setting_.stop && setting_.stop(); }

  std::uint64_t drawn(Draw purpose, std::uint64_t number) const {
    using generator::hash_number;
    const std::uint64_t own = hash_number(recipe_.seed, cell_);
    return hash_number(hash_number(own, static_cast<std::uint64_t>(purpose)), number);
  }

  /// Below 2^31, which any solver takes. The search has the even ones, so the fresh are new to it.
  std::uint64_t solver_seed(Draw purpose, std::size_t number) const {
    return (drawn(purpose, number) >> 34U) * 2 + (purpose == Draw::fresh_seed ? 1 : 0);
  }

  Descendant ancestor(std::size_t number) const {
    return {setting_.family, recipe_, drawn(Draw::ancestor, number) >> 34U};
  }

  void take_turn() {
    if (state_.turns < recipe_.starts) {
      if (auto start = steered(ancestor(state_.turns + 1))) challenge({std::move(*start)});
    } else if (!elite_) {
      state_.turns = setting_.turns() - 1;
    } else if (auto child = child_within(elite_->descendant, 0)) {
      challenge({std::move(*child)});
    }
    ++state_.turns;
  }

  /// A child that keeps the guarantee, and is in the cell or else nearer to it than `distance`.
  std::optional<Descendant> child_within(const Descendant& parent, double distance) {
    for (std::size_t k = 0; k < most_useless_steps && !stopped(); ++k) {
      auto child = parent.child(static_cast<std::uint32_t>(drawn(Draw::step, state_.draws++)));
      if (!child) continue;
      const double left = setting_.grid.distance(child->instance(), cell_);
      if ((left == 0 || left < distance) && child->secure_guarantee()) return child;
    }
    return std::nullopt;
  }

  /// Walks into the cell, with no solver's help.
  std::optional<Descendant> steered(Descendant start) {
    std::optional<Descendant> walker = std::move(start);
    while (walker) {
      const double distance = setting_.grid.distance(walker->instance(), cell_);
      if (distance == 0) break;
      walker = child_within(*walker, distance);
    }
    return walker;
  }

  std::optional<Trial> trial(Candidate& candidate, std::uint64_t seed, double bar) {
    return setting_.jury.trial(candidate, seed, bar, setting_.store.scratch(cell_),
                               state_.failures);
  }

  /// A race: the challenger is out as soon as its mean falls below the elite's. It wins a tie, so
  /// that the search can cross a plateau.
  void challenge(Candidate challenger) {
    const double target = elite_ ? mean_of(state_.scores) - score_tolerance : no_bar;
    std::vector<double> scores;
    for (double sum = 0; scores.size() < recipe_.seeds; sum += scores.back()) {
      const double bar = target * static_cast<double>(scores.size() + 1) - sum;
      const auto result = trial(challenger, solver_seed(Draw::search_seed, scores.size()), bar);
      if (!result) return age_elite();
      scores.push_back(result->score);
    }
    state_.elite = challenger.descendant.lineage();
    state_.scores = std::move(scores);
    state_.age = 0;
    elite_ = std::move(challenger);
  }

  void age_elite() {
    if (!elite_ || ++state_.age < first_review || !std::has_single_bit(state_.age)) return;
    const auto result =
        trial(*elite_, solver_seed(Draw::search_seed, state_.scores.size()), no_bar);
    if (result) state_.scores.push_back(result->score);
  }

  /// Empty if a solver fails in any of them.
  std::vector<Trial> fresh_trials(Candidate& candidate) {
    std::vector<Trial> trials;
    for (std::size_t k = 0; k < recipe_.fresh_seeds; ++k) {
      std::optional<Trial> result = trial(candidate, solver_seed(Draw::fresh_seed, k), no_bar);
      if (!result) return {};
      trials.push_back(std::move(*result));
    }
    return trials;
  }

  Verdict fresh_verdict() {
    Verdict verdict{recipe_.fresh_seeds};
    if (!elite_) return verdict;
    const std::vector<Trial> trials = fresh_trials(*elite_);
    for (const Trial& each : trials) {
      verdict.scores.push_back(each.score);
      setting_.jury.teach(elite_->descendant, each);
    }
    if (!trials.empty()) verdict.figures = setting_.jury.figures(trials);
    verdict.lineage = elite_->descendant.lineage();

    Candidate random{ancestor(0)};
    std::vector<double> scores;
    for (const Trial& each : fresh_trials(random)) scores.push_back(each.score);
    if (!scores.empty()) verdict.random_score = mean_of(scores);
    return verdict;
  }

  const Setting& setting_;
  const generator::EvolutionRecipe& recipe_;
  std::size_t cell_;
  CellState state_;
  /// The instance of state_.elite.
  std::optional<Candidate> elite_;
};

}  // namespace

CellState Setting::state_of(std::size_t cell) const {
  CellState state = store.load(cell);
  return state.turns > turns() ? CellState{} : state;
}

void search_cell(const Setting& setting, std::size_t cell,
                 const std::function<void(std::size_t)>& on_turns) {
  CellSearch(setting, cell).run(on_turns);
}

}  // namespace tauplus::evolution
