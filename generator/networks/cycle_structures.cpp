// ProGen/max's direct method. A maximum lag is an arc back to an ancestor, and ties all activities
// between the two into one cycle structure. The first lags create structures, the next ones extend
// them, and the rest make them denser. None joins two structures.
#include "generator/networks/cycle_structures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "generator/networks/bit_matrix.hpp"
#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// Redundant arcs grow with the square of the size. UBO1000's settings give fewer than this.
constexpr std::size_t most_redundant_arcs_per_activity = 40;

std::size_t row_count(std::span<const std::uint64_t> row) {
  std::size_t count = 0;
  for (const std::uint64_t word : row) count += std::popcount(word);
  return count;
}

/// Takes up to `count` pairs out of `pairs`: a random first activity, then one of its partners.
std::vector<RelatedPair> take_pairs(BitMatrix& pairs, std::size_t count, Random& random) {
  // Each activity that has partners left, with their number.
  std::vector<std::pair<std::size_t, std::size_t>> open;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (const std::size_t partners = row_count(pairs.row(i))) open.emplace_back(i, partners);
  }
  std::vector<RelatedPair> taken;
  while (taken.size() < count && !open.empty()) {
    std::swap(open[random.below(open.size())], open.back());
    auto& [i, partners] = open.back();
    std::size_t rank = random.below(partners);
    std::size_t w = i / 64;
    for (std::size_t here = 0; rank >= (here = std::popcount(pairs.row(i)[w])); ++w) rank -= here;
    std::uint64_t word = pairs.row(i)[w];
    for (; rank > 0; --rank) word &= word - 1;
    pairs.erase(i, taken.emplace_back(i, 64 * w + std::countr_zero(word)).second);
    if (--partners == 0) open.pop_back();
  }
  return taken;
}

class StructureBuilder {
 public:
  StructureBuilder(const Network& network, CyclicNetwork& result, Random& random)
      : before_(network),
        after_(reversed(network)),
        result_(result),
        random_(random),
        structure_of_(network.size(), no_structure),
        free_(network.size()) {}

  /// Up to `count` structures. Each leaves enough activities for those still to come.
  void create(std::size_t count, Range<std::size_t> size) {
    std::vector<std::size_t> origins(before_.size());
    std::iota(origins.begin(), origins.end(), 0);
    random_.shuffle(origins);
    auto& structures = result_.structures;
    for (const std::size_t origin : origins) {
      if (structures.size() == count || free_ < size.min) return;
      if (structure_of_[origin] != no_structure) continue;
      const std::size_t reserved = size.min * (count - structures.size() - 1);
      const std::size_t room = std::clamp(free_ - std::min(free_, reserved), size.min, size.max);
      structures.emplace_back();
      join(origin, structures.size() - 1);
      if (grow(structures.size() - 1, true, {size.min, room})) continue;
      structures.pop_back();
      structure_of_[origin] = no_structure;
      ++free_;
    }
  }

  void extend(std::size_t lags, Range<std::size_t> size) {
    std::vector<std::size_t> open(result_.structures.size());
    std::iota(open.begin(), open.end(), 0);
    while (lags > 0 && !open.empty()) {
      std::swap(open[random_.below(open.size())], open.back());
      const bool forward = random_.chance(0.5);
      if (grow(open.back(), forward, size) || grow(open.back(), !forward, size)) {
        --lags;
      } else {
        open.pop_back();
      }
    }
  }

  /// Drops the pairs that do not lie within one structure.
  void keep_inner_pairs(BitMatrix& pairs) const {
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      for (std::size_t j = i + 1; j < pairs.size(); ++j) {
        if (structure_of_[i] == no_structure || structure_of_[i] != structure_of_[j])
          pairs.erase(i, j);
      }
    }
  }

 private:
  static constexpr std::size_t no_structure = SIZE_MAX;

  void join(std::size_t activity, std::size_t structure) {
    structure_of_[activity] = structure;
    result_.structures[structure].push_back(activity);
    --free_;
  }

  /// `found` and all that `arcs` lead to from there through activities that `passes` accepts. With
  /// `jumps`, each member of a structure also leads to the others.
  template <typename Passes>
  std::vector<std::size_t> reach(std::vector<std::size_t> found, const Network& arcs, bool jumps,
                                 Passes passes) const {
    std::vector<bool> seen(before_.size(), false);
    std::vector<bool> entered(result_.structures.size(), false);
    for (const std::size_t j : found) seen[j] = true;
    const auto visit = [&](const std::vector<std::size_t>& activities) {
      for (const std::size_t j : activities) {
        if (!seen[j] && passes(j)) found.push_back(j);
        seen[j] = true;
      }
    };
    for (std::size_t k = 0; k < found.size(); ++k) {  // NOLINT(modernize-loop-convert): it grows
      const std::size_t structure = structure_of_[found[k]];
      visit(arcs[found[k]]);
      if (!jumps || structure == no_structure || entered[structure]) continue;
      entered[structure] = true;
      visit(result_.structures[structure]);
    }
    return found;
  }

  /// The free activities that `arcs` lead to from the structure, but by no way through another one.
  std::vector<std::size_t> within_reach(std::size_t structure, const Network& arcs) const {
    const auto any = [](std::size_t) { return true; };
    std::vector<std::size_t> reached = reach(result_.structures[structure], arcs, false, any);
    std::vector<std::size_t> others = reached;
    std::erase_if(others, [&](std::size_t j) {
      return structure_of_[j] == no_structure || structure_of_[j] == structure;
    });
    std::vector<bool> blocked(before_.size(), false);
    for (const std::size_t j : reach(std::move(others), arcs, true, any)) blocked[j] = true;
    std::erase_if(reached,
                  [&](std::size_t j) { return blocked[j] || structure_of_[j] == structure; });
    return reached;
  }

  /// Adds a maximum lag between a member and a later, or earlier, free activity, if that gives the
  /// structure a size within the range.
  bool grow(std::size_t structure, bool forward, Range<std::size_t> size) {
    const std::size_t old_size = result_.structures[structure].size();
    std::vector<std::size_t> candidates = within_reach(structure, forward ? after_ : before_);
    std::sort(candidates.begin(), candidates.end());
    if (!forward) std::reverse(candidates.begin(), candidates.end());
    // All that lies between the structure and a candidate comes before it in this order.
    candidates.resize(std::min(candidates.size(), size.max - old_size));
    std::vector<bool> usable(before_.size(), false);
    for (const std::size_t j : candidates) usable[j] = true;
    for (const std::size_t j : result_.structures[structure]) usable[j] = true;
    random_.shuffle(candidates);
    for (const std::size_t end : candidates) {
      std::vector<std::size_t> members, newcomers;
      for (const std::size_t j : reach({end}, forward ? before_ : after_, false,
                                       [&](std::size_t k) { return usable[k]; })) {
        (structure_of_[j] == structure ? members : newcomers).push_back(j);
      }
      if (old_size + newcomers.size() < size.min) continue;
      const std::size_t member = members[random_.below(members.size())];
      result_.maximum_lags.emplace_back(std::min(member, end), std::max(member, end));
      for (const std::size_t j : newcomers) join(j, structure);
      return true;
    }
    return false;
  }

  const Network& before_;
  Network after_;
  CyclicNetwork& result_;
  Random& random_;
  std::vector<std::size_t> structure_of_;
  /// The number of activities in no structure.
  std::size_t free_;
};

