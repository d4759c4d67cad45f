// The members start as early as their constraints allow. Each overload is cut down to a minimal
// set of requests, of which one must follow another or wait for more capacity; the search branches
// on that. It takes the tightest overload first, learns which members cause dead ends, and
// restarts. Families depend on every choice made here, so a better search needs a new setting.
#include "generator/stages/structure_search.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "generator/stages/distances.hpp"

namespace tauplus::generator {
namespace {

using Constraint = Distances::Constraint;

/// The distances take memory by the square of this.
constexpr std::size_t largest_searched_structure = 1002;

/// One run of a member's request, in periods from its start.
struct Demand {
  std::size_t member = 0;
  Time begin = 0;
  Time end = 0;
  Amount amount = 0;
  /// Around the run, the periods in which the request is no lower.
  Time wide_begin = 0;
  Time wide_end = 0;
};

void add_demands(std::vector<Demand>& demands, std::size_t member, const Profile& request,
                 Time duration) {
  const std::size_t first = demands.size();
  request.for_each_run(duration, [&](Time begin, Time end, Amount amount) {
    demands.push_back({member, begin, end, amount, begin, end});
  });
  const std::span runs = std::span(demands).subspan(first);
  constexpr std::size_t reach = 32;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    for (std::size_t i = k; i-- > k - std::min(k, reach) && runs[i].amount >= runs[k].amount;) {
      runs[k].wide_begin = runs[i].begin;
    }
    for (std::size_t i = k; i < std::min(runs.size(), k + reach); ++i) {
      if (runs[i].amount < runs[k].amount) break;
      runs[k].wide_end = runs[i].end;
    }
  }
  std::erase_if(demands, [](const Demand& demand) { return demand.amount == 0; });
}

Constraint one_after_other(const Demand& first, const Demand& second) {
  return {first.member, second.member, first.wide_end - second.wide_begin};
}

struct Overload {
  std::vector<std::size_t> members;
  /// Every schedule meets one of these, and the earliest starts meet none.
  std::vector<Constraint> remedies;
  /// The lowest goes first: dead ends and forced remedies, then overloads that no wait can mend by
  /// their room, then the others by their period.
  std::pair<int, double> rank;
};

class StructureSearch {
 public:
  StructureSearch(const Instance& instance, const Skyline& free,
                  std::span<const StructureMember> members, Random& random)
      : free_(free),
        random_(random),
        origin_(members.size()),
        distances_(members.size() + 1),
        demands_(instance.resources().size()),
        blame_(members.size(), 1) {
    for (std::size_t k = 0; k < members.size(); ++k) {
      const Activity& activity = instance.activity(members[k].activity);
      for (const Request& request : activity.requests) {
        add_demands(demands_[request.resource], k, request.amount, activity.duration);
      }
    }
    for (const Resource& resource : instance.resources()) {
      ceilings_.push_back(resource.capacity.max());
    }
  }

  /// False if the lags and the members' windows contradict each other.
  bool constrain(const LagNetwork& network, std::span<const StructureMember> members) {
    std::map<std::size_t, std::size_t> number;
    for (std::size_t k = 0; k < members.size(); ++k) number[members[k].activity] = k;
    std::vector<Constraint> constraints;
    for (std::size_t k = 0; k < members.size(); ++k) {
      constraints.push_back({origin_, k, members[k].earliest});
      constraints.push_back({k, origin_, -members[k].latest});
      for (const LagNetwork::Arc& arc : network.arcs_from(members[k].activity)) {
        if (number.contains(arc.to)) constraints.push_back({k, number[arc.to], arc.length});
      }
    }
    return std::all_of(constraints.begin(), constraints.end(), [&](const Constraint& constraint) {
      if (distances_.slack(constraint) < 0) return false;
      distances_.add(constraint);
      return true;
    });
  }

