#include "solver/learning/learning_engine.hpp"

#include <algorithm>
#include <utility>

#include "solver/learning/tuning.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

/// Leaves `search` empty if it would be too large, or if propagation alone refutes the end.
void LearningEngine::prepare(std::optional<LearningSearch>& search, Time end) {
  const Instance& instance = context_.instance;
  const auto most = static_cast<Time>(
      std::min(tuning::most_learning_cells, context_.memory_limit() / tuning::bytes_per_cell));
  search.reset();
  if (end > most / static_cast<Time>(instance.size())) return;
  auto table = TimeTable::make(instance, end, most);
  if (!table) return;
  const auto windows = Propagation(instance, context_.network)
                           .narrow(context_.bounds.earliest, end, tuning::effort_for_windows);
  if (windows) search.emplace(instance, context_.network, *windows, std::move(*table));
  if (!windows) context_.incumbent.raise_bound(end + 1);
}

LearningEngine::Outcome LearningEngine::ask(LearningSearch& search, Time end,
                                            std::uint64_t conflicts, const Deadline& deadline) {
  Incumbent& incumbent = context_.incumbent;
  const std::uint64_t before = search.conflicts();
  const Outcome outcome = search.run(end, *incumbent.starts(), conflicts, deadline);
  if (outcome == Outcome::found) incumbent.offer(search.starts());
  if (outcome == Outcome::refuted) incumbent.raise_bound(end + 1);
  conflicts_ += search.conflicts() - before;
  incumbent.count(0, search.conflicts() - before);
  return outcome;
}

/// Leaps grow while their ends are refuted in one turn. After that it stays at the bound itself.
void LearningEngine::probe(std::uint64_t conflicts, const Deadline& deadline) {
  const Time bound = context_.incumbent.lower_bound();
  if (!probe_ || probed_end_ < bound) {
    probed_end_ = bound + std::min(leap_, (*context_.incumbent.makespan() - bound) / 2);
    prepare(probe_, probed_end_);
    probe_conflicts_ += tuning::conflicts_to_prepare;
  }
  const std::uint64_t before = conflicts_;
  const bool is_open = probe_ && ask(*probe_, probed_end_, conflicts, deadline) != Outcome::refuted;
  probe_conflicts_ += conflicts_ - before;
  leap_ = is_open ? 0 : std::min(2 * leap_ + 1, max_time);
  if (is_open && probed_end_ > bound) probe_.reset();
}

std::uint64_t LearningEngine::run(const Allowance& allowance) {
  Incumbent& incumbent = context_.incumbent;
  if (!incumbent.makespan() || incumbent.is_settled() || context_.has_choices()) return 0;
  if (!descent_) prepare(descent_, *incumbent.makespan() - 1);
  const std::uint64_t before = conflicts_;
  const auto left = [&] { return allowance.steps.value_or(UINT64_MAX) - (conflicts_ - before); };
  while (descent_ && !incumbent.is_settled() && left() > 0 && !allowance.deadline.passed()) {
    const std::uint64_t turn = std::min(left(), tuning::conflicts_per_turn);
    const Time end = *incumbent.makespan() - 1;
    if (incumbent.lower_bound() < end && tuning::parts_per_probe * probe_conflicts_ < conflicts_) {
      probe(turn, allowance.deadline);
    } else {
      ask(*descent_, end, turn, allowance.deadline);
    }
  }
  return conflicts_ - before;
}

}  // namespace tauplus::solver
