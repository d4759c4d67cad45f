#include "model/precedence.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace tauplus {
namespace {

/// The closure is built for 64 times this many targets at a time, which keeps memory linear.
constexpr std::size_t closure_block_words = 32;
constexpr std::uint64_t closure_word_budget = 8'000'000'000;

}  // namespace

PrecedenceNetwork::PrecedenceNetwork(const Instance& instance) {
  link(instance, Omit::nothing);
  if (!is_acyclic()) link(instance, Omit::negative);
  if (!is_acyclic()) link(instance, Omit::negative_and_level);
  find_ends(instance);
}

void PrecedenceNetwork::link(const Instance& instance, Omit omit) {
  std::vector<std::pair<std::size_t, std::size_t>> arcs;
  arcs.reserve(instance.lags().size());
  for (const Lag& lag : instance.lags()) {
    const Time distance = instance.offset(lag) + lag.after;
    if (lag.from == lag.to || (omit != Omit::nothing && distance < 0)) continue;
    if (omit == Omit::negative_and_level && distance == 0 && lag.from > lag.to) continue;
    arcs.emplace_back(lag.from, lag.to);
  }
  if (!std::is_sorted(arcs.begin(), arcs.end())) std::sort(arcs.begin(), arcs.end());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());

  offsets_.assign(instance.size() + 1, 0);
  targets_.clear();
  targets_.reserve(arcs.size());
  std::vector<std::size_t> waiting(size(), 0);
  for (const auto& [from, to] : arcs) {
    ++offsets_[from + 1];
    ++waiting[to];
    targets_.push_back(to);
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());

  order_.clear();
  order_.reserve(size());
  for (std::size_t j = 0; j < size(); ++j) {
    if (waiting[j] == 0) order_.push_back(j);
  }
  for (std::size_t next = 0; next < order_.size(); ++next) {
    for (const std::size_t successor : successors(order_[next])) {
      if (--waiting[successor] == 0) order_.push_back(successor);
    }
  }
}

void PrecedenceNetwork::find_ends(const Instance& instance) {
  std::vector<bool> preceded(size(), false);
  for (const std::size_t to : targets_) preceded[to] = true;
  std::vector<std::size_t> firsts;
  std::vector<std::size_t> lasts;
  for (std::size_t j = 0; j < size(); ++j) {
    if (!preceded[j]) firsts.push_back(j);
    if (successors(j).empty()) lasts.push_back(j);
  }
  const auto is_dummy = [&](std::size_t j) { return instance.activity(j).duration == 0; };
  if (!firsts.empty() && (firsts.size() == 1 || firsts[0] == 0) && is_dummy(firsts[0])) {
    source_ = firsts[0];
  }
  if (!lasts.empty() && (lasts.size() == 1 || lasts.back() == size() - 1) &&
      is_dummy(lasts.back()) && lasts.back() != source_) {
    sink_ = lasts.back();
  }
}

std::optional<PrecedenceNetwork::Closure> PrecedenceNetwork::closure() const {
  const std::size_t all_words = (size() + 63) / 64;
  if (!is_acyclic() || std::uint64_t{all_words} * (size() + targets_.size()) > closure_word_budget)
    return {};
  std::vector<std::size_t> rank(size());
  for (std::size_t k = 0; k < size(); ++k) rank[order_[k]] = k;

  Closure counts;
  const std::size_t words = std::min(all_words, closure_block_words);
  std::vector<std::uint64_t> reached;
  for (std::size_t begin = 0; begin < size(); begin += 64 * words) {
    const std::size_t end = std::min(size(), begin + 64 * words);
    reached.assign(end * words, 0);
    for (std::size_t k = end; k-- > 0;) {
      std::uint64_t* row = &reached[k * words];
      for (const std::size_t to : successors(order_[k])) {
        if (rank[to] >= end) continue;
        const std::uint64_t* further = &reached[rank[to] * words];
        for (std::size_t w = 0; w < words; ++w) row[w] |= further[w];
      }
      const auto has = [&](std::size_t at) { return (row[at / 64] >> (at % 64) & 1U) != 0; };
      const auto in_block = [&](std::size_t j) { return rank[j] >= begin && rank[j] < end; };
      for (const std::size_t to : successors(order_[k])) {
        if (!in_block(to) || has(rank[to] - begin)) continue;
        ++counts.essential_arcs;
        row[(rank[to] - begin) / 64] |= std::uint64_t{1} << ((rank[to] - begin) % 64);
      }
      if (!is_real(order_[k])) continue;
      for (std::size_t w = 0; w < words; ++w) counts.related_pairs += std::popcount(row[w]);
      if (sink_ && in_block(*sink_) && has(rank[*sink_] - begin)) --counts.related_pairs;
    }
  }
  return counts;
}

}  // namespace tauplus
