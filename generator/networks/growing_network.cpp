#include "generator/networks/growing_network.hpp"

#include <bit>

namespace tauplus::generator {
namespace {

bool has_bit(const std::vector<std::uint64_t>& bits, std::size_t at) {
  return (bits[at / 64] >> (at % 64) & 1U) != 0;
}

}  // namespace

bool GrowingNetwork::has_ancestor(std::size_t activity) const {
  return has_bit(open_, activity);
}

std::size_t GrowingNetwork::unrelated_near(std::size_t from) const {
  std::size_t word = from / 64;
  std::uint64_t missing = ~open_[word] & (~std::uint64_t{0} >> (63 - from % 64));
  while (missing == 0 && word > 0) missing = ~open_[--word];
  if (missing == 0) return unrelated_near(network_.size() - 1);
  return 64 * word + 63 - std::countl_zero(missing);
}

std::size_t GrowingNetwork::count_with(std::size_t activity) const {
  std::size_t count = count_ + 1;
  const Bits& theirs = ancestors_[activity];
  for (std::size_t w = 0; w < theirs.size(); ++w) {
    const std::uint64_t added = theirs[w] & ~open_[w];
    if (added != 0) count += std::popcount(added);
  }
  return count;
}

void GrowingNetwork::follow(std::size_t activity) {
  count_ = count_with(activity);
  const Bits& theirs = ancestors_[activity];
  for (std::size_t w = 0; w < theirs.size(); ++w) {
    open_[w] |= theirs[w];
    implied_[w] |= theirs[w];
  }
  open_[activity / 64] |= std::uint64_t{1} << (activity % 64);
  followed_.push_back(activity);
}

// All that precedes the lowest unrelated activity is an ancestor already, so each adds just one.
void GrowingNetwork::fill_to(std::size_t count) {
  for (std::size_t activity = 0; count_ < count; ++activity) {
    if (!has_ancestor(activity)) follow(activity);
  }
}

void GrowingNetwork::close() {
  std::erase_if(followed_, [&](std::size_t activity) { return has_bit(implied_, activity); });
  network_.push_back(followed_);
  ancestors_.push_back(open_);
  followed_.clear();
  open_.assign(network_.size() / 64 + 1, 0);
  implied_ = open_;
  count_ = 0;
}

}  // namespace tauplus::generator
