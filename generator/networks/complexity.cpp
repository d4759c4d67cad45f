// Layers give a network with exactly the wanted arcs. Random rewiring, which keeps their number
// and every limit, then takes it away from its layered form.
#include <algorithm>
#include <numeric>
#include <utility>

#include "generator/networks/layers.hpp"
#include "generator/networks/network.hpp"

namespace tauplus::generator {
namespace {

class LayeredNetwork {
 public:
  LayeredNetwork(Layers layers, Random& random) : layers_(std::move(layers)), random_(random) {
    for (std::size_t a = 0; a < layers_.widths.size(); ++a) {
      first_.push_back(layer_.size());
      layer_.resize(layer_.size() + layers_.widths[a], a);
    }
    first_.push_back(layer_.size());
    before_.resize(layer_.size());
    after_.resize(layer_.size());
    mark_.resize(layer_.size(), 0);
    longest_span_ = 2 + random_.below(5);
    const std::vector<std::int64_t> counts = share_out_arcs();
    for (std::size_t a = 0; a < counts.size(); ++a) join_layers(a, counts[a]);
  }

  Network rewired() {
    const std::size_t arcs = layers_.arcs;
    for (std::size_t k = 0; k < 6 * arcs && effort_ < 2000 * before_.size() + 100'000; ++k) {
      if (random_.chance(0.3)) {
        swap_targets();
      } else {
        move_arc();
      }
    }
    return std::move(before_);
  }

 private:
  using Arc = std::pair<std::size_t, std::size_t>;

  std::vector<std::int64_t> share_out_arcs() {
    std::vector<std::int64_t> counts;
    std::vector<std::size_t> open;
    std::int64_t left = layers_.arcs;
    for (std::size_t a = 0; a + 1 < layers_.widths.size(); ++a) {
      const auto range = layers_.arcs_after(a);
      left -= counts.emplace_back(range.min);
      if (range.min < range.max) open.push_back(a);
    }
    for (; left > 0; --left) {
      std::swap(open[random_.below(open.size())], open.back());
      if (++counts[open.back()] == layers_.arcs_after(open.back()).max) open.pop_back();
    }
    return counts;
  }

  /// Walks both layers in circles, which keeps the degrees even; the shift avoids repeats.
  void join_layers(std::size_t a, std::size_t arcs) {
    const std::vector<std::size_t> left = shuffled_layer(a);
    const std::vector<std::size_t> right = shuffled_layer(a + 1);
    const std::size_t lap = std::lcm(left.size(), right.size());
    for (std::size_t k = 0; k < arcs; ++k) {
      link({left[k % left.size()], right[(k + k / lap) % right.size()]});
    }
  }

  std::vector<std::size_t> shuffled_layer(std::size_t a) {
    std::vector<std::size_t> members(first_[a + 1] - first_[a]);
    std::iota(members.begin(), members.end(), first_[a]);
    random_.shuffle(members);
    return members;
  }

  void link(Arc arc) {
    after_[arc.first].push_back(arc.second);
    before_[arc.second].push_back(arc.first);
  }

  void unlink(Arc arc) {
    std::erase(after_[arc.first], arc.second);
    std::erase(before_[arc.second], arc.first);
  }

  /// An activity from layers `least` to `most`, which may lie beyond the last.
  std::size_t pick(std::size_t least, std::size_t most) {
    const std::size_t end = first_[std::min(most + 1, first_.size() - 1)];
    return first_[least] + random_.below(end - first_[least]);
  }

  Arc pick_arc(std::size_t least, std::size_t most) {
    const std::size_t from = pick(least, std::min(most, layers_.widths.size() - 2));
    return {from, after_[from][random_.below(after_[from].size())]};
  }

  std::size_t span_below(std::size_t a) const { return a - std::min(a, longest_span_); }

  /// Marks `origin` and all that `arcs` lead to within layers `least` to `most`, and lists them.
  const std::vector<std::size_t>& spread(std::size_t origin, const Network& arcs, std::size_t least,
                                         std::size_t most) {
    mark_[origin] = ++stamp_;
    found_.assign(1, origin);
    for (std::size_t k = 0; k < found_.size(); ++k) {
      effort_ += arcs[found_[k]].size();
      for (const std::size_t next : arcs[found_[k]]) {
        if (mark_[next] == stamp_ || layer_[next] < least || layer_[next] > most) continue;
        mark_[next] = stamp_;
        found_.push_back(next);
      }
    }
    return found_;
  }

  /// Within the limits, not implied by a path, and implying no arc that is there.
  bool admits(Arc arc) {
    const std::size_t low = layer_[arc.first];
    const std::size_t high = layer_[arc.second];
    if (low >= high || high > low + longest_span_ ||
        std::ssize(after_[arc.first]) >= layers_.max_successors ||
        std::ssize(before_[arc.second]) >= layers_.max_predecessors) {
      return false;
    }
    spread(arc.first, after_, low, high);
    if (mark_[arc.second] == stamp_) return false;
    const std::vector<std::size_t> earlier = spread(arc.first, before_, span_below(high), low);
    spread(arc.second, after_, high, low + longest_span_);
    return std::none_of(earlier.begin(), earlier.end(), [&](std::size_t i) {
      return std::any_of(after_[i].begin(), after_[i].end(),
                         [&](std::size_t j) { return mark_[j] == stamp_; });
    });
  }

  /// An end stays where the activity would otherwise become a start or a finish.
  void move_arc() {
    const Arc old = pick_arc(0, layers_.widths.size());
    unlink(old);
    Arc arc = old;
    if (!after_[old.first].empty()) {
      arc.first = pick(span_below(layer_[old.second]), layer_[old.second] - 1);
    }
    if (!before_[old.second].empty()) {
      arc.second = pick(layer_[arc.first] + 1, layer_[arc.first] + longest_span_);
    }
    link(admits(arc) ? arc : old);
  }

  void swap_targets() {
    const Arc one = pick_arc(0, layers_.widths.size());
    const Arc other = pick_arc(span_below(layer_[one.second]), layer_[one.second] - 1);
    if (one.first == other.first || one.second == other.second) return;
    unlink(one);
    unlink(other);
    const Arc crossed{one.first, other.second};
    if (admits(crossed)) {
      link(crossed);
      if (admits({other.first, one.second})) return link({other.first, one.second});
      unlink(crossed);
    }
    link(one);
    link(other);
  }

  Layers layers_;
  Random& random_;
  std::size_t longest_span_ = 0;
  std::vector<std::size_t> first_, layer_, mark_, found_;
  Network before_, after_;
  std::size_t stamp_ = 0;
  std::size_t effort_ = 0;
};

}  // namespace

Network network_with_complexity(const NetworkRecipe& recipe, Random& random) {
  return LayeredNetwork(draw_layers(recipe, random), random).rewired();
}

}  // namespace tauplus::generator
