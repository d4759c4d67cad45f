#include "solver/search/evolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "solver/search/list_moves.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

using tuning::time_slices;

/// Leaves room in a byte for members that are a quarter longer than the best.
constexpr float best_length_in_marks = 200;

struct Member {
  explicit Member(const Problem& problem)
      : plan(problem), mirrored(problem), marks(problem.size() + plan.modes.chosen.size()) {}

  Plan plan;
  /// The same schedule listed for a backward pass, which is where children begin.
  Plan mirrored;
  /// The load in the first so many slices of the mirrored schedule.
  std::array<float, time_slices + 1> load_before{};
  /// The starts, and then the modes, scaled to a byte, which processors compare many at a time.
  std::vector<std::uint8_t> marks;
  /// What decides survival: the cost, plus signs of how far it is from a lower one.
  double score = 0;
};

int distance(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b) {
  int sum = 0;
  for (std::size_t j = 0; j < a.size(); ++j) sum += std::abs(a[j] - b[j]);
  return sum;
}

/// From 0 for the activity that is hardest to fit, to 1 for one that uses nothing. Large requests
/// count for more than a long duration.
std::vector<float> lightness(const Problem& problem) {
  std::vector<float> bulk = problem.loads();
  for (Index j = 0; j < problem.size(); ++j) {
    bulk[j] /= std::sqrt(static_cast<float>(std::max(problem.durations()[j], 1)));
  }
  const float most = std::ranges::max(bulk);
  for (float& value : bulk) value = most > 0 ? 1 - value / most : 0;
  return bulk;
}

class Evolution {
 public:
  explicit Evolution(Worker& worker)
      : worker_(worker),
        problem_(worker.problem()),
        random_(worker.random()),
        backward_(problem_),
        child_(problem_),
        mover_(problem_.size()),
        sorter_(problem_),
        keys_(problem_.size()) {}

  std::optional<Plan> run(const std::vector<Plan>& seeds) {
    // Seeds that are far ahead of the first members would soon be the parents of all. They join
    // late, unless valid members are hard to come by.
    const bool seeds_lead = problem_.needs_repair() || problem_.has_modes();
    populate(seeds_lead ? seeds : std::vector<Plan>());
    if (members_.empty()) return std::nullopt;
    for (std::size_t joined = seeds_lead ? seeds.size() : 0; !worker_.must_stop();) {
      if (joined < seeds.size() && worker_.progress() > tuning::seeds_join_at) {
        child_.plan = seeds[joined++];
        admit();
      }
      const Member& mother = members_[random_.below(members_.size())];
      const Member& father = members_[random_.below(members_.size())];
      cross(mother, father);
      mutate();
      if (justify(static_cast<Cost>(worst_->score))) admit();
    }
    return std::min_element(members_.begin(), members_.end(), cheaper)->plan;
  }

 private:
  static bool cheaper(const Member& a, const Member& b) { return a.plan.cost < b.plan.cost; }
  static bool fitter(const Member& a, const Member& b) { return a.score < b.score; }

  /// Most changes leave the makespan as it is. Of two such members, the one with less work in its
  /// last periods is nearer to a shorter one. Where capacities leave an activity few starts, the
  /// makespan moves in leaps, and the time by which activities miss their latest starts counts too.
  void score(Member& member) const {
    const Plan& plan = member.plan;
    Cost cost = plan.cost;
    for (std::size_t j = 0; j < latest_.size(); ++j)
      cost += std::max(0, plan.starts[j] - latest_[j]);
    const Period* durations = problem_.durations(plan.modes);
    const Period closing_from = plan.length - static_cast<Period>(tuning::closing_periods * unit_);
    double closing_load = 0;
    for (Index j = 0; j < problem_.size(); ++j) {
      const Period inside = std::min(plan.starts[j] + durations[j] - closing_from, durations[j]);
      if (inside > 0) closing_load += double{problem_.loads()[j]} * inside / durations[j];
    }
    member.score = static_cast<double>(cost) + closing_load * closing_weight_;
  }

  /// The more the resources stretch the critical path, the less the latest starts say.
  double most_noise() const {
    if (members_.empty()) return tuning::most_list_noise;
    const double path = std::max(std::ranges::max(problem_.side(Direction::forward).tails), 1);
    return tuning::most_list_noise *
           std::clamp(members_[0].plan.length / path, 1.0, tuning::most_stretch);
  }

