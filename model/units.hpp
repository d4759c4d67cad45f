#pragma once

#include <cstdint>

namespace tauplus {

/// A period, counted from 0, or a number of periods.
using Time = std::int64_t;
/// A quantity of one resource in one period.
using Amount = std::int64_t;
/// Amounts summed over periods and activities, which can pass 64 bits within the limits below.
__extension__ using Work = __int128;

/// No duration, lag, horizon or step of an instance is larger in magnitude.
inline constexpr Time max_time = 1'000'000'000;
/// No request or capacity is larger.
inline constexpr Amount max_amount = 1'000'000'000;

}  // namespace tauplus
