#include "solver/learning/split_order.hpp"

#include <algorithm>

#include "solver/learning/tuning.hpp"

namespace tauplus::solver {

void SplitOrder::reward(const Trail& trail, Bound bound) {
  const Bound split = trail.rounded(bound.is_latest() ? !bound : bound);
  const float score = scores_[trail.number(split)] += reward_;
  Split& best = best_[split.activity()];
  if (score > best.score) best = {score, split.value};
}

void SplitOrder::fade() {
  constexpr float largest = 1e20F;
  reward_ /= tuning::score_fading;
  if (reward_ < largest) return;
  // Numbers too small for a float's full precision are slow.
  const auto shrink = [](float& score) { score = score > 1e-10F ? score / largest : 0; };
  std::ranges::for_each(scores_, shrink);
  for (Split& best : best_) shrink(best.score);
  shrink(reward_);
}

std::optional<Bound> SplitOrder::next(const Trail& trail, const Starts& guide) {
  std::int32_t chosen = -1;
  float most = -1;
  for (std::int32_t j = 0; j < trail.activities(); ++j) {
    Split& split = best_open_[j];
    if (split.score <= most) continue;
    if (split.start <= trail.earliest(j) || split.start > trail.latest(j)) {
      split = {-1, 0};
      for (std::int32_t start = trail.earliest(j) + 1; start <= trail.latest(j); ++start) {
        const float score = scores_[trail.number(Bound::from(j, start))];
        if (score > split.score) split = {score, start};
      }
      if (split.score <= most) continue;
    }
    most = split.score;
    chosen = j;
  }
  if (chosen < 0) return std::nullopt;
  // Without a score, the split goes next to the guide's start.
  const auto start = static_cast<std::int32_t>(
      most > 0
          ? best_open_[chosen].start
          : std::clamp<Time>(guide[chosen] + 1, trail.earliest(chosen) + 1, trail.latest(chosen)));
  return guide[chosen] >= start ? Bound::from(chosen, start) : Bound::by(chosen, start - 1);
}

}  // namespace tauplus::solver
