#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "model/units.hpp"

namespace tauplus::generator {

/// The least start-to-start distance between each two of some events, kept up to date as
/// constraints are added and taken back.
class Distances {
 public:
  /// start(to) >= start(from) + length.
  struct Constraint {
    std::size_t from = 0;
    std::size_t to = 0;
    Time length = 0;

    Constraint negated() const { return {to, from, 1 - length}; }
  };

  explicit Distances(std::size_t events);

  Time least(std::size_t from, std::size_t to) const { return least_[from * events_ + to]; }
  /// By how much the constraint could be longer; negative if it contradicts the others.
  Time slack(const Constraint& constraint) const {
    return -least(constraint.to, constraint.from) - constraint.length;
  }

  /// The constraint's slack must not be negative. Returns the number of distances looked at.
  std::size_t add(const Constraint& constraint);
  /// A state that `undo` can go back to.
  std::size_t mark() const { return forgotten_ + trail_.size(); }
  /// False, with nothing changed, if the state is forgotten. Old ones are, to bound the memory.
  bool undo(std::size_t mark);
  void forget();

 private:
  std::size_t events_;
  std::vector<Time> least_;
  std::vector<std::size_t> targets_;
  std::vector<std::pair<std::size_t, Time>> trail_;
  std::size_t forgotten_ = 0;
};

}  // namespace tauplus::generator
