#include "generator/networks/irredundant_graph.hpp"

namespace tauplus::generator {

void IrredundantGraph::link(std::size_t tail, std::size_t head) {
  after_[tail].push_back(head);
  before_[head].push_back(tail);
}

void IrredundantGraph::spread(const Network& arcs, std::vector<std::size_t>& marks) {
  for (std::size_t k = 0; k < found_.size(); ++k) {
    effort_ += 1 + arcs[found_[k]].size();
    for (const std::size_t next : arcs[found_[k]]) {
      if (marks[next] == stamp_) continue;
      marks[next] = stamp_;
      found_.push_back(next);
    }
  }
}

// An arc from the tail or an ancestor of it becomes redundant once the head leads to its end.
void IrredundantGraph::mark_excluded_heads(std::size_t tail) {
  too_early_[tail] = ++stamp_;
  found_.assign(1, tail);
  spread(after_, implied_);
  found_.assign(1, tail);
  spread(before_, too_early_);
  std::vector<std::size_t> ends;
  for (const std::size_t ancestor : found_) {
    for (const std::size_t end : after_[ancestor]) {
      if (too_early_[end] == stamp_) continue;
      too_early_[end] = stamp_;
      ends.push_back(end);
    }
  }
  found_ = std::move(ends);
  spread(before_, too_early_);
}

std::optional<std::size_t> IrredundantGraph::random_head(std::size_t tail, std::size_t lowest,
                                                         Random& random) {
  mark_excluded_heads(tail);
  const auto admits = [&](std::size_t head) {
    return too_early_[head] != stamp_ && implied_[head] != stamp_ &&
           before_[head].size() < max_predecessors_;
  };
  // A few blind draws spare a large network the list of all its heads.
  for (int draw = 0; draw < 16 && lowest < before_.size(); ++draw) {
    const std::size_t head = lowest + random.below(before_.size() - lowest);
    if (admits(head)) return head;
  }
  found_.clear();
  for (std::size_t head = lowest; head < before_.size(); ++head) {
    if (admits(head)) found_.push_back(head);
  }
  if (found_.empty()) return std::nullopt;
  return found_[random.below(found_.size())];
}

}  // namespace tauplus::generator
