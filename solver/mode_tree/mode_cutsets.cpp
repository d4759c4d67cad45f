#include "solver/mode_tree/mode_cutsets.hpp"

#include <algorithm>

#include "solver/tuning.hpp"

namespace tauplus::solver {

std::int32_t ModeCutsets::dominated_from(const Partial& partial, std::int32_t next) {
  // A cutset's share of a vector that doubles, or a set's node and bucket in the map.
  constexpr std::size_t bytes_each = 2 * sizeof(Cutset) + 32;
  if (bytes_left_ < bytes_each && !cutsets_.contains(partial.started)) return INT32_MAX;
  std::vector<Cutset>& known = cutsets_[partial.started];
  std::int32_t first = INT32_MAX;
  for (std::size_t k = 0; k < known.size(); ++k) {
    const Cutset& other = known[k];
    if (!other.spare.covers(partial.spare) || other.rest >= first) continue;
    std::int32_t from = other.rest;
    for (const Running& run : other.latest) {
      if (run.finish <= from) break;
      const Quad own = project_.options[partial.chosen[run.task]].requests;
      if (run.finish > partial.finishes[run.task] ||
          !own.covers(project_.options[run.option].requests)) {
        from = run.finish;
      }
    }
    first = std::min(first, from);
    if (first > next) continue;
    // Those that serve move to the front, and those at the back are the first to be forgotten.
    std::swap(known[k], known[k / 2]);
    return first;
  }

  Cutset cutset{partial.spare, partial.last_start};
  const std::size_t listed = std::min(partial.running.size(), cutset.latest.size());
  std::copy_n(partial.running.begin(), listed, cutset.latest.begin());
  if (listed < partial.running.size()) cutset.rest = partial.running[listed].finish;
  if (bytes_left_ >= bytes_each && known.size() < tuning::most_cutsets_per_set) {
    bytes_left_ -= bytes_each;
    known.push_back(cutset);
  } else {
    known[known.size() - 1 - ++replaced_ % (known.size() / 2 + 1) % known.size()] = cutset;
  }
  return first;
}

}  // namespace tauplus::solver
