#pragma once

#include <cstdint>

// The innermost loops of every scheduling scheme, built for several instruction sets.
//
// One 32-bit word holds a period's free capacity of several resources, each in a field with a guard
// bit on top. Subtracting a word of requests clears a guard exactly where a request does not fit,
// so one lane tests all those resources and one vector tests up to 16 periods. Resources that do
// not fit in one word go to further planes of words.

namespace tauplus::solver {

/// A time within a search. The sum of two still fits.
using Period = std::int32_t;
using Word = std::uint32_t;

/// The widest vector, in words. Planes are aligned to it, and each pattern has a block of zeros
/// before it and two after it, so that whole aligned vectors can be subtracted.
inline constexpr Period block_words = 16;
/// How far past its last period a plane must be readable.
inline constexpr Period plane_padding = 8 * block_words;

/// A stretch of an activity over which its requests in one plane stay the same.
struct Run {
  /// From the activity's start in plane 0 to the run's first word.
  std::int32_t offset = 0;
  Period length = 0;
  Word request = 0;
  Word guards = 0;
  std::int32_t plane = 0;
};

/// An activity's requests, in the forms that the kernel reads.
struct Demand {
  enum class Form : std::uint8_t {
    none,    ///< uses nothing
    level,   ///< one run that covers an activity of at most block_words periods
    uneven,  ///< any activity that short, tested period by period
    lengthy,
  };
  Form form = Form::none;
  /// For `level`: shifts that turn a mask of free periods into a mask of free stretches.
  std::uint8_t shifts[4] = {};
  Period duration = 0;
  /// For `level`, its only run.
  Run first_run;
  std::int32_t run_count = 0;
  const Run* runs = nullptr;
  /// A word for each period; the next plane's pattern lies `pattern_stride` words on.
  const Word* pattern = nullptr;
  std::int32_t pattern_stride = 0;
};

struct Planes {
  Word* words = nullptr;
  std::int32_t count = 0;
  std::int32_t stride = 0;
  /// The guard bits of each plane.
  const Word* guards = nullptr;
};

struct Kernel {
  /// Takes the capacity at the first start from `first` to `last` that fits, and returns that
  /// start. Returns more than `last`, and takes nothing, if there is none.
  Period (*place)(const Planes&, const Demand&, Period first, Period last);
  void (*take)(const Planes&, const Demand&, Period start);
  void (*give_back)(const Planes&, const Demand&, Period start);
};

/// The best kernel for this processor. All of them give the same results.
Kernel select_kernel();

}  // namespace tauplus::solver