  void populate(const std::vector<Plan>& seeds) {
    for (const Plan& seed : seeds) members_.emplace_back(problem_).plan = seed;
    std::size_t wanted = 2 * static_cast<std::size_t>(tuning::smallest_population);
    for (double noise = 0; members_.size() < wanted && !worker_.must_stop();
         noise = random_.unit() * most_noise()) {
      worker_.draw_list(child_.plan, Direction::forward, noise);
      if (!worker_.build(child_.plan, Direction::forward)) continue;
      members_.push_back(child_);
      worker_.mirror(child_.plan, Direction::forward, backward_);
      worker_.aim_backward_at(child_.plan.length);
      if (justify(unlimited_cost) && cheaper(child_, members_.back())) members_.back() = child_;
      const double room =
          tuning::population_factor * std::sqrt(worker_.schedules_left() / problem_.size());
      wanted = static_cast<std::size_t>(
          std::clamp(room, tuning::smallest_population, tuning::largest_population));
    }
    if (members_.empty()) return;
    const Period length =
        std::max(1, std::min_element(members_.begin(), members_.end(), cheaper)->plan.length);
    scale_ = best_length_in_marks / static_cast<float>(length);
    // Closing periods of average load weigh as much as one unit of makespan.
    const double load = std::accumulate(problem_.loads().begin(), problem_.loads().end(), 0.0);
    if (load > 0) closing_weight_ = length / (load * tuning::closing_periods);
    for (Member& member : members_) {
      mark(member);
      prepare(member);
    }
    double sum = 0;
    for (std::size_t k = 1; k < members_.size(); ++k)
      sum += distance(members_[k - 1].marks, members_[k].marks);
    first_spacing_ = tuning::first_spacing * sum / static_cast<double>(members_.size());
    find_extremes();
  }

  void find_extremes() {
    const Plan& best = std::min_element(members_.begin(), members_.end(), cheaper)->plan;
    if (!problem_.has_gaps()) worker_.aim_backward_at(best.length - 1);
    if (best.length < best_length_) {
      best_length_ = best.length;
      if (problem_.has_gaps())
        latest_ = worker_.aim_and_find_latest(best.length - 1, members_[0].mirrored);
      for (Member& member : members_) score(member);
    }
    worst_ = &*std::minmax_element(members_.begin(), members_.end(), fitter).second;
  }

  /// Makes the child from the list in backward_, by a pass in each direction. The second often
  /// shortens the first, which may therefore end a little past the limit.
  bool justify(Cost limit) {
    const auto most = static_cast<Cost>(tuning::most_slack * unit_);
    const Cost slack = std::min(limit / tuning::periods_per_slack, most) + 1;
    if (!pass(backward_, Direction::backward, limit + slack)) return false;
    worker_.mirror(backward_, Direction::backward, child_.plan);
    return pass(child_.plan, Direction::forward, limit);
  }

  bool pass(Plan& plan, Direction direction, Cost limit) {
    if (!problem_.has_modes()) return worker_.build(plan, direction, limit);
    const ModeAdvice advice{random_, random_.unit() * tuning::most_mode_trials,
                            static_cast<Period>(random_.between(0, tuning::most_gain)),
                            static_cast<float>(random_.unit() * tuning::most_period_worth),
                            static_cast<float>(random_.unit() * tuning::most_late_period_worth)};
    return worker_.build(plan, direction, limit, &advice);
  }

  /// The first slice of a window: often anywhere, else where the mother gets the most work done
  /// compared with the father.
  int choose_window(const Member& mother, const Member& father, int width) {
    if (random_.chance(tuning::random_window_chance)) {
      return static_cast<int>(random_.between(-width / 2, time_slices - width / 2));
    }
    const auto lead = [&](int from) {
      return mother.load_before[from + width] - mother.load_before[from] -
             (father.load_before[from + width] - father.load_before[from]);
    };
    int best = 0;
    for (int from = 1; from + width <= time_slices; ++from) {
      if (lead(from) > lead(best)) best = from;
    }
    return best;
  }

  /// Lists the activities by the mother's starts inside a window of time, and by the father's
  /// elsewhere (after the crossover of Debels and Vanhoucke).
  void cross(const Member& mother, const Member& father) {
    const auto width =
        static_cast<int>(random_.between(tuning::narrowest_window, tuning::widest_window));
    const int first = choose_window(mother, father, width);
    const Plan& inside = mother.mirrored;
    const Plan& outside = father.mirrored;
    const Period begin = static_cast<Period>(Time{inside.length} * first / time_slices);
    const Period end = static_cast<Period>(Time{inside.length} * (first + width) / time_slices);
    std::transform(
        inside.starts.begin(), inside.starts.end(), outside.starts.begin(), keys_.begin(),
        [=](Period own, Period other) { return own >= begin && own < end ? own : other; });
    if (problem_.has_modes()) {
      backward_.starts = keys_;
      backward_.modes = outside.modes;
      for (Index j = 0; j < problem_.size(); ++j) {
        const bool differs = inside.modes.chosen[j] != outside.modes.chosen[j];
        if (differs && inside.starts[j] >= begin && inside.starts[j] < end) {
          problem_.modes().set(backward_.modes, j, inside.modes.chosen[j]);
        }
      }
    }
    const Period deferral = defer_light_activities(begin, end);
    backward_.list = inside.list;
    sorter_.sort(backward_.list, keys_, std::max(inside.length, outside.length) + deferral);
    sorter_.repair_precedence(backward_.list, Direction::backward);
  }

