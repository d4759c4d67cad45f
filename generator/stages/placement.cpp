#include "generator/stages/placement.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

#include "generator/stages/skyline.hpp"
#include "generator/stages/structure_search.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

/// The search for a start goes back no further than the starts of about this many activities
/// before, which keeps large instances near linear time.
constexpr std::size_t look_back = 1024;

/// The highest priority first; the activity settles ties.
using ReadyQueue = std::priority_queue<std::pair<double, std::size_t>>;

class Placement {
 public:
  Placement(const Instance& instance, const PlacementStyle& style, Random random)
      : instance_(instance),
        style_(style),
        random_(random),
        network_(instance),
        free_(instance.resources()),
        starts_(network_.longest_paths().earliest),
        members_(network_.order()),
        first_member_(instance.size() + 1, 0) {
    std::sort(members_.begin(), members_.end(), [&](std::size_t a, std::size_t b) {
      return std::pair(network_.component(a), a) < std::pair(network_.component(b), b);
    });
    for (const std::size_t j : members_) ++first_member_[network_.component(j) + 1];
    std::partial_sum(first_member_.begin(), first_member_.end(), first_member_.begin());
  }

  /// Takes the cycle structures one at a time, each after all that lead into it.
  std::optional<Starts> run() {
    if (starts_.empty()) return std::nullopt;
    if (style_.urgent_first || style_.search_effort > 0) tails_ = network_.tails();
    std::vector<std::size_t> waiting(instance_.size(), 0);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      for (const Arc& arc : network_.arcs_from(j)) {
        if (!is_inner(arc)) ++waiting[network_.component(arc.to)];
      }
    }
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      if (structure_of(j)[0] == j && waiting[network_.component(j)] == 0) make_ready(j);
    }
    while (!ready_.empty()) {
      const Members members = structure_of(ready_.top().second);
      ready_.pop();
      if (!place(members)) return std::nullopt;
      for (const std::size_t j : members) {
        note_placed(j);
        for (const Arc& arc : network_.arcs_from(j)) {
          if (is_inner(arc)) continue;
          starts_[arc.to] = std::max(starts_[arc.to], starts_[j] + arc.length);
          if (--waiting[network_.component(arc.to)] == 0) make_ready(structure_of(arc.to)[0]);
        }
      }
    }
    return std::move(starts_);
  }

 private:
  using Arc = LagNetwork::Arc;
  using Members = std::span<const std::size_t>;

  bool is_inner(const Arc& arc) const {
    return network_.component(arc.from) == network_.component(arc.to);
  }

  Members structure_of(std::size_t j) const {
    const std::size_t component = network_.component(j);
    return {members_.data() + first_member_[component],
            members_.data() + first_member_[component + 1]};
  }

  void make_ready(std::size_t j) {
    if (!style_.priorities.empty()) {
      double highest = style_.priorities[j];
      for (const std::size_t k : structure_of(j)) highest = std::max(highest, style_.priorities[k]);
      ready_.emplace(highest, j);
      return;
    }
    const double luck = random_.unit();
    const double priority =
        style_.urgent_first
            ? static_cast<double>(tails_[j]) * (1 + luck / 4)
            : luck * static_cast<double>(3 * ready_.size() + 8) - static_cast<double>(placed_);
    ready_.emplace(priority, j);
  }

  void note_placed(std::size_t j) {
    recent_least_ = std::min(recent_least_, starts_[j]);
    if (++placed_ % look_back != 0) return;
    floor_ = std::exchange(recent_least_, std::numeric_limits<Time>::max());
  }

  bool place(Members members) {
    for (const std::size_t j : members) {
      if (instance_.activity(j).duration == 0) continue;
      starts_[j] = std::max(starts_[j], floor_);
      if (style_.longest_delay > 0) starts_[j] += random_.between(0, style_.longest_delay);
    }
    if (members.size() == 1) return place_at_first_fit(members[0]);
    if (style_.search_effort == 0) return place_structure(members);
    std::vector<StructureMember> windows;
    for (const std::size_t j : members) {
      windows.push_back({j, starts_[j], instance_.horizon().value_or(max_time) - tails_[j]});
    }
    return place_structure(members) || place_by_search(windows) ||
           (style_.break_cycles && place_in_turn(windows));
  }

  /// Each member meets the lags from those before it, in the order of their earliest starts.
  bool place_in_turn(const std::vector<StructureMember>& members) {
    for (const StructureMember& member : members) starts_[member.activity] = member.earliest;
    std::vector<std::size_t> all;
    all.reserve(members.size());
    for (const StructureMember& member : members) all.push_back(member.activity);
    propagate(all);
    std::stable_sort(all.begin(), all.end(),
                     [&](auto a, auto b) { return starts_[a] < starts_[b]; });
    for (const std::size_t j : all) {
      if (!place_at_first_fit(j)) return false;
      states_[j].placed_at = starts_[j];
      for (const Arc& arc : network_.arcs_from(j)) {
        if (!is_inner(arc) || states_[arc.to].placed_at) continue;
        starts_[arc.to] = std::max(starts_[arc.to], starts_[j] + arc.length);
      }
    }
    return true;
  }

  bool place_by_search(const std::vector<StructureMember>& members) {
    const auto found =
        search_structure(instance_, network_, free_, members, style_.search_effort, random_);
    if (!found) return false;
    for (std::size_t k = 0; k < members.size(); ++k) {
      starts_[members[k].activity] = (*found)[k];
      free_.occupy(instance_.activity(members[k].activity), (*found)[k]);
    }
    return true;
  }

  bool place_at_first_fit(std::size_t j) {
    const auto start = free_.first_fit(instance_.activity(j), starts_[j]);
    if (!start) return false;
    starts_[j] = *start;
    free_.occupy(instance_.activity(j), *start);
    return true;
  }

  /// Raises the starts of the structure's members until they meet the lags from those in `open`.
  void propagate(std::vector<std::size_t> open) {
    for (std::size_t k = 0; k < open.size(); ++k) {
      for (const Arc& arc : network_.arcs_from(open[k])) {
        if (!is_inner(arc) || starts_[arc.to] >= starts_[arc.from] + arc.length) continue;
        starts_[arc.to] = starts_[arc.from] + arc.length;
        open.push_back(arc.to);
        if (states_[arc.to].placed_at) pushed_ = true;
      }
    }
    effort_ += open.size();
  }

  /// A member that lands too late for one already placed sends all back: the placed one is held
  /// back from then on, and the late one goes sooner in the next round.
  bool place_structure(Members members) {
    states_.resize(instance_.size());
    for (const std::size_t j : members) states_[j] = {starts_[j], random_.unit()};
    effort_ = 0;
    for (std::size_t round = 1; round <= 200 + 20 * members.size(); ++round) {
      const std::optional<std::size_t> late = place_members(members);
      if (!late) return true;
      for (const std::size_t j : members) {
        Member& member = states_[j];
        if (member.placed_at) free_.release(instance_.activity(j), *member.placed_at);
        if (member.placed_at && starts_[j] > *member.placed_at) member.release = starts_[j];
        member.placed_at.reset();
        starts_[j] = member.release;
      }
      if (!pushed_ || effort_ > 1'000'000 + 100 * members.size()) return false;
      states_[*late].priority = 1 + static_cast<double>(round) * random_.unit();
    }
    return false;
  }

  /// One round. Returns the member that fits nowhere or too late, if any.
  std::optional<std::size_t> place_members(Members members) {
    const auto is_forward = [&](const Arc& arc) { return is_inner(arc) && arc.length > 0; };
    pushed_ = false;
    propagate({members.begin(), members.end()});
    ReadyQueue ready;
    for (const std::size_t j : members) {
      const auto arcs = network_.arcs_to(j);
      states_[j].waiting = std::count_if(arcs.begin(), arcs.end(), is_forward);
      if (states_[j].waiting == 0) ready.emplace(states_[j].priority, j);
    }
    while (!ready.empty()) {
      const std::size_t j = ready.top().second;
      ready.pop();
      if (!place_at_first_fit(j)) return j;
      states_[j].placed_at = starts_[j];
      propagate({j});
      if (pushed_) return j;
      for (const Arc& arc : network_.arcs_from(j)) {
        if (is_forward(arc) && --states_[arc.to].waiting == 0) {
          ready.emplace(states_[arc.to].priority, arc.to);
        }
      }
    }
    return std::nullopt;
  }

  struct Member {
    Time release = 0;
    double priority = 0;
    std::ptrdiff_t waiting = 0;
    std::optional<Time> placed_at;
  };

  const Instance& instance_;
  const PlacementStyle& style_;
  Random random_;
  LagNetwork network_;
  Skyline free_;
  /// The least start of each activity that is not placed yet.
  Starts starts_;
  std::vector<std::size_t> members_, first_member_;
  std::vector<Time> tails_;
  ReadyQueue ready_;
  std::size_t placed_ = 0;
  Time floor_ = 0;
  Time recent_least_ = std::numeric_limits<Time>::max();
  std::vector<Member> states_;
  bool pushed_ = false;
  std::size_t effort_ = 0;
};

}  // namespace

std::optional<Starts> place_randomly(const Instance& instance, const PlacementStyle& style,
                                     Random random) {
  return Placement(instance, style, random).run();
}

}  // namespace tauplus::generator
