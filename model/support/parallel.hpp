#pragma once

#include <cstddef>
#include <functional>

namespace tauplus {

/// Asked now and then by long work, from any of its threads; true means stop soon. May be empty.
using StopRequested = std::function<bool()>;

/// `requested`, or one per core when it is 0.
std::size_t thread_count(std::size_t requested);

/// Calls work(0) to work(count - 1), handed out in order to thread_count(threads) threads, the
/// caller's among them. After a throw no further call begins, and the exception of the lowest
/// index is rethrown, so the error does not depend on the number of threads.
void parallel_for(std::size_t count, std::size_t threads,
                  const std::function<void(std::size_t)>& work);

}  // namespace tauplus
