// The networks of ProGen (Kolisch, Sprecher and Drexl), which made PSPLIB. The lowest numbers start
// the project, the highest finish it, and every arc leads to a higher number.
#include <algorithm>
#include <numeric>

#include "generator/networks/irredundant_graph.hpp"
#include "generator/stages/seeds.hpp"

namespace tauplus::generator {
namespace {

/// One pass through ProGen's three steps. Each returns false at a dead end.
class ProGenAttempt {
 public:
  ProGenAttempt(const NetworkRecipe& recipe, Random& random)
      : random_(random),
        graph_(recipe.activities, recipe.max_predecessors.value_or(recipe.open_limit)),
        activities_(recipe.activities),
        max_successors_(recipe.max_successors.value_or(recipe.open_limit)),
        starts_(draw_count(recipe.starts, recipe)),
        finishes_(draw_count(recipe.finishes, recipe)),
        missing_arcs_(rounded_up(recipe.value * static_cast<double>(activities_ + 2)) -
                      static_cast<std::int64_t>(starts_ + finishes_)) {}

  bool give_predecessors() {
    if (starts_ + finishes_ > activities_) return false;
    for (std::size_t j = 0; j < activities_; ++j) {
      if (j >= starts_) {
        if (tails_.empty()) return false;
        const std::size_t tail = random_tail();
        link(tail, j);
        if (is_full(tail)) tails_.pop_back();
      }
      if (j < activities_ - finishes_) tails_.push_back(j);
    }
    return true;
  }

  bool give_successors(bool from_highest) {
    const std::size_t count = activities_ - finishes_;
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t tail = from_highest ? count - 1 - k : k;
      if (graph_.successors()[tail].empty() && !add_arc_from(tail)) return false;
    }
    return true;
  }

  bool add_further_arcs() {
    while (missing_arcs_ > 0 && !tails_.empty()) {
      const std::size_t tail = random_tail();
      if (is_full(tail) || !add_arc_from(tail)) tails_.pop_back();
    }
    return missing_arcs_ == 0;
  }

  const Network& network() const { return graph_.predecessors(); }

 private:
  std::size_t draw_count(const std::optional<Range<std::int64_t>>& range,
                         const NetworkRecipe& recipe) {
    if (range) return random_.between(range->min, range->max);
    return std::min<std::size_t>(recipe.open_limit, recipe.activities / 2);
  }

  bool is_full(std::size_t tail) const {
    return graph_.successors()[tail].size() >= max_successors_;
  }

  /// Leaves it at the back of `tails_`.
  std::size_t random_tail() {
    std::swap(tails_[random_.below(tails_.size())], tails_.back());
    return tails_.back();
  }

  void link(std::size_t tail, std::size_t head) {
    graph_.link(tail, head);
    --missing_arcs_;
  }

  bool add_arc_from(std::size_t tail) {
    const auto head = graph_.random_head(tail, std::max(tail + 1, starts_), random_);
    if (head) link(tail, *head);
    return head.has_value();
  }

  Random& random_;
  IrredundantGraph graph_;
  std::size_t activities_, max_successors_, starts_, finishes_;
  /// Until the complexity is reached, which counts the arcs of the source and the sink too.
  std::int64_t missing_arcs_;
  /// The activities that may still take a successor.
  std::vector<std::size_t> tails_;
};

}  // namespace

// In a network of thousands the low numbers always fill the highest, so that ProGen's second step
// never ends well. Taking the highest numbers first does.
std::optional<Network> progen_network(const NetworkRecipe& recipe, Random& random) {
  const std::size_t attempts = std::min<std::size_t>(60'000 / recipe.activities, 500);
  for (std::size_t k = 0; k < attempts + std::max<std::size_t>(attempts, 30); ++k) {
    ProGenAttempt attempt(recipe, random);
    if (attempt.give_predecessors() && attempt.give_successors(k >= attempts) &&
        attempt.add_further_arcs()) {
      return attempt.network();
    }
  }
  return std::nullopt;
}

}  // namespace tauplus::generator
