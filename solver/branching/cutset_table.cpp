#include "solver/branching/cutset_table.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::solver {
namespace {

using Cutset = CutsetTable::Cutset;

/// A cutset lies within so many slots of its home.
constexpr std::size_t reach = 24;
constexpr int first_bits = 8;

bool dominates(const Cutset& better, const Cutset& worse) {
  if (better.rest > worse.rest) return false;
  return std::all_of(better.last.begin(), better.last.end(), [&](Event mine) {
    return time_of(mine) <= worse.rest ||
           std::any_of(worse.last.begin(), worse.last.end(), [&](Event other) {
             return other >= mine && task_of(other) == task_of(mine);
           });
  });
}

}  // namespace

// While it doubles, the table takes one and a half times its new size.
CutsetTable::CutsetTable(std::size_t most_bytes)
    : most_slots_(most_bytes / sizeof(Cutset) * 2 / 3) {
  resize(first_bits);
}

void CutsetTable::resize(int bits) {
  const std::vector<Cutset> old =
      std::exchange(slots_, std::vector<Cutset>((std::size_t{1} << bits) + reach));
  shift_ = 64 - bits;
  used_ = 0;
  for (const Cutset& cutset : old) {
    if (cutset.started != 0) add(cutset);
  }
}

std::int32_t CutsetTable::dominated_from(TaskSet started,
                                         std::span<const std::int32_t> finishes) const {
  std::int32_t first = INT32_MAX;
  for (const Cutset& slot : std::span(slots_).subspan(home(started), reach)) {
    if (slot.started == 0) break;
    if (slot.started != started) continue;
    std::int32_t from = slot.rest;
    for (const Event entry : slot.last) {
      const std::int32_t finish = time_of(entry);
      from = std::max(from, finish > finishes[task_of(entry)] ? finish : 0);
    }
    first = std::min(first, from);
  }
  return first;
}

void CutsetTable::add(const Cutset& cutset) {
  if (2 * used_ > slots_.size() && 2 * slots_.size() <= most_slots_) resize(64 - shift_ + 1);
  // With no slot free, the latest cutset goes, since it saves the least work.
  Cutset* chosen = &slots_[home(cutset.started)];
  for (Cutset& slot : std::span(chosen, reach)) {
    if (slot.started == 0 || (slot.started == cutset.started && dominates(cutset, slot))) {
      chosen = &slot;
      break;
    }
    if (slot.rest > chosen->rest) chosen = &slot;
  }
  used_ += chosen->started == 0 ? 1 : 0;
  *chosen = cutset;
}

}  // namespace tauplus::solver
