#include "solver/relaxation/preemptive.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "solver/relaxation/tuning.hpp"

namespace tauplus::solver {
namespace {

using Weight = HeavySets::Weight;

/// The weight of a price of 1.
constexpr Weight unit = 1 << 20;

class ColumnGeneration {
 public:
  ColumnGeneration(HeavySets& sets, std::span<const Time> lengths, Weights best, Effort& effort)
      : sets_(sets),
        lengths_(lengths),
        effort_(effort),
        best_(std::move(best)),
        row_of_(lengths.size()),
        lp_(number_rows()),
        weights_(lengths.size()),
        centre_(best_) {}

  Weights run(Time known, const Deadline& deadline) {
    const Effort reserve = effort_ / tuning::parts_per_reserve;
    effort_ -= reserve;
    while (effort_ > 0 && !deadline.passed() && can_beat(known) && can_beat(proved())) {
      const bool complete = price();
      const double before = lp_.total();
      lp_.optimise(effort_);
      if (lp_.total() < before && can_beat(centre_.periods(lengths_))) continue;
      if (!complete) {
        sets_per_activity_ *= tuning::sets_growth;
        centre_ = best_;
      } else if (smoothing_ > 0) {
        smoothing_ -= tuning::smoothing_step;
      } else {
        break;
      }
    }
    effort_ += reserve;
    if (centre_.periods(lengths_) > std::max(known, proved()) && !deadline.passed()) {
      std::copy(centre_.of.begin(), centre_.of.end(), weights_.begin());
      keep_if_better(best_, sets_.limit(static_cast<Weight>(centre_.capacity), weights_, effort_));
    }
    return std::move(best_);
  }

 private:
  Time proved() const { return best_.periods(lengths_); }
  /// The LP's total only falls as it gets more sets.
  bool can_beat(Time bound) const { return lp_.total() > static_cast<double>(bound); }

  std::vector<double> number_rows() {
    std::vector<double> rows;
    for (std::size_t j = 0; j < lengths_.size(); ++j) {
      row_of_[j] = static_cast<std::uint16_t>(rows.size());
      if (lengths_[j] > 0) rows.push_back(static_cast<double>(lengths_[j]));
    }
    return rows;
  }

  void keep_if_better(Weights& kept, Weight capacity) const {
    Weights trial{{weights_.begin(), weights_.end()}, capacity};
    if (trial.load(lengths_) > kept.load(lengths_)) kept = std::move(trial);
  }

  /// Rounds the prices to weights, and gives the LP the sets that weigh more than a period. Any
  /// weights are valid against their heaviest set (Farley's bound), so each round may prove more.
  /// Tells whether the search was complete.
  bool price() {
    const double smoothing = smoothing_ / 100.0;
    const double share = smoothing / static_cast<double>(centre_.capacity);
    for (std::size_t j = 0; j < lengths_.size(); ++j) {
      if (lengths_[j] == 0) continue;
      const double mixed =
          share * static_cast<double>(centre_.of[j]) + (1 - smoothing) * lp_.prices()[row_of_[j]];
      weights_[j] = mixed > 0 ? static_cast<Weight>(std::min(mixed, 1.0) * unit) : 0;
    }
    HeavySets::Found found = sets_.above(unit, weights_, sets_per_activity_, effort_);
    keep_if_better(best_, found.limit);
    keep_if_better(centre_, found.heaviest);
    for (CoveringLp::Set& set : found.sets) {
      for (std::uint16_t& member : set) member = row_of_[member];
      lp_.add(std::move(set));
    }
    return found.limit == found.heaviest;
  }

  HeavySets& sets_;
  std::span<const Time> lengths_;
  Effort& effort_;
  /// Always a valid redundant resource.
  Weights best_;
  std::vector<std::uint16_t> row_of_;
  CoveringLp lp_;
  std::vector<Weight> weights_;
  /// The best weights if no search that was cut short missed a heavier set. They prove nothing.
  Weights centre_;
  int smoothing_ = tuning::smoothing_percent;
  Effort sets_per_activity_ = tuning::first_sets_per_activity;
};

}  // namespace

Weights preemptive_weights(HeavySets& sets, std::span<const Time> lengths, Weights best, Time known,
                           Effort& effort, const Deadline& deadline) {
  return ColumnGeneration(sets, lengths, std::move(best), effort).run(known, deadline);
}

}  // namespace tauplus::solver
