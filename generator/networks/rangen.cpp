// The networks of RanGen (Demeulemeester, Vanhoucke and Herroelen) and RanGen2. Both begin with the
// serial order, in which every pair is related, and take away the relations of random arcs. An arc
// is a related pair with no activity in between, so what remains is always a partial order.
#include <algorithm>
#include <limits>
#include <utility>

#include "generator/networks/bit_matrix.hpp"
#include "generator/networks/network.hpp"

namespace tauplus::generator {
namespace {

/// A tenth of all pairs end up as arcs: 200,000 at this size, and 5 million at 10,000 activities.
/// So a larger network is walked with chains of activities in the place of single ones.
constexpr std::size_t most_walked = 2000;

std::uint64_t pairs_among(std::uint64_t count) {
  return count * (count - 1) / 2;
}

class ThinningOrder {
 public:
  explicit ThinningOrder(std::size_t activities)
      : related_(activities),
        pairs_(pairs_among(activities)),
        kept_(activities, false),
        first_word_(activities),
        level_(activities) {
    for (std::size_t i = activities - 1; i-- > 0;) related_.absorb(i, i + 1);
    find_arcs();
  }

  std::uint64_t pairs() const { return pairs_; }
  std::size_t levels() const { return 1 + *std::max_element(level_.begin(), level_.end()); }
  /// The words of bits that it has read so far.
  std::uint64_t effort() const { return effort_; }

