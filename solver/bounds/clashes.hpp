#pragma once

#include <cstddef>
#include <vector>

#include "solver/modes/project.hpp"

namespace tauplus::solver {

/// Tells whether two activities can never overlap, in any modes: their smallest requests of some
/// resource together exceed its largest capacity.
class Clashes {
 public:
  explicit Clashes(const Project& project);
  bool operator()(std::size_t a, std::size_t b) const {
    for (std::size_t r = 0; r < most_.size(); ++r) {
      if (least_[a * most_.size() + r] + least_[b * most_.size() + r] > most_[r]) {
        return lasts_[a] && lasts_[b];
      }
    }
    return false;
  }

 private:
  /// Each resource's largest capacity.
  std::vector<Amount> most_;
  /// For each activity and resource, the smallest request.
  std::vector<Amount> least_;
  /// Whether each activity takes any time.
  std::vector<bool> lasts_;
};

}  // namespace tauplus::solver
