#include "solver/placement/kernel.hpp"

#include <array>
#include <bit>
#include <cstddef>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/placement/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tauplus::solver::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Word, block_words>;
using Vector = hn::Vec<Tag>;

/// For each duration of a level demand: a block of zeros, so many words of ones, and zeros again.
constexpr auto stretches = [] {
  std::array<std::array<Word, 3 * std::size_t{block_words}>, block_words + 1> rows{};
  for (std::size_t duration = 0; duration < rows.size(); ++duration) {
    for (std::size_t u = 0; u < duration; ++u) rows[duration][block_words + u] = ~Word{0};
  }
  return rows;
}();

HWY_INLINE Period lanes() {
  return static_cast<Period>(hn::Lanes(Tag()));
}

HWY_INLINE std::uint64_t lane_bits(hn::Mask<Tag> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(Tag(), mask, bytes);
  if (lanes() <= 8) return bytes[0];
  std::uint16_t bits = 0;
  std::memcpy(&bits, bytes, sizeof bits);
  return bits;
}

/// Has a bit set in each lane where the request does not fit.
HWY_INLINE Vector shortage(Vector free, const Run& run) {
  return hn::AndNot(hn::Sub(free, hn::Set(Tag(), run.request)), hn::Set(Tag(), run.guards));
}

HWY_INLINE std::uint64_t fitting_lanes(Vector shortages) {
  return lane_bits(hn::Eq(shortages, hn::Zero(Tag())));
}

// The table is written in whole aligned vectors only, with the pattern shifted to match. A load of
// the same vector is then served from the pending store and need not wait for it.
template <bool Take>
HWY_INLINE void change_vector(Word* free, const Word* pattern) {
  const Vector before = hn::Load(Tag(), free);
  const Vector request = hn::LoadU(Tag(), pattern);
  hn::Store(Take ? hn::Sub(before, request) : hn::Add(before, request), Tag(), free);
}

template <bool Take>
HWY_INLINE void change(const Planes& planes, const Demand& demand, Period start) {
  if (demand.form == Demand::Form::none) return;
  const Period lead = start & (lanes() - 1);
  const Period end = lead + demand.duration;
  Word* free = planes.words + (start - lead);
  const Word* pattern = demand.pattern - lead;
  for (std::int32_t left = planes.count;; free += planes.stride, pattern += demand.pattern_stride) {
    // A fixed length that covers most activities costs less than a mispredicted loop exit.
    Period done = 0;
    for (; done < block_words + lanes(); done += lanes()) {
      change_vector<Take>(free + done, pattern + done);
    }
    for (; done < end; done += lanes()) change_vector<Take>(free + done, pattern + done);
    if (--left == 0) return;
  }
}

/// Does without the demand's own pattern, since those of hundreds of activities outgrow the cache.
HWY_INLINE void take_level(Word* words, const Demand& demand, Period start) {
  const Period lead = start & (lanes() - 1);
  Word* free = words + demand.first_run.offset + (start - lead);
  const Word* inside = &stretches[demand.duration][block_words - lead];
  const Vector request = hn::Set(Tag(), demand.first_run.request);
  for (Period k = 0; k < block_words + lanes(); k += lanes()) {
    const Vector taken = hn::And(request, hn::LoadU(Tag(), inside + k));
    hn::Store(hn::Sub(hn::Load(Tag(), free + k), taken), Tag(), free + k);
  }
}

/// Tests 64 periods for the one request, then looks in that mask for a long enough stretch.
HWY_INLINE Period find_level(const Word* words, const Demand& demand, Period first, Period last) {
  const Run run = demand.first_run;
  while (true) {
    const Period lead = first & (lanes() - 1);
    const Word* free = words + run.offset + (first - lead);
    std::uint64_t fits = 0;
    for (Period k = 0; k < 64; k += lanes()) {
      fits |= fitting_lanes(shortage(hn::Load(Tag(), free + k), run)) << k;
    }
    fits >>= lead;
    for (const std::uint8_t shift : demand.shifts) fits &= fits >> shift;
    if (fits != 0) return first + std::countr_zero(fits);
    first += 65 - lead - demand.duration;
    if (first > last) return first;
  }
}

