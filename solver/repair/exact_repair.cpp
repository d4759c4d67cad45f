#include "solver/repair/exact_repair.hpp"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"
#include "solver/repair/reinsertion.hpp"
#include "solver/repair/tuning.hpp"

namespace tauplus::solver {
namespace {

/// A number in unary: the literal at k is true if it is more than k.
using Unary = std::vector<Literal>;

/// The sum, counted up to `range` (the totalizer of Bailleux and Boufkhad).
Unary unary_sum(Formula& formula, std::span<const Unary> terms, std::size_t range) {
  if (terms.size() <= 1) return terms.empty() ? Unary{} : terms[0];
  const Unary left = unary_sum(formula, terms.first(terms.size() / 2), range);
  const Unary right = unary_sum(formula, terms.subspan(terms.size() / 2), range);
  Unary sum(std::min(range, left.size() + right.size()));
  for (Literal& digit : sum) digit = formula.add_variables();
  for (std::size_t a = 0; a <= left.size(); ++a) {
    for (std::size_t b = a == 0 ? 1 : 0; b <= right.size() && a + b <= sum.size(); ++b) {
      formula.add({a == 0 ? never : -left[a - 1], b == 0 ? never : -right[b - 1], sum[a + b - 1]});
    }
  }
  return sum;
}

/// How far an activity starts from `nearest`, which lies in its window, counted up to `range`.
Unary unary_distance(Formula& formula, const Encoding& encoding, std::size_t activity, Time nearest,
                     std::size_t range) {
  Unary distance;
  for (Time beyond = 0; distance.size() < range; ++beyond) {
    const Literal late = -encoding.start(activity).by(nearest + beyond);
    const Literal early = encoding.start(activity).by(nearest - beyond - 1);
    if (late == never && early == never) break;
    distance.push_back(formula.add_variables());
    formula.add({-late, distance.back()});
    formula.add({-early, distance.back()});
  }
  return distance;
}

Time into_window(Time start, const Windows& windows, std::size_t activity) {
  return std::clamp(start, windows.earliest[activity], windows.latest[activity]);
}

/// The value that at most `spare` of them lie below.
std::optional<Time> lowest_but(std::vector<Time>& values, std::size_t spare) {
  if (values.size() <= spare) return std::nullopt;
  std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(spare));
  return values[spare];
}

}  // namespace

ExactRepair::ExactRepair(const Target& target, std::size_t memory_limit, const Deadline& deadline)
    : target_(target),
      memory_limit_(memory_limit),
      deadline_(deadline),
      distances_(Distances::of_lags(target.network, deadline)) {}

Change ExactRepair::forced_change(const Windows& windows) const {
  Starts nearest(windows.earliest.size());
  for (std::size_t j = 0; j < nearest.size(); ++j) {
    nearest[j] = into_window(target_.stated[j].value_or(0), windows, j);
  }
  return target_.change(nearest);
}

/// If only a few activities may move, an activity cannot go where it would push more than those.
bool ExactRepair::narrow_by_moves(Windows& windows, std::size_t most_moved) const {
  const std::size_t size = target_.instance.size();
  for (std::optional<std::size_t> known; target_.apply_lags(windows);) {
    const std::size_t forced = forced_change(windows).moved;
    if (forced > most_moved) return false;
    if (std::exchange(known, forced) == forced) return true;
    std::vector<std::pair<std::size_t, Time>> may_stay;
    for (std::size_t j = 0; j < size; ++j) {
      const std::optional<Time> start = target_.stated[j];
      if (start && into_window(*start, windows, j) == *start) may_stay.emplace_back(j, *start);
    }
    if (forced == most_moved) {
      for (const auto& [j, start] : may_stay) windows.earliest[j] = windows.latest[j] = start;
    }
    for (std::size_t j = 0; distances_ && j < size; ++j) {
      std::vector<Time> latest, minus_earliest;
      for (const auto& [other, start] : may_stay) {
        const Time ahead = (*distances_)(j, other);
        const Time behind = (*distances_)(other, j);
        if (ahead != Distances::unrelated) latest.push_back(start - ahead);
        if (behind != Distances::unrelated) minus_earliest.push_back(-start - behind);
      }
      if (const auto limit = lowest_but(latest, most_moved - forced))
        windows.latest[j] = std::min(windows.latest[j], *limit);
      if (const auto limit = lowest_but(minus_earliest, most_moved - forced))
        windows.earliest[j] = std::max(windows.earliest[j], -*limit);
    }
  }
  return false;
}

