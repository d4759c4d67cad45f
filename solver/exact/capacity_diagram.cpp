#include "solver/exact/capacity_diagram.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::solver {
namespace {

constexpr Amount unbounded_room = Amount{1} << 61;

class CapacityDiagram {
 public:
  /// "The groups from this layer on fit in the room", which means the same for least to most room.
  struct Node {
    Amount least = 0;
    Amount most = 0;
    Literal literal = always;
  };

  /// No group is empty, and each lists its largest term first.
  CapacityDiagram(Formula& formula, const std::vector<TermGroup>& groups)
      : formula_(formula), groups_(groups), layers_(groups.size()), needed_(groups.size() + 1, 0) {
    for (std::size_t k = groups.size(); k-- > 0;) needed_[k] = needed_[k + 1] + groups[k][0].amount;
  }

  Node node(std::size_t layer, Amount room) {
    if (room < 0) return {-unbounded_room, -1, never};
    if (room >= needed_[layer]) return {needed_[layer], unbounded_room, always};
    auto& known = layers_[layer];
    const auto at = std::partition_point(known.begin(), known.end(),
                                         [&](const Node& other) { return other.most < room; });
    if (at != known.end() && at->least <= room) return *at;

    const Node idle = node(layer + 1, room);
    Node made = idle;
    for (const Term& term : groups_[layer]) {
      const Node busy = node(layer + 1, room - term.amount);
      made.least = std::max(made.least, busy.least + term.amount);
      made.most = std::min(made.most, busy.most + term.amount);
      if (busy.literal == idle.literal) continue;
      if (made.literal == idle.literal) {
        made.literal = formula_.add_variables();
        formula_.add({-made.literal, idle.literal});
      }
      formula_.add({-made.literal, -term.literal, -term.condition, busy.literal});
    }
    known.insert(at, made);
    return made;
  }

 private:
  Formula& formula_;
  const std::vector<TermGroup>& groups_;
  std::vector<std::vector<Node>> layers_;
  std::vector<Amount> needed_;
};

}  // namespace

void add_capacity_diagram(Formula& formula, std::vector<TermGroup> groups, Amount capacity,
                          Literal guard) {
  // Recursion goes as deep as there are groups, and a diagram that deep is hopeless anyway.
  if (groups.size() > 2000) throw Formula::TooLarge{};
  std::erase_if(groups, [](const TermGroup& group) { return group.empty(); });
  for (TermGroup& group : groups) {
    std::stable_sort(group.begin(), group.end(),
                     [](const Term& a, const Term& b) { return a.amount > b.amount; });
  }
  std::stable_sort(groups.begin(), groups.end(), [](const TermGroup& a, const TermGroup& b) {
    return a[0].amount > b[0].amount;
  });
  formula.add({-guard, CapacityDiagram(formula, groups).node(0, capacity).literal});
}

}  // namespace tauplus::solver
