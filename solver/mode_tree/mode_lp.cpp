#include "solver/mode_tree/mode_lp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

constexpr double lp_tolerance = 1e-6;
/// Keeps the price of all that the tasks can consume, of all budgets together, within 30 bits.
constexpr std::int64_t dearest_budget = 1 << 27;

HeavySets sets_of_options(const PackedProject& project) {
  const auto& options = project.options;
  BitMatrix pairs(options.size(), options.size());
  for (std::size_t a = 0; a < options.size(); ++a) {
    const PackedProject::Task& task = project.tasks[options[a].task];
    const TaskSet apart = task.predecessors | task.successors | only(options[a].task);
    const Quad room{project.capacities.bits - options[a].requests.bits};
    for (std::size_t b = 0; b < options.size(); ++b) {
      pairs.set(a, b, (apart & only(options[b].task)) == 0 && room.covers(options[b].requests));
    }
  }
  std::vector<Weights> resources;
  for (std::size_t r = 0; r < Quad::fields; ++r) {
    if (r > 0 && project.capacities[r] == 0) continue;
    Weights& resource = resources.emplace_back(Weights{{}, std::max(1, project.capacities[r])});
    for (const auto& option : options) resource.of.push_back(option.requests[r]);
  }
  return {std::move(pairs), resources};
}

}  // namespace

ModeLp::ModeLp(const PackedProject& project)
    : project_(project),
      sets_(sets_of_options(project)),
      rows_(Quad::fields + project.tasks.size()),
      direction_(rows_) {}

void ModeLp::add_set(const CoveringLp::Set& set) {
  Column& column = columns_.emplace_back();
  column.entries.reserve(set.size() + Quad::fields);
  std::array<double, Quad::fields> used{};
  for (const std::size_t k : set) {
    const double share = 1.0 / lengths_[k];
    column.entries.emplace_back(Quad::fields + project_.options[k].task, share);
    for (std::size_t b = 0; b < used.size() && (paid_ >> k & 1U) == 0; ++b) {
      used[b] += share * project_.options[k].consumption[b];
    }
  }
  for (std::size_t b = 0; b < used.size(); ++b) {
    if (used[b] > 0) column.entries.emplace_back(b, used[b]);
  }
}

bool ModeLp::pivot(const Column& column, double gain) {
  std::size_t leaving = rows_;
  double step = HUGE_VAL;
  for (std::size_t i = 0; i < rows_; ++i) {
    double& fall = direction_[i] = 0;
    for (const auto& [row, entry] : column.entries) fall += inverse_[i * rows_ + row] * entry;
    if (fall <= lp_tolerance || values_[i] >= step * fall) continue;
    step = std::max(0.0, values_[i]) / fall;
    leaving = i;
  }
  if (leaving == rows_) return false;
  double* pivot_row = &inverse_[leaving * rows_];
  for (std::size_t row = 0; row < rows_; ++row) {
    pivot_row[row] /= direction_[leaving];
    duals_[row] -= gain * pivot_row[row];
  }
  for (std::size_t i = 0; i < rows_; ++i) {
    const double fall = direction_[i];
    if (i == leaving || fall == 0) continue;
    values_[i] -= step * fall;
    for (std::size_t row = 0; row < rows_; ++row)
      inverse_[i * rows_ + row] -= fall * pivot_row[row];
  }
  values_[leaving] = step;
  return true;
}

void ModeLp::optimise(Effort& effort) {
  for (std::size_t pivots = 0; pivots < tuning::mode_lp_pivots_per_row * rows_; ++pivots) {
    const Column* best = nullptr;
    double most = lp_tolerance;
    for (const Column& column : columns_) {
      double gain = -column.cost;
      for (const auto& [row, entry] : column.entries) gain += duals_[row] * entry;
      if (gain <= most) continue;
      most = gain;
      best = &column;
    }
    effort -= static_cast<Effort>(6 * columns_.size() + rows_ * rows_);
    if (best == nullptr || !pivot(*best, most)) return;
  }
}

ModePrices ModeLp::solve(std::span<const std::int32_t> lengths, OptionSet paid, Quad spare,
                         Effort& effort) {
  lengths_ = lengths;
  paid_ = paid;
  // The first basis leaves all of each budget, and skips each task at a cost above any schedule's.
  inverse_.assign(rows_ * rows_, 0);
  values_.assign(rows_, 0);
  duals_.assign(rows_, 0);
  columns_.clear();
  for (std::size_t row = 0; row < rows_; ++row) inverse_[row * rows_ + row] = 1;
  for (std::size_t b = 0; b < Quad::fields; ++b) {
    values_[b] = spare[b] + lp_tolerance;
    columns_.push_back({{{b, 1.0}}, 0});
  }
  const double skipping = std::accumulate(lengths.begin(), lengths.end(), 1.0);
  for (std::size_t k = 0; k < lengths.size(); ++k) {
    if (lengths[k] == 0) continue;
    // Uneven values keep the method from stalling on ties.
    values_[Quad::fields + project_.options[k].task] = 1 + lp_tolerance * static_cast<double>(k);
    duals_[Quad::fields + project_.options[k].task] = skipping;
    add_set({static_cast<std::uint16_t>(k)});
  }

  ModePrices prices{std::vector<std::int32_t>(lengths.size())};
  HeavySets::Found found;
  constexpr double unit = ModePrices::capacity;
  do {
    optimise(effort);
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      if (lengths[k] == 0) continue;
      double worth = duals_[Quad::fields + project_.options[k].task];
      for (std::size_t b = 0; b < Quad::fields && (paid >> k & 1U) == 0; ++b) {
        worth += duals_[b] * project_.options[k].consumption[b];
      }
      prices.weights[k] =
          worth > 0 ? static_cast<std::int32_t>(std::min(worth / lengths[k], 1.0) * unit) : 0;
    }
    found = sets_.above(ModePrices::capacity + tuning::least_set_gain, prices.weights,
                        tuning::sets_per_option, effort);
    for (const CoveringLp::Set& set : found.sets) add_set(set);
  } while (!found.sets.empty() && effort > 0);

  const double scale = unit / found.limit;
  for (std::int32_t& weight : prices.weights) {
    weight = static_cast<std::int32_t>(std::int64_t{weight} * ModePrices::capacity / found.limit);
  }
  for (std::size_t b = 0; b < Quad::fields; ++b) {
    const std::int64_t most =
        dearest_budget / (project_.spare[b] + 1) / static_cast<std::int64_t>(rows_);
    if (duals_[b] < 0)
      prices.per_unit[b] =
          static_cast<std::int32_t>(std::min(-duals_[b] * unit * scale, static_cast<double>(most)));
  }
  return prices;
}

}  // namespace tauplus::solver