ExactRepair::Outcome ExactRepair::descend(Windows windows, Change most, bool by_shift,
                                          std::uint64_t conflicts, Starts& best) const {
  if (!narrow_by_moves(windows, most.moved)) return Outcome::proved;
  const Change forced = forced_change(windows);
  if (by_shift && forced.shift > most.shift) return Outcome::proved;
  if (std::ranges::max(windows.latest) > tuning::most_periods_to_repair_exactly)
    return Outcome::too_large;
  const auto encoding =
      Encoding::make(target_.instance, windows, {.memory_limit = memory_limit_}, deadline_);
  if (!encoding) return Outcome::too_large;

  Formula formula = encoding->formula();
  Unary moved, shift;
  try {
    const std::size_t range =
        by_shift ? static_cast<std::size_t>(most.shift - forced.shift) + 1 : 1;
    std::vector<Unary> moves, distances;
    for (std::size_t j = 0; j < best.size(); ++j) {
      if (!target_.stated[j]) continue;
      const Time nearest = into_window(*target_.stated[j], windows, j);
      Unary distance = unary_distance(formula, *encoding, j, nearest, range);
      if (distance.empty()) continue;
      if (nearest == *target_.stated[j]) moves.push_back({distance[0]});
      distances.push_back(std::move(distance));
    }
    moved = unary_sum(formula, moves, most.moved - forced.moved + 1);
    if (by_shift) shift = unary_sum(formula, distances, range);
  } catch (const Formula::TooLarge&) {
    return Outcome::too_large;
  }

  SatSolver sat;
  if (!sat.load(formula, deadline_)) return Outcome::out_of_effort;
  const auto require_at_most = [&](const Unary& sum, Work spare) {
    if (spare < static_cast<Work>(sum.size())) sat.require(-sum[static_cast<std::size_t>(spare)]);
  };
  while (true) {
    require_at_most(moved, most.moved - forced.moved);
    if (by_shift) require_at_most(shift, most.shift - forced.shift);
    const SatSolver::Answer answer = sat.solve({}, conflicts, deadline_);
    if (answer == SatSolver::Answer::unsatisfiable) return Outcome::proved;
    if (answer == SatSolver::Answer::unknown) return Outcome::out_of_effort;
    const Starts found = encoding->decode([&](Literal literal) { return sat.is_true(literal); });
    best = pull_back(target_, found, deadline_);
    const Change now = target_.change(best);
    if (by_shift ? now.shift <= forced.shift || now.moved < forced.moved
                 : now.moved <= forced.moved)
      return Outcome::proved;
    most = by_shift ? Change{now.moved, now.shift - 1} : Change{now.moved - 1};
  }
}

ExactRepair::Outcome ExactRepair::move_fewer(const Windows& windows, std::uint64_t conflicts,
                                             Starts& best) const {
  const std::size_t moved = target_.change(best).moved;
  return moved == 0 ? Outcome::proved : descend(windows, {moved - 1}, false, conflicts, best);
}

ExactRepair::Outcome ExactRepair::move_less(const Windows& windows, std::uint64_t conflicts,
                                            Starts& best) const {
  const Change before = target_.change(best);
  const Work forced = forced_change(windows).shift;
  if (before.shift <= forced) return Outcome::proved;
  for (Time range = tuning::first_shift_range;; range *= 2) {
    const Work most = std::min(forced + range, before.shift - 1);
    const auto spare = static_cast<Time>(most - forced);
    Windows near = windows;
    for (std::size_t j = 0; j < best.size(); ++j) {
      if (!target_.stated[j]) continue;
      const Time nearest = into_window(*target_.stated[j], windows, j);
      near.earliest[j] = std::max(near.earliest[j], nearest - spare);
      near.latest[j] = std::min(near.latest[j], nearest + spare);
    }
    const Outcome outcome = descend(std::move(near), {before.moved, most}, true, conflicts, best);
    if (outcome != Outcome::proved || most == before.shift - 1 || target_.change(best) < before) {
      return outcome;
    }
  }
}

}  // namespace tauplus::solver