/// Returns the number of minimum lags.
std::size_t add_redundant_arcs(CyclicNetwork& result, BitMatrix indirect, double redundancy,
                               Random& random) {
  Network& network = result.minimum_lags;
  std::size_t arcs = 0;
  std::size_t possible = 0;
  for (std::size_t j = 0; j < network.size(); ++j) {
    for (const std::size_t i : network[j]) indirect.erase(i, j);
    arcs += network[j].size();
  }
  for (std::size_t i = 0; i < network.size(); ++i) possible += row_count(indirect.row(i));
  const std::size_t wanted = rounded_down(redundancy * static_cast<double>(possible));
  const std::size_t count = std::min(wanted, most_redundant_arcs_per_activity * network.size());
  if (count < wanted) {
    result.warnings.push_back(fmt::format(
        "base.network.redundancy: {} redundant lags, not {}, since {} an activity is the most",
        count, wanted, most_redundant_arcs_per_activity));
  }
  for (const auto& [i, j] : take_pairs(indirect, count, random)) network[j].push_back(i);
  return arcs + count;
}

}  // namespace

CyclicNetwork draw_cycle_structures(const Network& network, const StartLagRecipe& recipe,
                                    Random& random) {
  const std::size_t activities = network.size();
  BitMatrix descendants(activities);
  for (std::size_t j = activities; j-- > 0;) {
    for (const std::size_t i : network[j]) descendants.absorb(i, j);
  }
  CyclicNetwork result{network};
  const std::size_t minimum_lags =
      add_redundant_arcs(result, descendants, recipe.redundancy, random);

  const CycleRecipe& cycles = recipe.cycles;
  const std::size_t usual_count = rounded_up(std::sqrt(static_cast<double>(activities)));
  const auto count = cycles.count.value_or(Range<std::size_t>{0, usual_count});
  const auto size = cycles.size.value_or(Range<std::size_t>{2, activities});
  const double share = cycles.share.min + (cycles.share.max - cycles.share.min) * random.unit();
  const std::size_t least = cycles.count || cycles.share.max == 0 ? count.min : 1;
  const std::size_t lags = std::max(share_of(share, minimum_lags), least);
  const std::size_t wanted = least + random.below(std::min(count.max, lags) - least + 1);

  // An early structure may block the way of later ones.
  for (int attempt = 0; attempt < 20; ++attempt) {
    result.maximum_lags.clear();
    result.structures.clear();
    StructureBuilder builder(network, result, random);
    builder.create(wanted, {size.min, attempt < 10 ? size.max : std::min(size.max, 2 * size.min)});
    if (result.structures.size() < count.min) continue;
    builder.extend(share_of(1 - cycles.density, lags - result.structures.size()), size);
    builder.keep_inner_pairs(descendants);
    for (const auto& [i, j] : result.maximum_lags) descendants.erase(i, j);
    for (const RelatedPair& pair :
         take_pairs(descendants, lags - result.maximum_lags.size(), random)) {
      result.maximum_lags.push_back(pair);
    }
    if (result.maximum_lags.size() < share_of(cycles.share.min, minimum_lags)) {
      result.warnings.push_back(
          fmt::format("base.network.cycles.share: the cycle structures have room for only {} of {} "
                      "maximum lags",
                      result.maximum_lags.size(), lags));
    }
    return result;
  }
  throw Error(
      fmt::format("base.network.cycles.count: found no room for {} cycle structures of at least {} "
                  "activities; ask for fewer or smaller ones, or raise the order strength",
                  count.min, size.min));
}

}  // namespace tauplus::generator