  std::optional<std::vector<Time>> run(std::size_t effort) {
    std::vector<std::pair<std::size_t, Constraint>> choices;
    Distances before_choices(0);
    std::size_t patience = 8;
    std::size_t dead_ends = 0;
    waiting_ = random_.unit();
    while (spent_ < effort) {
      const std::optional<Overload> overload = tightest_overload();
      if (!overload) return earliest_starts();
      if (!overload->remedies.empty()) {
        const Constraint remedy = choose(overload->remedies);
        if (overload->remedies.size() > 1) {
          if (choices.empty()) {
            distances_.forget();
            before_choices = distances_;
          }
          choices.emplace_back(distances_.mark(), remedy);
        }
        spent_ += distances_.add(remedy);
        continue;
      }
      if (choices.empty()) break;
      for (const std::size_t member : overload->members) ++blame_[member];
      if (++dead_ends < patience && distances_.undo(choices.back().first)) {
        spent_ += distances_.add(choices.back().second.negated());
        choices.pop_back();
        continue;
      }
      distances_ = before_choices;
      choices.clear();
      dead_ends = 0;
      patience += 1 + patience / 16;
      waiting_ = random_.unit();
    }
    return std::nullopt;
  }

 private:
  Time start(std::size_t member) const { return distances_.least(origin_, member); }

  std::vector<Time> earliest_starts() const {
    std::vector<Time> starts(origin_);
    for (std::size_t k = 0; k < origin_; ++k) starts[k] = start(k);
    return starts;
  }

  /// Roughly the roomiest order, or else the shortest wait.
  Constraint choose(const std::vector<Constraint>& remedies) {
    const bool wait = random_.chance(waiting_);
    std::pair<bool, double> best{false, -1};
    Constraint chosen;
    for (const Constraint& remedy : remedies) {
      const bool is_wait = remedy.from == origin_;
      const auto delay = static_cast<double>(start(remedy.from) + remedy.length - start(remedy.to));
      const double room = is_wait ? 1 / delay : static_cast<double>(distances_.slack(remedy) + 1);
      const std::pair merit{is_wait == wait, room * (1 + random_.unit())};
      if (merit > best) std::tie(best, chosen) = std::pair(merit, remedy);
    }
    return chosen;
  }

  std::optional<Overload> tightest_overload() {
    std::optional<Overload> tightest;
    for (std::size_t r = 0; r < demands_.size(); ++r) {
      sweep(r, tightest);
      if (tightest && tightest->rank.first == 0) break;
    }
    return tightest;
  }

  /// Visits each period in which a demand on the resource begins or its free capacity changes.
  void sweep(std::size_t resource, std::optional<Overload>& tightest) {
    std::vector<Demand>& demands = demands_[resource];
    const auto begin = [&](const Demand& demand) { return start(demand.member) + demand.begin; };
    std::sort(demands.begin(), demands.end(), [&](const Demand& a, const Demand& b) {
      return std::pair(begin(a), a.member) < std::pair(begin(b), b.member);
    });
    spent_ += 16 * demands.size() + 1;
    if (demands.empty()) return;
    std::span<const Profile::Step> steps = free_.from(resource, begin(demands[0]));
    std::vector<Demand> running;
    for (auto next = demands.begin(); next != demands.end() || !running.empty();) {
      if (next == demands.end() && steps.size() == 1) return;
      Time period = next == demands.end() ? steps[1].from : begin(*next);
      if (steps.size() > 1 && steps[1].from <= period) {
        steps = steps.subspan(1);
        period = steps[0].from;
      }
      for (; next != demands.end() && begin(*next) == period; ++next) running.push_back(*next);
      std::erase_if(running, [&](const Demand& d) { return start(d.member) + d.end <= period; });
      spent_ += running.size() + 1;
      const Amount load = total(running);
      if (load <= steps[0].value) continue;
      const bool anywhere = load > ceilings_[resource];
      const std::pair<int, double> by_period{2, static_cast<double>(period)};
      if (!anywhere && tightest && tightest->rank <= by_period) continue;
      Overload overload = anywhere ? overload_of(minimal(running, ceilings_[resource]), {})
                                   : overload_of(minimal(running, steps[0].value), steps);
      if (!anywhere && !overload.remedies.empty()) overload.rank = by_period;
      if (!tightest || overload.rank < tightest->rank) tightest = std::move(overload);
      if (tightest->rank.first == 0) return;
    }
  }

