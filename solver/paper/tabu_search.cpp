#include "solver/paper/tabu_search.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

#include "solver/paper/neighbourhoods.hpp"
#include "solver/paper/spmt.hpp"

namespace tauplus::solver {
namespace {

struct Valued {
  Sequence sequence;
  Time value = 0;
};

class TabuSearch {
 public:
  TabuSearch(Spmt& spmt, const PaperOptions& options, Incumbent& incumbent)
      : spmt_(spmt), options_(options), incumbent_(incumbent) {}

  /// Reports the outcome of the last call of SPMT1 or SPMT2 and returns its value.
  Time record(const Spmt::Outcome& outcome) {
    incumbent_.count(spmt_.passes() - std::exchange(counted_, spmt_.passes()));
    if (outcome.feasible && outcome.value < shortest_) {
      shortest_ = outcome.value;
      incumbent_.offer(spmt_.starts());
    }
    return outcome.value;
  }

  /// Returns the best sequence that it met.
  Valued improve(Valued current, Neighbourhood neighbourhood, std::size_t iterations) {
    const std::size_t length =
        options_.tabu_length.value_or(neighbourhood == Neighbourhood::three_select ? 10 : 50);
    Valued best = current;
    tabu_.clear();
    for (std::size_t done = 0; done < iterations && step(current, neighbourhood); ++done) {
      if (tabu_.size() > length) tabu_.pop_front();
      if (current.value < best.value) best = current;
    }
    return best;
  }

 private:
  /// Moves to the first neighbour that is better, else to the best; false if there is none.
  bool step(Valued& current, Neighbourhood neighbourhood) {
    std::optional<Valued> chosen;
    MoveAttribute chosen_move{};
    const auto visit = [&](const Sequence& neighbour, const MoveAttribute& move) {
      if (spmt_.exhausted() || incumbent_.is_settled()) return false;
      if (std::find(tabu_.begin(), tabu_.end(), move) != tabu_.end()) return true;
      const Time value = record(spmt_.evaluate(neighbour));
      if (!chosen || value < chosen->value) {
        chosen = {neighbour, value};
        chosen_move = move;
      }
      return value >= current.value;
    };
    scan_neighbours(spmt_, current.sequence, neighbourhood, options_.all_neighbours, visit);
    if (!chosen) return false;
    current = std::move(*chosen);
    tabu_.push_back(chosen_move);
    return true;
  }

  Spmt& spmt_;
  const PaperOptions& options_;
  Incumbent& incumbent_;
  std::deque<MoveAttribute> tabu_;
  Time shortest_ = INT64_MAX;
  std::uint64_t counted_ = 0;
};

}  // namespace

std::uint64_t PaperEngine::run(const Allowance& allowance) {
  SolveOptions options = context_.options;
  options.schedules = allowance.steps;
  Spmt spmt(context_.instance, options, allowance.deadline);
  TabuSearch search(spmt, options.paper, context_.incumbent);
  const Time first_value = search.record(spmt.construct());
  if (options.algorithm != Algorithm::tabu) return spmt.passes();

  Valued best{spmt.dispatch_sequence(), first_value};
  const std::size_t phases = options.paper.neighbourhoods.size();
  for (std::size_t phase = 0; phase < phases; ++phase) {
    const std::size_t iterations =
        options.paper.iterations / phases + (phase < options.paper.iterations % phases ? 1 : 0);
    best = search.improve(std::move(best), options.paper.neighbourhoods[phase], iterations);
  }
  return spmt.passes();
}

}  // namespace tauplus::solver