  /// Now and then lets the bulky activities of a window go first, so that the light ones fill the
  /// gaps, as in packing a box. Returns the most that it added to a key.
  Period defer_light_activities(Period begin, Period end) {
    const double fading = 1 - worker_.progress() / tuning::deferral_ends_at;
    if (fading <= 0 || !random_.chance(tuning::deferral_chance)) return 0;
    const auto most =
        static_cast<float>(random_.unit() * fading * tuning::longest_deferral * (end - begin));
    for (Index j = 0; j < problem_.size(); ++j) {
      const bool is_inside = keys_[j] >= begin && keys_[j] < end;
      keys_[j] += is_inside ? static_cast<Period>(most * lightness_[j]) : 0;
    }
    return static_cast<Period>(most);
  }

  /// Shifts a few activities that stand close together, and now and then one elsewhere.
  void mutate() {
    const auto shift_one_of = [&](Index first, Index count) {
      mover_.shift(backward_.list, problem_.side(Direction::backward).network,
                   first + static_cast<Index>(random_.below(count)), random_);
    };
    const Index span = std::min<Index>(problem_.size(), tuning::mutation_span);
    const auto first = static_cast<Index>(random_.between(0, problem_.size() - span));
    for (auto left = random_.below(tuning::most_close_shifts + 1); left > 0; --left)
      shift_one_of(first, span);
    while (random_.chance(tuning::distant_shift_chance)) shift_one_of(0, problem_.size());
    if (!problem_.has_modes()) return;
    while (random_.chance(tuning::mode_mutation_chance))
      problem_.modes().mutate(backward_.modes, random_);
    problem_.modes().repair(backward_.modes, random_, tuning::repair_tries);
  }

  /// Members keep a distance from each other that shrinks to nothing as the allowance is spent, so
  /// the population converges at the end whatever the budget (Segura and others' replacement rule).
  void admit() {
    score(child_);
    if (fitter(*worst_, child_)) return;
    mark(child_);
    const double spacing =
        first_spacing_ * std::max(0.0, 1 - worker_.progress() / tuning::spacing_ends_at);
    Member* replaced = nullptr;
    for (Member& member : members_) {
      if (distance(member.marks, child_.marks) > spacing) continue;
      if (fitter(member, child_)) return;
      if (replaced != nullptr && child_.score >= std::min(member.score, replaced->score)) return;
      if (replaced == nullptr || fitter(*replaced, member)) replaced = &member;
    }
    if (replaced == nullptr) replaced = worst_;
    std::swap(*replaced, child_);
    prepare(*replaced);
    find_extremes();
  }

  void mark(Member& member) const {
    const float scale = scale_;
    std::transform(member.plan.starts.begin(), member.plan.starts.end(), member.marks.begin(),
                   [scale](Period start) {
                     return static_cast<std::uint8_t>(
                         std::min(static_cast<int>(static_cast<float>(start) * scale), 255));
                   });
    for (Index j = 0; problem_.has_modes() && j < problem_.size(); ++j) {
      const Index mode = member.plan.modes.chosen[j] - problem_.modes().first(j);
      member.marks[problem_.size() + j] = static_cast<std::uint8_t>(mode * tuning::marks_per_mode);
    }
  }

  void prepare(Member& member) {
    worker_.mirror(member.plan, Direction::forward, member.mirrored);
    const float per_period = time_slices / static_cast<float>(member.mirrored.length + 1);
    const Period* durations = problem_.durations(member.plan.modes);
    std::array<float, time_slices + 2> change{};
    for (Index j = 0; j < problem_.size(); ++j) {
      const Period start = member.mirrored.starts[j];
      const auto first = static_cast<int>(static_cast<float>(start) * per_period);
      const auto end = static_cast<int>(static_cast<float>(start + durations[j]) * per_period);
      const int last = std::max(end, first + 1);
      const float rate = problem_.loads()[j] / static_cast<float>(last - first);
      change[first] += rate;
      change[last] -= rate;
    }
    float rate = 0;
    for (int slice = 0; slice < time_slices; ++slice) {
      rate += change[slice];
      member.load_before[slice + 1] = member.load_before[slice] + rate;
    }
  }

  Worker& worker_;
  const Problem& problem_;
  Random& random_;
  /// So many periods are to this instance what one is to PSPLIB's.
  double unit_ = std::max(1.0, problem_.mean_duration() / tuning::psplib_mean_duration);
  double closing_weight_ = 0;
  std::vector<float> lightness_ = lightness(problem_);
  std::vector<Member> members_;
  Member* worst_ = nullptr;
  /// The shortest so far and, if the capacities have gaps, the latest starts that would beat it.
  Period best_length_ = INT32_MAX;
  std::vector<Period> latest_;
  /// Marks per period.
  float scale_ = 1;
  /// The distance that members keep at the beginning.
  double first_spacing_ = 0;
  /// The child's list for its backward pass.
  Plan backward_;
  Member child_;
  ListMover mover_;
  ListSorter sorter_;
  std::vector<Period> keys_;
};

}  // namespace

std::optional<Plan> evolve(Worker& worker, const std::vector<Plan>& seeds) {
  return Evolution(worker).run(seeds);
}

}  // namespace tauplus::solver