  static Amount total(const std::vector<Demand>& demands) {
    Amount sum = 0;
    for (const Demand& demand : demands) sum += demand.amount;
    return sum;
  }

  /// Leaves out the demands that could best avoid the others, while the rest pass `capacity`.
  std::vector<Demand> minimal(const std::vector<Demand>& running, Amount capacity) {
    std::vector<std::pair<double, std::size_t>> by_freedom;
    for (std::size_t k = 0; k < running.size(); ++k) {
      Time freedom = 0;
      for (const Demand& other : running) {
        freedom += std::max<Time>(0, distances_.slack(one_after_other(running[k], other)) + 1) +
                   std::max<Time>(0, distances_.slack(one_after_other(other, running[k])) + 1);
      }
      const double weight = static_cast<double>(running[k].amount) * blame_[running[k].member];
      by_freedom.emplace_back(-static_cast<double>(freedom + 1) / weight, k);
    }
    spent_ += 4 * running.size() * running.size() + 64;
    std::sort(by_freedom.begin(), by_freedom.end());
    Amount load = total(running);
    std::vector<Demand> kept;
    for (const auto& [freedom, k] : by_freedom) {
      if (load - running[k].amount > capacity) {
        load -= running[k].amount;
      } else {
        kept.push_back(running[k]);
      }
    }
    return kept;
  }

  /// `steps` is the free capacity from the overload on, or empty if no wait can help.
  Overload overload_of(const std::vector<Demand>& demands, std::span<const Profile::Step> steps) {
    const Amount load = total(demands);
    const auto relief = std::find_if(steps.begin(), steps.end(),
                                     [&](const Profile::Step& step) { return step.value >= load; });
    spent_ += relief - steps.begin();
    Overload overload;
    Time room = 0;
    const auto offer = [&](const Constraint& remedy) {
      if (distances_.slack(remedy) < 0) return;
      overload.remedies.push_back(remedy);
      room += distances_.slack(remedy) + 1;
    };
    double blame = 0;
    for (const Demand& demand : demands) {
      overload.members.push_back(demand.member);
      blame += blame_[demand.member];
      for (const Demand& other : demands) offer(one_after_other(demand, other));
      if (relief != steps.end()) offer({origin_, demand.member, relief->from - demand.wide_begin});
    }
    overload.rank = {overload.remedies.size() > 1 ? 1 : 0, static_cast<double>(room) / blame};
    return overload;
  }

  const Skyline& free_;
  Random& random_;
  /// The event of period 0, after those of the members.
  std::size_t origin_;
  Distances distances_;
  std::vector<std::vector<Demand>> demands_;
  std::vector<Amount> ceilings_;
  /// For each member, one more than the dead ends that it was part of.
  std::vector<double> blame_;
  /// The chance that a wait for capacity is preferred to an order; drawn anew at each restart.
  double waiting_ = 0;
  std::size_t spent_ = 0;
};

}  // namespace

std::optional<std::vector<Time>> search_structure(const Instance& instance,
                                                  const LagNetwork& network, const Skyline& free,
                                                  std::span<const StructureMember> members,
                                                  std::size_t effort, Random& random) {
  if (members.size() > largest_searched_structure) return std::nullopt;
  StructureSearch search(instance, free, members, random);
  if (!search.constrain(network, members)) return std::nullopt;
  return search.run(effort * (1 + members.size() / 128));
}

}  // namespace tauplus::generator
