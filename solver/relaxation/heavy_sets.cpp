#include "solver/relaxation/heavy_sets.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::solver {
namespace {

constexpr Effort effort_per_set = 16;

}  // namespace

HeavySets::HeavySets(BitMatrix overlapping, const std::vector<Weights>& resources)
    : overlapping_(std::move(overlapping)), requests_(64 * overlapping_.words()) {
  const std::size_t kept = std::min(resources.size(), most_knapsacks - 1);
  if (kept > 1) {
    Amount largest = 0;
    for (std::size_t r = 0; r < kept; ++r) largest = std::max(largest, resources[r].capacity);
    Weights sum{std::vector<Amount>(resources[0].of.size()), 0};
    for (std::size_t r = 0; r < kept; ++r) {
      const Amount factor = (largest + resources[r].capacity / 2) / resources[r].capacity;
      sum.capacity += factor * resources[r].capacity;
      for (std::size_t j = 0; j < sum.of.size(); ++j) sum.of[j] += factor * resources[r].of[j];
    }
    add_knapsack(sum);
  }
  for (std::size_t r = 0; r < kept; ++r) add_knapsack(resources[r]);
}

void HeavySets::add_knapsack(const Weights& resource) {
  const std::size_t k = knapsacks_.size();
  const Amount capacity = std::min(resource.capacity, largest_capacity);
  capacities_[k] = static_cast<std::uint8_t>(capacity);
  for (std::size_t j = 0; j < resource.of.size(); ++j) {
    requests_[j][k] = static_cast<std::uint8_t>(resource.of[j] * capacity / resource.capacity);
  }
  knapsacks_.push_back({static_cast<std::size_t>(capacity) + 1});
}

void HeavySets::tabulate(std::span<const Weight> weights, Effort& effort) {
  order_.clear();
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] > 0) order_.push_back(static_cast<std::uint16_t>(j));
  }
  std::sort(order_.begin(), order_.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(weights[b], a) < std::pair(weights[a], b);
  });
  const std::size_t size = order_.size();
  weights_.resize(size);
  path_.resize(size);
  partners_.reset(size, size);
  candidates_.reset(size + 1, size);
  for (std::size_t p = 0; p < size; ++p) {
    weights_[p] = weights[order_[p]];
    for (std::size_t q = p + 1; q < size; ++q) {
      partners_.set(p, q, overlapping_.test(order_[p], order_[q]));
    }
  }
  effort -= static_cast<Effort>(size * (size + 40));

  for (std::size_t k = 0; k < knapsacks_.size(); ++k) {
    auto& [levels, fitting, most] = knapsacks_[k];
    fitting.reset(levels, size);
    most.assign((size + 1) * levels, 0);
    for (std::size_t p = size; p-- > 0;) {
      const std::size_t request = requests_[order_[p]][k];
      const Weight weight = weights_[p];
      fitting.set(request, p);
      Weight* with = most.data() + p * levels;
      const Weight* without = with + levels;
      std::copy_n(without, request, with);
      for (std::size_t room = request; room < levels; ++room) {
        with[room] = std::max(without[room], without[room - request] + weight);
      }
    }
    for (std::size_t room = 1; room < levels; ++room) fitting.unite(room, fitting.row(room - 1));
    effort -= static_cast<Effort>(size * levels / 2);
  }
}

HeavySets::Weight HeavySets::most_from(std::size_t position, const Amounts& room) const {
  Weight most = INT32_MAX / 2;
  for (std::size_t k = 0; k < knapsacks_.size(); ++k) {
    most = std::min(most, knapsacks_[k].most[position * knapsacks_[k].levels + room[k]]);
  }
  return most;
}

/// Adds the activity at `position` to the `depth` activities of path_, and tries all that may join.
void HeavySets::extend(std::size_t depth, std::size_t position, Weight weight, Amounts room) {
  --steps_;
  path_[depth] = order_[position];
  weight += weights_[position];
  if (weight > best_) {
    best_ = weight;
    best_set_.assign(path_.begin(), path_.begin() + static_cast<std::ptrdiff_t>(depth) + 1);
  }
  for (std::size_t k = 0; k < most_knapsacks; ++k) room[k] -= requests_[order_[position]][k];
  const std::uint64_t* before = depth == 0 ? partners_.row(position) : candidates_.row(depth - 1);
  std::uint64_t* joining = candidates_.row(depth);
  const std::size_t words = partners_.words();
  for (std::size_t w = position / 64; w < words; ++w) {
    std::uint64_t bits = before[w] & partners_.row(position)[w];
    for (std::size_t k = 0; k < knapsacks_.size(); ++k) {
      bits &= knapsacks_[k].fitting.row(room[k])[w];
    }
    joining[w] = bits;
  }
  for (std::size_t w = position / 64; w < words; ++w) {
    for (std::uint64_t bits = joining[w]; bits != 0; bits &= bits - 1) {
      const std::size_t next = 64 * w + std::countr_zero(bits);
      if (steps_ <= 0 || weight + most_from(next, room) <= best_) return;
      extend(depth + 1, next, weight, room);
    }
  }
}

/// Raises best_ by the sets that begin at `position`. False if it was cut short.
bool HeavySets::search_from(std::size_t position, Effort steps, Effort& effort) {
  const Effort allowed = std::min(steps, effort / effort_per_set);
  steps_ = allowed;
  best_set_.clear();
  extend(0, position, 0, capacities_);
  effort -= (allowed - steps_) * effort_per_set;
  return steps_ > 0;
}

HeavySets::Found HeavySets::above(Weight threshold, std::span<const Weight> weights, Effort steps,
                                  Effort& effort) {
  tabulate(weights, effort);
  Found found{{}, threshold, threshold};
  for (std::size_t p = 0; p < order_.size() && most_from(p, capacities_) > threshold; ++p) {
    best_ = threshold;
    const bool complete = search_from(p, steps, effort);
    if (!best_set_.empty()) found.sets.push_back(best_set_);
    found.heaviest = std::max(found.heaviest, best_);
    found.limit = std::max(found.limit, complete ? best_ : most_from(p, capacities_));
  }
  return found;
}

HeavySets::Weight HeavySets::limit(Weight at_least, std::span<const Weight> weights,
                                   Effort& effort) {
  tabulate(weights, effort);
  best_ = at_least;
  for (std::size_t p = 0; p < order_.size() && most_from(p, capacities_) > best_; ++p) {
    if (!search_from(p, effort, effort)) return most_from(p, capacities_);
  }
  return best_;
}

}  // namespace tauplus::solver
