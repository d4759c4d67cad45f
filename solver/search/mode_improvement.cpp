// The part of the decoder that places an activity in one of its modes.

#include <algorithm>
#include <limits>

#include "solver/search/decoder.hpp"

namespace tauplus::solver {

/// Places the activity from `first` on, and returns its start, or not_placed if the schedule could
/// then not end by `latest_end`.
Period Decoder::place_in_a_mode(Plan& plan, Index activity, Period first, Period latest_end) {
  const ModeSpace& space = problem_.modes();
  const auto earliest = [&](Index mode) {
    if (!steps_[activity].has_mode_sources) return first;
    return side_.network.nodes[activity].first_start(first, mode, space.duration(mode), times_,
                                                     held_);
  };
  const Index planned = plan.modes.chosen[activity];
  Index mode = planned;
  Period start = free_.place(mode, earliest(mode), latest_end - side_.mode_tails[mode]);
  if (start > latest_end - side_.mode_tails[mode]) start = not_placed;

  if (advice_ != nullptr && (start == not_placed || advice_->random.chance(advice_->chance))) {
    const auto due =
        static_cast<float>(plan.starts[activity] + space.duration(planned) - advice_->gain);
    const float early = advice_->per_period;
    const float late = early + advice_->per_late_period;
    const auto worth = [&](Index other, Period at) {
      const float over = static_cast<float>(at + space.duration(other)) - due;
      return space.price(other) + std::max(early * over, late * over);
    };
    float least = start == not_placed ? std::numeric_limits<float>::infinity() : worth(mode, start);
    for (Index other = space.first(activity); other < space.first(activity + 1); ++other) {
      const Period from = earliest(other);
      if (other == planned || worth(other, from) >= least ||
          !space.affords(plan.modes, planned, other))
        continue;
      const Period last = latest_end - side_.mode_tails[other];
      if (from > last) continue;
      if (start != not_placed) free_.give_back(mode, start);
      const Period at = free_.place(other, from, last);
      if (at <= last && worth(other, at) < least) {
        least = worth(other, at);
        mode = other;
        start = at;
        continue;
      }
      if (at <= last) free_.give_back(other, at);
      if (start != not_placed) free_.take(mode, start);
    }
    if (mode != planned) space.set(plan.modes, activity, mode);
  }
  if (start != not_placed) hold(activity, mode, start);
  return start;
}

}  // namespace tauplus::solver