/// A bit for each of two vectors of starts. A guard survives the subtraction of each period's
/// request only at a start where all of them fit.
HWY_INLINE std::uint64_t fitting_starts(const Word* free, const Word* pattern, Period duration,
                                        Word guard_bits) {
  const Vector guards = hn::Set(Tag(), guard_bits);
  Vector early = guards;
  Vector late = guards;
  const Word* const end = pattern + duration;
  do {
    const Vector request = hn::Set(Tag(), *pattern);
    early = hn::And(early, hn::Sub(hn::LoadU(Tag(), free), request));
    late = hn::And(late, hn::Sub(hn::LoadU(Tag(), free + lanes()), request));
    ++free;
  } while (++pattern != end);
  return lane_bits(hn::Eq(early, guards)) | lane_bits(hn::Eq(late, guards)) << lanes();
}

HWY_INLINE Period find_uneven(const Planes& planes, const Demand& demand, Period first,
                              Period last) {
  for (; first <= last; first += 2 * lanes()) {
    const Word* free = planes.words + first;
    std::uint64_t fits = fitting_starts(free, demand.pattern, demand.duration, planes.guards[0]);
    for (std::ptrdiff_t plane = 1; HWY_UNLIKELY(plane < planes.count) && fits != 0; ++plane) {
      fits &= fitting_starts(free + plane * planes.stride,
                             demand.pattern + plane * demand.pattern_stride, demand.duration,
                             planes.guards[plane]);
    }
    if (fits != 0) return first + std::countr_zero(fits);
  }
  return first;
}

/// How far the run must move to clear the last period in which it does not fit; 0 if it fits.
HWY_INLINE Period shift_to_clear(const Word* free, const Run& run) {
  for (Period begin = (run.length - 1) & -lanes(); begin >= 0; begin -= lanes()) {
    const Period count = run.length - begin < lanes() ? run.length - begin : lanes();
    const std::uint64_t blocked = ~fitting_lanes(shortage(hn::LoadU(Tag(), free + begin), run)) &
                                  ((std::uint64_t{1} << count) - 1);
    if (blocked != 0) return begin + static_cast<Period>(std::bit_width(blocked));
  }
  return 0;
}

HWY_NOINLINE Period find_lengthy(const Word* words, const Demand& demand, Period first,
                                 Period last) {
  // The run that failed last is the likeliest to fail again, so the check goes round from there.
  for (std::int32_t k = 0, passed = 0; passed < demand.run_count && first <= last;) {
    const Run& run = demand.runs[k];
    const Period shift = shift_to_clear(words + first + run.offset, run);
    first += shift;
    passed = shift == 0 ? passed + 1 : 0;
    if (shift == 0 && ++k == demand.run_count) k = 0;
  }
  return first;
}

HWY_INLINE Period place_by_pattern(const Planes& planes, const Demand& demand, Period first,
                                   Period last) {
  first = demand.form == Demand::Form::uneven ? find_uneven(planes, demand, first, last)
                                              : find_lengthy(planes.words, demand, first, last);
  if (first <= last) change<true>(planes, demand, first);
  return first;
}

Period place(const Planes& planes, const Demand& demand, Period first, Period last) {
  if (first > last) return first;
  if (demand.form != Demand::Form::level) return place_by_pattern(planes, demand, first, last);
  first = find_level(planes.words, demand, first, last);
  if (first <= last) take_level(planes.words, demand, first);
  return first;
}

void take(const Planes& planes, const Demand& demand, Period start) {
  change<true>(planes, demand, start);
}

void give_back(const Planes& planes, const Demand& demand, Period start) {
  change<false>(planes, demand, start);
}

Kernel kernel() {
  return {place, take, give_back};
}

}  // namespace tauplus::solver::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tauplus::solver {

HWY_EXPORT(kernel);

Kernel select_kernel() {
  return HWY_DYNAMIC_DISPATCH(kernel)();
}

}  // namespace tauplus::solver
#endif
