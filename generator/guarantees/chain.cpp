#include "generator/guarantees/chain.hpp"

#include <algorithm>
#include <map>

#include "generator/stages/lags.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// What the chain pays for each change to the base. A member costs from 1 to 2.
constexpr double new_arc_cost = 1;
constexpr double longer_modes_cost = 10;
constexpr double gap_cost = 1000;
/// Before a gap, this many of the latest finishes are tried.
constexpr int finishes_tried = 4;

/// The cheapest chain that ends with an activity.
struct ChainEnd {
  double cost = 0;
  std::optional<std::size_t> previous;
};

bool is_arc(const Lag& lag) {
  return lag.type == LagType::finish_start && lag.after >= 0;
}

}  // namespace

std::vector<std::size_t> draw_chain(const Draft& draft, const Starts& witness, Random& random) {
  const std::vector<Activity>& activities = draft.data.activities;
  const auto finish = [&](std::size_t j) { return witness[j] + activities[j].duration; };
  std::vector<std::size_t> by_start;
  std::size_t last = 0;
  for (std::size_t j = 0; j < activities.size(); ++j) {
    if (activities[j].duration > 0) by_start.push_back(j);
    if (std::pair(finish(j), -witness[j]) > std::pair(finish(last), -witness[last])) last = j;
  }
  // A lag or a release date may put a milestone after everything else.
  if (activities[last].duration == 0) by_start.push_back(last);
  std::stable_sort(by_start.begin(), by_start.end(),
                   [&](auto a, auto b) { return witness[a] < witness[b]; });
  std::vector<std::vector<std::size_t>> predecessors(activities.size());
  for (const Lag& lag : draft.data.lags) {
    if (is_arc(lag) && activities[lag.from].duration > 0) predecessors[lag.to].push_back(lag.from);
  }

  std::vector<ChainEnd> ends(activities.size());
  std::map<Time, std::size_t> cheapest_by_finish;
  for (const std::size_t j : by_start) {
    // A chain that begins late proves nothing of the work before it, but for one long lag.
    ChainEnd& end = ends[j] = {witness[j] > 0 ? gap_cost * static_cast<double>(witness[j]) : 0};
    const auto offer = [&](std::size_t i, double cost) {
      cost += ends[i].cost + gap_cost * static_cast<double>(witness[j] - finish(i));
      if (cost < end.cost) end = {cost, i};
    };
    for (const std::size_t i : predecessors[j]) offer(i, 0);
    auto before = cheapest_by_finish.upper_bound(witness[j]);
    for (int k = 0; k < finishes_tried && before != cheapest_by_finish.begin(); ++k) {
      offer((--before)->second, new_arc_cost);
    }
    end.cost += 1 + random.unit() + (draft.is_shortest(j) ? 0 : longer_modes_cost);
    std::size_t& cheapest = cheapest_by_finish.try_emplace(finish(j), j).first->second;
    if (end.cost < ends[cheapest].cost) cheapest = j;
  }
  std::vector<std::size_t> chain{cheapest_by_finish.rbegin()->second};
  while (const auto previous = ends[chain.back()].previous) chain.push_back(*previous);
  std::reverse(chain.begin(), chain.end());
  return chain;
}

std::size_t link_chain(Draft& draft, const Base& base, const std::vector<std::size_t>& chain,
                       const Starts& witness) {
  InstanceData& data = draft.data;
  std::vector<std::optional<std::size_t>> previous(witness.size());
  for (std::size_t k = 0; k < chain.size(); ++k) {
    draft.make_shortest(chain[k]);
    if (k > 0) previous[chain[k]] = chain[k - 1];
  }
  std::size_t gaps = 0;
  if (witness[chain[0]] > 0) {
    for (std::size_t j = 0; j < witness.size(); ++j) {
      if (!base.is_real[j] && witness[j] == 0) previous[chain[0]] = j;
    }
    if (!previous[chain[0]]) {
      data.activities[chain[0]].release = witness[chain[0]];
      ++gaps;
    }
  }
  std::vector<std::optional<std::size_t>> link(witness.size());
  for (std::size_t k = 0; k < data.lags.size(); ++k) {
    const Lag& lag = data.lags[k];
    if (lag.type == LagType::finish_start && previous[lag.to] == lag.from) link[lag.to] = k;
  }
  for (const std::size_t j : chain) {
    if (!previous[j]) continue;
    Lag& lag = link[j] ? data.lags[*link[j]] : data.lags.emplace_back(Lag{*previous[j], j});
    lag.after = gap_of(data, witness, lag);
    if (lag.after > 0) ++gaps;
  }
  return gaps;
}

void drop_implied_arcs(InstanceData& data, const std::vector<std::size_t>& chain) {
  InstanceData forward = data;
  std::erase_if(forward.lags, [](const Lag& lag) { return !is_arc(lag); });
  const auto order = topological_order(Instance(forward));
  if (!order) return;
  std::vector<std::size_t> rank(order->size());
  for (std::size_t k = 0; k < rank.size(); ++k) rank[(*order)[k]] = k;
  std::stable_sort(forward.lags.begin(), forward.lags.end(),
                   [&](const Lag& a, const Lag& b) { return rank[a.from] < rank[b.from]; });
  // For each activity, the first member that it leads to and the last one that leads to it.
  std::vector<std::size_t> first(rank.size(), chain.size());
  std::vector<std::size_t> last(rank.size(), 0);
  for (std::size_t k = 0; k < chain.size(); ++k) first[chain[k]] = last[chain[k]] = k;
  for (const Lag& lag : forward.lags) last[lag.to] = std::max(last[lag.to], last[lag.from]);
  std::for_each(forward.lags.rbegin(), forward.lags.rend(), [&](const Lag& lag) {
    first[lag.from] = std::min(first[lag.from], first[lag.to]);
  });
  std::erase_if(data.lags, [&](const Lag& lag) {
    const std::size_t k = first[lag.from];
    if (!is_arc(lag) || lag.after > 0 || lag.within || k >= last[lag.to]) return false;
    return chain[k] != lag.from || chain[k + 1] != lag.to;
  });
}

}  // namespace tauplus::generator
