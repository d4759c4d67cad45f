// The acyclic part of the networks of ProGen/max (Schwindt): a chain from each start activity, and
// random arcs between the chains until the order strength is reached.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "generator/networks/bit_matrix.hpp"
#include "generator/networks/irredundant_graph.hpp"
#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// The arcs that one attempt at a network may follow.
constexpr std::size_t progen_max_effort = 50'000'000;

/// The lowest numbers start the project and the highest finish it.
class ChainNetwork {
 public:
  /// `usual_ends` is the range of starts, and of finishes, where the recipe has none.
  ChainNetwork(const NetworkRecipe& recipe, Range<std::int64_t> usual_ends, Random& random)
      : random_(random),
        activities_(recipe.activities),
        max_successors_(recipe.max_successors.value_or(activities_)),
        starts_(draw_count(recipe.starts.value_or(usual_ends),
                           activities_ - (recipe.finishes ? recipe.finishes->min : 1))),
        finishes_(draw_count(recipe.finishes.value_or(usual_ends), activities_ - starts_)),
        graph_(activities_, recipe.max_predecessors.value_or(activities_)),
        descendants_(activities_) {}

  /// Gives every activity the predecessor and the successor that it needs; false at a dead end.
  bool connect() {
    if (starts_ + finishes_ > activities_) return false;
    std::vector<std::size_t> ends = draw_chains();
    tails_.resize(activities_ - finishes_);
    std::iota(tails_.begin(), tails_.end(), 0);
    for (std::size_t finish = tails_.size(); finish < activities_; ++finish) {
      const auto tail = random_tail(ends.empty() ? tails_ : ends);
      if (!tail) return false;
      link(*tail, finish);
      if (!ends.empty()) ends.pop_back();
    }
    return std::all_of(ends.begin(), ends.end(),
                       [&](std::size_t end) { return add_arc_from(end); });
  }

  /// Stops short if no further arc fits, or once the effort is spent.
  void relate_pairs(std::uint64_t pairs) {
    while (pairs_ < pairs && effort() < progen_max_effort) {
      const auto tail = random_tail(tails_);
      if (!tail) return;
      if (!add_arc_from(*tail)) tails_.pop_back();
    }
  }

  const Network& network() const { return graph_.predecessors(); }
  std::uint64_t pairs() const { return pairs_; }
  std::size_t effort() const { return graph_.effort() + rows_joined_ * (1 + activities_ / 256); }

 private:
  std::size_t draw_count(Range<std::int64_t> range, std::size_t room) {
    return random_.between(range.min,
                           std::clamp(static_cast<std::int64_t>(room), range.min, range.max));
  }

  /// Cuts the inner activities into a chain for each start, and returns the chains' last members.
  std::vector<std::size_t> draw_chains() {
    const std::size_t inner_end = activities_ - finishes_;
    std::vector<std::size_t> order(inner_end - 1);
    std::iota(order.begin(), order.end(), 1);
    random_.shuffle(order);
    order.insert(order.begin(), 0);
    std::vector<std::size_t> ends;
    for (std::size_t k = order.size(); k-- > 0;) {
      if (k + 1 == order.size() || order[k + 1] < starts_) {
        ends.push_back(order[k]);
      } else {
        link(order[k], order[k + 1]);
      }
    }
    return ends;
  }

  /// One of `tails` that may take a successor. It is left at the back, and full ones are dropped.
  std::optional<std::size_t> random_tail(std::vector<std::size_t>& tails) {
    for (; !tails.empty(); tails.pop_back()) {
      std::swap(tails[random_.below(tails.size())], tails.back());
      if (graph_.successors()[tails.back()].size() < max_successors_) return tails.back();
    }
    return std::nullopt;
  }

  bool add_arc_from(std::size_t tail) {
    const auto head = graph_.random_head(tail, starts_, random_);
    if (head) link(tail, *head);
    return head.has_value();
  }

  void link(std::size_t tail, std::size_t head) {
    graph_.link(tail, head);
    for (std::vector<std::size_t> open{tail}; !open.empty();) {
      const std::size_t i = open.back();
      open.pop_back();
      if (descendants_.has(i, head)) continue;
      pairs_ += descendants_.absorb(i, head);
      ++rows_joined_;
      open.insert(open.end(), network()[i].begin(), network()[i].end());
    }
  }

  Random& random_;
  std::size_t activities_, max_successors_, starts_, finishes_;
  IrredundantGraph graph_;
  BitMatrix descendants_;
  std::uint64_t pairs_ = 0;
  /// The activities that may still take a successor.
  std::vector<std::size_t> tails_;
  std::size_t rows_joined_ = 0;
};

}  // namespace

// Few chains pass the order strength before any arc joins them, and many may run out of arcs below
// it. Like ProGen/max, this draws again until it is within 0.05.
Network progen_max_network(const NetworkRecipe& recipe, Random& random, Warnings& warnings) {
  const std::uint64_t all = recipe.activities * (recipe.activities - 1) / 2;
  const std::uint64_t wanted = rounded_up(recipe.value * static_cast<double>(all));
  // The UBO sets allow about the square root of the activities.
  Range<std::int64_t> usual_ends{1, rounded_up(std::sqrt(static_cast<double>(recipe.activities)))};
  Network closest;
  std::uint64_t closest_pairs = 2 * all + 1;
  const auto miss = [&](std::uint64_t pairs) {
    return std::max(wanted, pairs) - std::min(wanted, pairs);
  };
  const std::uint64_t tolerance = all / 20;
  std::size_t effort = 0;
  for (int k = 0; k < 200 && miss(closest_pairs) > tolerance && effort < 8 * progen_max_effort;
       ++k) {
    ChainNetwork attempt(recipe, usual_ends, random);
    if (attempt.connect()) {
      attempt.relate_pairs(wanted);
      if (miss(attempt.pairs()) < miss(closest_pairs)) {
        closest = attempt.network();
        closest_pairs = attempt.pairs();
      }
    }
    effort += attempt.effort();
    // Fewer chains need fewer arcs between them.
    if (attempt.effort() >= progen_max_effort) usual_ends.max = 1 + usual_ends.max / 3;
  }
  if (closest.empty()) {
    throw Error(
        "base.network: found no network that meets the limits starts, finishes, "
        "max_predecessors and max_successors");
  }
  if (miss(closest_pairs) > tolerance) {
    warnings.push_back(fmt::format("base.network.order_strength: progen_max reached {:.3g}, not {}",
                                   static_cast<double>(closest_pairs) / static_cast<double>(all),
                                   recipe.value));
  }
  return closest;
}

}  // namespace tauplus::generator
