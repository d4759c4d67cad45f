#include "solver/search/evolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "solver/search/list_moves.hpp"
#include "solver/search/tune.hpp"

namespace tauplus::solver {
namespace {

constexpr int time_slices = 64;

struct Member {
  explicit Member(const Problem& problem) : plan(problem), turned(problem), marks(problem.size()) {}

  Plan plan;
  /// The same schedule listed for a backward pass, which is where children begin.
  Plan turned;
  /// The load in the first so many slices of the turned schedule.
  std::array<float, time_slices + 1> load_before{};
  /// The starts scaled to a byte, which processors compare many at a time.
  std::vector<std::uint8_t> marks;
};

int distance(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b) {
  int sum = 0;
  for (std::size_t j = 0; j < a.size(); ++j) sum += std::abs(a[j] - b[j]);
  return sum;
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
        part_(problem_.size()),
        spare_(problem_.size() + 1) {}

  std::optional<Plan> run(const std::vector<Plan>& seeds) {
    populate(seeds);
    if (members_.empty()) return std::nullopt;
    while (!worker_.must_stop()) {
      if (breed(pick(), pick())) admit();
    }
    return std::min_element(members_.begin(), members_.end(), cheaper)->plan;
  }

 private:
  static bool cheaper(const Member& a, const Member& b) { return a.plan.cost < b.plan.cost; }

  void populate(const std::vector<Plan>& seeds) {
    for (const Plan& seed : seeds) members_.emplace_back(problem_).plan = seed;
    std::size_t wanted = 8;
    for (double noise = 0; members_.size() < wanted && !worker_.must_stop();
         noise = random_.unit() * TUNE(NOISE, 0.6)) {
      worker_.draw_list(child_.plan, Direction::forward, noise);
      if (!worker_.build(child_.plan, Direction::forward)) continue;
      members_.push_back(child_);
      worker_.turn(child_.plan, Direction::forward, backward_);
      worker_.aim_backward_at(child_.plan.length);
      if (justify(unlimited_cost) && cheaper(child_, members_.back())) members_.back() = child_;
      const double room = TUNE(POP, 1.0) * std::sqrt(worker_.schedules_left() / problem_.size());
      wanted = static_cast<std::size_t>(std::clamp(room, 4.0, 400.0));
    }
    if (members_.empty()) return;
    scale_ =
        200.0F / static_cast<float>(std::max(
                     1, std::min_element(members_.begin(), members_.end(), cheaper)->plan.length));
    for (Member& member : members_) {
      mark(member);
      prepare(member);
    }
    double sum = 0;
    for (std::size_t k = 1; k < members_.size(); ++k)
      sum += distance(members_[k - 1].marks, members_[k].marks);
    first_spacing_ = TUNE(SPACE, 0.4) * sum / static_cast<double>(members_.size());
    find_extremes();
  }

  void find_extremes() {
    const auto [best, worst] = std::minmax_element(members_.begin(), members_.end(), cheaper);
    worst_ = &*worst;
    best_cost_ = best->plan.cost;
    worker_.aim_backward_at(best->plan.length + static_cast<Period>(TUNE(AIM, -1)));
  }

  const Member& pick() {
    const Member& a = members_[random_.below(members_.size())];
    const Member& b = members_[random_.below(members_.size())];
    return cheaper(b, a) && random_.chance(TUNE(TOUR, 1)) ? b : a;
  }

  bool justify(Cost limit) {
    if (!worker_.build(
            backward_, Direction::backward,
            limit + std::min<Cost>(limit, 1000) * static_cast<Cost>(TUNE(SLACK, 4)) / 100 + 1))
      return false;
    worker_.turn(backward_, Direction::backward, child_.plan);
    return worker_.build(child_.plan, Direction::forward, limit);
  }

  bool breed(const Member& mother, const Member& father) {
    cross(mother, father);
    const auto& network = problem_.side(Direction::backward).network;
    while (random_.chance(TUNE(MUT, 0.6))) {
      mover_.shift(backward_.list, network, static_cast<Index>(random_.below(problem_.size())),
                   random_);
    }
    if (!justify(worst_->plan.cost + static_cast<Cost>(TUNE(MORE, 0)))) return false;
    if (TUNE(MORE, 0) > 0) {
      worker_.turn(child_.plan, Direction::forward, backward_);
      return justify(worst_->plan.cost);
    }
    return true;
  }

  /// Keeps the mother's busiest stretch of a drawn length, and orders what comes before and after
  /// it as the father does (the peak crossover of Valls, Ballestin and Quintanilla).
  void cross(const Member& mother, const Member& father) {
    const auto width = static_cast<int>(
        random_.between(static_cast<int>(TUNE(WLO, 16)), static_cast<int>(TUNE(WHI, 48))));
    int peak = 0;
    const auto load = [&](int from) {
      return mother.load_before[from + width] - mother.load_before[from];
    };
    for (int from = 1; from + width <= time_slices; ++from) {
      if (load(from) > load(peak)) peak = from;
    }
    if (random_.chance(TUNE(RANDPEAK, 0.3)))
      peak = static_cast<int>(random_.between(-width / 2, time_slices - width / 2));
    const Plan& kept = mother.turned;
    const auto position_at = [&](int slice) {
      const Period time = kept.length * slice / time_slices;
      const auto before = [&](Index j) { return kept.starts[j] < time; };
      return static_cast<Index>(std::partition_point(kept.list.begin(), kept.list.end(), before) -
                                kept.list.begin());
    };
    const Index begin = position_at(peak);
    const Index end = std::max(begin, position_at(peak + width));
    const Index size = problem_.size();
    for (Index k = 0; k < size; ++k) part_[kept.list[k]] = (k < begin ? 1 : 0) | (k >= end ? 2 : 0);
    // Each activity is written to both ends and counted at one, which needs no branch.
    Index front = 0;
    Index back = 0;
    for (const Index j : father.turned.list) {
      backward_.list[front] = j;
      spare_[back] = j;
      front += part_[j] & 1;
      back += part_[j] >> 1;
      if (front == size) break;
    }
    std::copy(kept.list.begin() + begin, kept.list.begin() + end, backward_.list.begin() + begin);
    std::copy_n(spare_.begin(), back, backward_.list.begin() + end);
  }

  /// Members keep a distance from each other that shrinks to nothing as the allowance is spent, so
  /// the population converges at the end whatever the budget (Segura and others' replacement rule).
  void admit() {
    mark(child_);
    const double spacing = first_spacing_ * std::max(0.0, 1 - worker_.progress() / TUNE(CONV, 0.9));
    Member* replaced = nullptr;
    for (Member& member : members_) {
      if (distance(member.marks, child_.marks) > spacing) continue;
      if (cheaper(member, child_)) return;
      if (replaced != nullptr && TUNE(STRICT, 1) > 0 &&
          child_.plan.cost >= std::min(member.plan.cost, replaced->plan.cost))
        return;
      if (replaced == nullptr || cheaper(*replaced, member)) replaced = &member;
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
  }

  void prepare(Member& member) {
    worker_.turn(member.plan, Direction::forward, member.turned);
    const float per_period = time_slices / static_cast<float>(member.turned.length + 1);
    std::array<float, time_slices + 2> change{};
    for (Index j = 0; j < problem_.size(); ++j) {
      const Period start = member.turned.starts[j];
      const auto first = static_cast<int>(static_cast<float>(start) * per_period);
      const auto end =
          static_cast<int>(static_cast<float>(start + problem_.durations()[j]) * per_period);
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
  std::vector<Member> members_;
  Member* worst_ = nullptr;
  Cost best_cost_ = 0;
  float scale_ = 1;
  double first_spacing_ = 0;
  Plan backward_;
  Member child_;
  ListMover mover_;
  std::vector<std::uint8_t> part_;
  ActivityList spare_;
};

}  // namespace

std::optional<Plan> evolve(Worker& worker, const std::vector<Plan>& seeds) {
  return Evolution(worker).run(seeds);
}

}  // namespace tauplus::solver
