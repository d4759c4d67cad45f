// Whole schedules per second: the solver's decoder against a plain period-by-period loop.
//   placement_speed FILE...
// Both place the same drawn lists from scratch and must agree on every start. Maximum lags are left
// out, since a plain loop has no repair and repairs would hide the cost of placing.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "model/error.hpp"
#include "solver/search/worker.hpp"

namespace tauplus::solver {
namespace {

/// Flat arrays, no allocation, and the next start as soon as one period does not fit.
class PlainLoop {
 public:
  explicit PlainLoop(const Problem& problem)
      : problem_(problem),
        resources_(problem.instance().resources().size()),
        starts_(problem.size()) {
    const auto profiles = problem.capacities(Direction::forward, problem.horizon());
    for (Period t = 0; t < problem.side(Direction::forward).requests.periods(); ++t) {
      for (const Profile& profile : profiles) capacity_.push_back(static_cast<int>(profile.at(t)));
    }
    free_ = capacity_;
    for (const Activity& activity : problem.instance().activities()) {
      auto& amounts = requests_.emplace_back(activity.duration * resources_, 0);
      for (const Request& request : activity.requests) {
        for (Time u = 0; u < activity.duration; ++u) {
          amounts[u * resources_ + request.resource] = static_cast<int>(request.amount.at(u));
        }
      }
    }
  }

  const std::vector<Period>& build(const ActivityList& list) {
    std::copy_n(capacity_.begin(), used_, free_.begin());
    used_ = 0;
    for (const Index j : list) {
      Period start = 0;
      for (const auto& link : problem_.side(Direction::forward).network.nodes[j].sources) {
        start = std::max(start, starts_[link.other] + link.length);
      }
      const std::vector<int>& amounts = requests_[j];
      while (!std::equal(amounts.begin(), amounts.end(), &free_[start * resources_],
                         std::less_equal<>()))
        ++start;
      int* free = &free_[start * resources_];
      for (std::size_t k = 0; k < amounts.size(); ++k) free[k] -= amounts[k];
      used_ = std::max(used_, start * resources_ + amounts.size());
      starts_[j] = start;
    }
    return starts_;
  }

 private:
  const Problem& problem_;
  std::size_t resources_;
  std::size_t used_ = 0;
  std::vector<int> capacity_, free_;
  std::vector<std::vector<int>> requests_;
  std::vector<Period> starts_;
};

template <typename Build>
double seconds_each(std::vector<Plan>& plans, const Build& build) {
  const auto begin = std::chrono::steady_clock::now();
  for (Plan& plan : plans) build(plan);
  const std::chrono::duration<double> all = std::chrono::steady_clock::now() - begin;
  return all.count() / static_cast<double>(plans.size());
}

/// Seconds per schedule, for the plain loop and for the decoder.
std::pair<double, double> measure(const char* file) {
  Warnings warnings;
  InstanceData data = read_instance(file, warnings).data();
  for (Lag& lag : data.lags) lag.within.reset();
  const Instance instance(std::move(data));
  const LagNetwork network(instance);
  const Problem problem(instance, network, nullptr, root_bounds(instance, network).value(),
                        1U << 30U);
  const SolveOptions options;
  const Deadline deadline;
  Incumbent incumbent(instance, options, deadline);
  std::atomic<std::uint64_t> unused = 0;
  Worker drawer(problem, incumbent, unused, 1, 0);
  std::vector<Plan> plans(1000, Plan(problem));
  for (Plan& plan : plans) drawer.draw_list(plan, Direction::forward, 0.3);

  Decoder decoder(problem, Direction::forward, deadline);
  PlainLoop plain(problem);
  double fast = 1e9;
  double slow = 1e9;
  for (int round = 0; round < 9; ++round) {
    fast = std::min(fast,
                    seconds_each(plans, [&](Plan& plan) { decoder.build(plan, unlimited_cost); }));
    slow = std::min(slow, seconds_each(plans, [&](const Plan& plan) { plain.build(plan.list); }));
  }
  for (const Plan& plan : plans) {
    if (plain.build(plan.list) != plan.starts) throw Error(file, 0, "the schedules differ");
  }
  return {slow, fast};
}

}  // namespace
}  // namespace tauplus::solver

int main(int argc, char** argv) {
  try {
    double plain = 0;
    double kernel = 0;
    for (int k = 1; k < argc; ++k) {
      const auto [slow, fast] = tauplus::solver::measure(argv[k]);
      plain += slow;
      kernel += fast;
    }
    fmt::print("plain loop {:.0f} schedules/s, kernel {:.0f} schedules/s, ratio {:.2f}\n",
               (argc - 1) / plain, (argc - 1) / kernel, plain / kernel);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "placement_speed: %s\n", error.what());
    return 2;
  }
}
