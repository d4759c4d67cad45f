#include "generator/stages/distances.hpp"

#include <limits>

namespace tauplus::generator {
namespace {

constexpr Time unrelated = std::numeric_limits<Time>::min() / 4;
constexpr std::size_t longest_trail = 3'000'000;

}  // namespace

Distances::Distances(std::size_t events) : events_(events), least_(events * events, unrelated) {
  for (std::size_t k = 0; k < events; ++k) least_[k * events + k] = 0;
}

std::size_t Distances::add(const Constraint& constraint) {
  const auto [from, to, length] = constraint;
  if (trail_.size() > longest_trail) {
    trail_.erase(trail_.begin(), trail_.begin() + longest_trail / 2);
    forgotten_ += longest_trail / 2;
  }
  targets_.clear();
  for (std::size_t b = 0; b < events_; ++b) {
    if (least(to, b) != unrelated && length + least(to, b) > least(from, b)) targets_.push_back(b);
  }
  std::size_t looked_at = 2 * events_;
  for (std::size_t a = 0; a < events_; ++a) {
    const Time reach = least(a, from) + length;
    if (least(a, from) == unrelated || reach <= least(a, to)) continue;
    looked_at += targets_.size();
    for (const std::size_t b : targets_) {
      const std::size_t at = a * events_ + b;
      if (reach + least(to, b) <= least_[at]) continue;
      trail_.emplace_back(at, least_[at]);
      least_[at] = reach + least(to, b);
    }
  }
  return looked_at;
}

bool Distances::undo(std::size_t mark) {
  if (mark < forgotten_) return false;
  for (; trail_.size() > mark - forgotten_; trail_.pop_back()) {
    least_[trail_.back().first] = trail_.back().second;
  }
  return true;
}

void Distances::forget() {
  forgotten_ += trail_.size();
  trail_.clear();
}

}  // namespace tauplus::generator