  /// One round: takes away some arcs, at most `most`, and returns how many. RanGen takes
  /// one at a time. Finding the arcs again is the costly part, so a round takes a share of them:
  /// too small a share to tell at the published sizes, and up to a half in the largest networks.
  std::size_t remove_arcs(std::uint64_t most, Random& random) {
    removed_ = std::move(arcs_);
    if (holds_levels_) std::erase_if(removed_, [&](Arc arc) { return spares(arc, random); });
    const std::uint64_t share = std::clamp<std::size_t>(related_.size(), 300, 5000);
    const std::size_t count = std::min<std::uint64_t>(
        {std::max<std::uint64_t>(removed_.size() * share / 10'000, 1), removed_.size(), most});
    for (std::size_t k = 0; k < count; ++k) {
      std::swap(removed_[k], removed_[k + random.below(removed_.size() - k)]);
      related_.erase(removed_[k].first, removed_[k].second);
    }
    removed_.resize(count);
    pairs_ -= count;
    find_arcs();
    return count;
  }

  void undo_round() {
    for (const auto& [i, j] : removed_) related_.insert(i, j);
    pairs_ += removed_.size();
    find_arcs();
  }

  /// Keeps one random longest chain from now on, and with it the number of levels.
  void hold_levels(Random& random) {
    holds_levels_ = true;
    std::size_t later = related_.size();
    for (std::size_t level = levels(); level-- > 0;) {
      std::vector<std::size_t> candidates;
      for (std::size_t i = 0; i < later; ++i) {
        if (level_[i] != level) continue;
        if (later == related_.size() || related_.has(i, later)) candidates.push_back(i);
      }
      later = candidates[random.below(candidates.size())];
      kept_[later] = true;
    }
  }

  /// Does the work of many rounds at once. Each activity off the kept chain gets an interval of up
  /// to `radius` around its number, and stays related only to those whose intervals it misses.
  void spread_out(std::size_t radius, Random& random) {
    std::vector<std::size_t> radii;
    radii.reserve(kept_.size());
    for (const bool kept : kept_) radii.push_back(kept ? 0 : random.below(radius + 1));
    for (std::size_t i = 0; i < radii.size(); ++i) {
      for (std::size_t j = i + 1; j < std::min(radii.size(), i + radii[i] + radius + 1); ++j) {
        if (j > i + radii[i] + radii[j] || !related_.has(i, j)) continue;
        related_.erase(i, j);
        --pairs_;
      }
    }
    find_arcs();
  }

  /// The order of `activities` in which each of these is a chain of `length`, but for a shorter
  /// last.
  ThinningOrder as_chains(std::size_t length, std::size_t activities) const {
    ThinningOrder chains(activities);
    for (std::size_t i = 0; i < activities; ++i) {
      for (std::size_t later = i / length + 1; later < related_.size(); ++later) {
        if (related_.has(i / length, later)) continue;
        const std::size_t end = std::min(activities, (later + 1) * length);
        for (std::size_t j = later * length; j < end; ++j) chains.related_.erase(i, j);
      }
    }
    chains.pairs_ = pairs_as_chains(length, activities);
    chains.find_arcs();
    return chains;
  }

  std::uint64_t pairs_as_chains(std::uint64_t length, std::uint64_t activities) const {
    const std::size_t last = related_.size() - 1;
    const std::uint64_t last_length = activities - last * length;
    std::uint64_t before_last = 0;
    for (std::size_t i = 0; i < last; ++i) before_last += related_.has(i, last) ? 1 : 0;
    return ((pairs_ - before_last) * length + before_last * last_length) * length +
           last * pairs_among(length) + pairs_among(last_length);
  }

  Network network() const {
    Network network(related_.size());
    for (const auto& [i, j] : arcs_) network[j].push_back(i);
    return network;
  }

 private:
  using Arc = std::pair<std::uint32_t, std::uint32_t>;

  /// In RG30, arcs between neighbouring levels outlast the others about four times.
  bool spares(Arc arc, Random& random) const {
    if (kept_[arc.first] && kept_[arc.second]) return true;
    return level_[arc.first] + 1 == level_[arc.second] && random.chance(0.75);
  }

  void find_arcs() {
    arcs_.clear();
    for (std::size_t i = 0; i < related_.size(); ++i) {
      const auto row = related_.row(i);
      first_word_[i] = i / 64;
      while (first_word_[i] < row.size() && row[first_word_[i]] == 0) ++first_word_[i];
    }
    std::fill(level_.begin(), level_.end(), 0);
    std::vector<std::uint64_t> open;
    for (std::size_t i = 0; i < related_.size(); ++i) {
      open.assign(related_.row(i).begin(), related_.row(i).end());
      std::size_t end = open.size();
      effort_ += end;
      for (std::size_t w = first_word_[i]; w < end; ++w) {
        while (open[w] != 0) {
          const std::size_t j = 64 * w + std::countr_zero(open[w]);
          open[w] &= open[w] - 1;
          arcs_.emplace_back(i, j);
          level_[j] = std::max(level_[j], level_[i] + 1);
          const auto implied = related_.row(j);
          for (std::size_t v = first_word_[j]; v < end; ++v) open[v] &= ~implied[v];
          effort_ += 4 + end - std::min(end, first_word_[j]);
          while (end > w && open[end - 1] == 0) --end;
        }
      }
    }
  }

  BitMatrix related_;
  std::uint64_t pairs_;
  bool holds_levels_ = false;
  /// The members of the chain whose relations stay.
  std::vector<bool> kept_;
  std::vector<Arc> arcs_, removed_;
  /// For each activity, the first word of its row that is not empty.
  std::vector<std::size_t> first_word_;
  std::vector<std::size_t> level_;
  std::uint64_t effort_ = 0;
};

/// Walks until one more step could leave fewer than `pairs`.
ThinningOrder walk_with_chains(std::size_t activities, std::uint64_t pairs, Random& random) {
  const std::size_t length = (activities - 1) / most_walked + 1;
  ThinningOrder order((activities - 1) / length + 1);
  for (;;) {
    const std::uint64_t steps =
        (order.pairs_as_chains(length, activities) - pairs) / length / length;
    if (order.remove_arcs(steps, random) == 0) return order.as_chains(length, activities);
  }
}

}  // namespace

Network rangen_network_with_related_pairs(std::size_t activities, std::uint64_t pairs,
                                          Random& random) {
  ThinningOrder order = activities <= most_walked ? ThinningOrder(activities)
                                                  : walk_with_chains(activities, pairs, random);
  while (order.pairs() > pairs) order.remove_arcs(order.pairs() - pairs, random);
  return order.network();
}

// With the levels held, the walk could go on until only one chain is left. It stops anywhere on the
// way, which gives RG30's whole range from dense networks to those where nearly everything floats.
Network rangen_network_with_levels(std::size_t activities, std::size_t levels, Random& random) {
  constexpr std::uint64_t effort_for_single_rounds = 100'000'000;
  ThinningOrder order(activities);
  for (std::uint64_t most = std::numeric_limits<std::uint64_t>::max(); order.levels() > levels;) {
    const std::size_t removed = order.remove_arcs(most, random);
    if (order.levels() >= levels) continue;
    order.undo_round();
    most = removed / 2;
  }
  order.hold_levels(random);
  // RG30 keeps a few pairs beyond those of the chain.
  const std::uint64_t fewest = std::min(pairs_among(levels) + activities / 3, order.pairs());
  const std::uint64_t pairs = fewest + random.wide_below(order.pairs() - fewest + 1);
  const std::uint64_t last_effort = order.effort() + effort_for_single_rounds;
  for (std::size_t radius = 1; order.pairs() > pairs && radius < activities;) {
    if (order.effort() > last_effort) {
      radius += 1 + radius / 4;
      order.spread_out(radius, random);
    }
    if (order.pairs() > pairs) order.remove_arcs(order.pairs() - pairs, random);
  }
  return order.network();
}

}  // namespace tauplus::generator
