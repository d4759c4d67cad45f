#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/bounds/propagation.hpp"

namespace tauplus::solver {

/// "Side `side` is at least `value`". Side 2j is the start of activity j and side 2j + 1 is its
/// negative, so that earliest and latest starts share all code.
struct Bound {
  std::int32_t side = 0;
  std::int32_t value = 0;

  static Bound from(std::int32_t activity, std::int32_t start) { return {2 * activity, start}; }
  static Bound by(std::int32_t activity, std::int32_t start) { return {2 * activity + 1, -start}; }
  std::int32_t activity() const { return side / 2; }
  bool is_latest() const { return side % 2 != 0; }
  Bound operator!() const { return {side ^ 1, 1 - value}; }
};

/// Why a bound was set: just enough to rebuild the reason if a conflict asks for it.
struct Cause {
  enum class Kind : std::uint8_t { decision, lag, clause, resource };
  Kind kind = Kind::decision;
  /// The side at the lag's other end, the clause, or the resource.
  std::int32_t source = 0;
  /// The lag's length, or the period in which the resource is short.
  std::int32_t number = 0;
};

/// The windows of the starts, and the changes that narrowed them, in order.
class Trail {
 public:
  struct Change {
    /// As the cause implies it. `reached` is the first value from there on that is allowed.
    Bound bound;
    std::int32_t before = 0, reached = 0;
    /// The side's change before this one; -1 if there is none.
    std::int32_t previous = -1;
    std::int32_t level = 0;
    Cause cause;
  };

  /// Keeps only the starts that is_allowed(activity, start). No window may be empty.
  template <typename IsAllowed>
  Trail(const Windows& windows, const IsAllowed& is_allowed) {
    for (std::size_t side = 0; side < 2 * windows.earliest.size(); ++side) {
      const std::size_t j = side / 2;
      const bool latest = side % 2 != 0;
      const auto first =
          static_cast<std::int32_t>(latest ? -windows.latest[j] : windows.earliest[j]);
      const auto last =
          static_cast<std::int32_t>(latest ? -windows.earliest[j] : windows.latest[j]);
      offsets_.push_back(static_cast<std::int32_t>(allowed_.size()) - first);
      allowed_.resize(allowed_.size() + (last - first + 1));
      std::int32_t next = last + 1;
      for (std::int32_t value = last; value >= first; --value) {
        if (is_allowed(static_cast<std::int32_t>(j), latest ? -value : value)) next = value;
        allowed_[offsets_.back() + value] = next;
      }
      least_.push_back(next);
      newest_.push_back(-1);
    }
  }

  std::int32_t activities() const { return static_cast<std::int32_t>(least_.size() / 2); }
  std::int32_t least(std::int32_t side) const { return least_[side]; }
  std::int32_t earliest(std::int32_t activity) const { return least(2 * activity); }
  std::int32_t latest(std::int32_t activity) const { return -least(2 * activity + 1); }
  bool holds(Bound bound) const { return least_[bound.side] >= bound.value; }

  /// Bounds inside the first windows are numbered, those of one side in a row.
  std::size_t bound_count() const { return allowed_.size(); }
  std::int32_t number(Bound bound) const { return offsets_[bound.side] + bound.value; }
  /// The strongest bound that rules out the same allowed starts.
  Bound rounded(Bound bound) const { return {bound.side, allowed_[number(bound)]}; }

  /// False if that empties the window. Then nothing changes, and refused() has the attempt.
  bool set(Bound bound, Cause cause) {
    if (holds(bound)) return true;
    const std::int32_t side = bound.side;
    if (holds(!bound)) {
      refused_ = {bound, least_[side], bound.value, newest_[side], level(), cause};
      return false;
    }
    changes_.push_back({bound, least_[side], rounded(bound).value, newest_[side], level(), cause});
    least_[side] = changes_.back().reached;
    newest_[side] = size() - 1;
    return true;
  }
  const Change& refused() const { return refused_; }

  /// The number of decisions in force.
  std::int32_t level() const { return static_cast<std::int32_t>(level_ends_.size()); }
  /// Neither the bound nor its opposite may hold yet.
  void decide(Bound bound) {
    level_ends_.push_back(size());
    set(bound, {});
  }
  void back_to(std::int32_t target) {
    if (target >= level()) return;
    for (; size() > level_ends_[target]; changes_.pop_back()) {
      least_[changes_.back().bound.side] = changes_.back().before;
      newest_[changes_.back().bound.side] = changes_.back().previous;
    }
    level_ends_.resize(target);
  }

  std::int32_t size() const { return static_cast<std::int32_t>(changes_.size()); }
  const Change& operator[](std::int32_t position) const { return changes_[position]; }
  /// The position of the change that made a bound hold; -1 if it needs no decision.
  std::int32_t origin(Bound bound) const {
    std::int32_t position = newest_[bound.side];
    while (position >= 0 && changes_[position].before >= bound.value) {
      position = changes_[position].previous;
    }
    return position >= 0 && changes_[position].level > 0 ? position : -1;
  }
  /// What least(side) was just before the change at `position`.
  std::int32_t least_before(std::int32_t side, std::int32_t position) const {
    std::int32_t value = least_[side];
    for (std::int32_t k = newest_[side]; k >= position; k = changes_[k].previous) {
      value = changes_[k].before;
    }
    return value;
  }

 private:
  /// For each side.
  std::vector<std::int32_t> least_, newest_, offsets_;
  /// For each numbered bound.
  std::vector<std::int32_t> allowed_;
  std::vector<Change> changes_;
  std::vector<std::int32_t> level_ends_;
  Change refused_;
};

}  // namespace tauplus::solver
