#include "model/indicators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "model/error.hpp"
#include "model/lag_network.hpp"
#include "model/precedence.hpp"
#include "model/resource_use.hpp"

namespace tauplus {
namespace {

// clang-format off
constexpr std::array<std::string_view, 22> all_indicator_keys{
    "activities", "resources", "n", "critical_path",
    "cnc", "nc", "os", "i2", "i3", "i4", "i5", "i6",
    "ru", "rf", "rc", "rs",
    "after_share", "within_share", "within_slack", "cycle_structures",
    "capacity_variation", "request_variation"};
// clang-format on

class Measured {
 public:
  Measured() {
    list.reserve(all_indicator_keys.size());
    for (const std::string_view key : all_indicator_keys) list.push_back({key, {}});
  }

  template <typename Number>
  void set(std::string_view key, Number value) {
    for (Indicator& entry : list) {
      if (entry.key == key) entry.value = static_cast<double>(value);
    }
  }

  /// A divisor of 0 gives `otherwise`.
  template <typename Dividend, typename Divisor>
  void set_ratio(std::string_view key, Dividend dividend, Divisor divisor,
                 std::optional<double> otherwise = {}) {
    if (divisor != 0) otherwise = static_cast<double>(dividend) / static_cast<double>(divisor);
    if (otherwise) set(key, *otherwise);
  }

  std::vector<Indicator> list;
};

struct RunningMean {
  void add(double value) {
    sum += value;
    ++count;
  }

  double sum = 0;
  std::size_t count = 0;
};

/// The levels of the real activities, from 0.
struct Levels {
  explicit Levels(const PrecedenceNetwork& network) : earliest(network.size(), 0) {
    for (const std::size_t j : network.order()) {
      if (!network.is_real(j)) continue;
      widths.resize(std::max<std::size_t>(widths.size(), earliest[j] + 1), 0);
      ++widths[earliest[j]];
      for (const std::size_t to : network.successors(j)) {
        earliest[to] = std::max(earliest[to], earliest[j] + 1);
      }
    }
    latest.assign(network.size(), std::ssize(widths) - 1);
    for (auto j = network.order().rbegin(); j != network.order().rend(); ++j) {
      for (const std::size_t to : network.successors(*j)) {
        if (network.is_real(to)) latest[*j] = std::min(latest[*j], latest[to] - 1);
      }
    }
  }

  std::vector<std::int64_t> earliest, latest, widths;
};

void measure_levels(const PrecedenceNetwork& network, Measured& measured) {
  const Levels levels(network);
  const auto n = static_cast<std::int64_t>(network.real_count());
  const std::int64_t m = std::ssize(levels.widths);
  std::int64_t arcs = 0;
  std::int64_t short_arcs = 0;
  std::int64_t long_arc_weight = 0;
  std::int64_t level_float = 0;
  for (std::size_t j = 0; j < network.size(); ++j) {
    if (!network.is_real(j)) continue;
    level_float += levels.latest[j] - levels.earliest[j];
    for (const std::size_t to : network.successors(j)) {
      if (!network.is_real(to)) continue;
      const std::int64_t span = levels.earliest[to] - levels.earliest[j];
      ++arcs;
      short_arcs += span == 1 ? 1 : 0;
      long_arc_weight += span == 1 ? 0 : m - span - 1;
    }
  }
  std::int64_t possible_short_arcs = 0;
  std::int64_t width_deviation = 0;
  for (std::int64_t a = 0; a < m; ++a) {
    width_deviation += std::abs(levels.widths[a] * m - n);
    if (a > 0) possible_short_arcs += levels.widths[a - 1] * levels.widths[a];
  }
  const std::int64_t needed_arcs = n - levels.widths[0];
  const std::int64_t weight_unit = std::max<std::int64_t>(m - 2, 1);
  measured.set_ratio("cnc", arcs, n);
  measured.set_ratio("i2", m - 1, n - 1, 1);
  measured.set_ratio("i3", width_deviation, 2 * (m - 1) * (n - m), 0);
  measured.set_ratio("i4", short_arcs - needed_arcs, possible_short_arcs - needed_arcs, 1);
  measured.set_ratio("i5", long_arc_weight + (short_arcs - needed_arcs) * weight_unit,
                     (arcs - needed_arcs) * weight_unit, 1);
  measured.set_ratio("i6", level_float, (m - 1) * (n - m), 0);
}

void measure_requests(const Instance& instance, std::size_t n, Measured& measured) {
  RunningMean variation;
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      variation.add(1 - static_cast<double>(request.amount.min()) /
                            static_cast<double>(request.amount.max()));
    }
  }
  measured.set_ratio("ru", variation.count, n);
  measured.set_ratio("rf", variation.count, n * instance.resources().size());
  measured.set_ratio("request_variation", variation.sum, variation.count);
}

/// `earliest` is empty where the lags contradict each other.
void measure_capacities(const Instance& instance, const Starts& earliest, Measured& measured) {
  const std::size_t count = instance.resources().size();
  std::vector<RunningMean> requests(count);
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      requests[request.resource].add(static_cast<double>(request.amount.sum(activity.duration)) /
                                     static_cast<double>(activity.duration));
    }
  }
  const Time span = std::max<Time>(
      1, earliest.empty() ? instance.horizon().value_or(1) : makespan(instance, earliest));
  const std::vector<Amount> largest = largest_requests(instance.data());
  const std::vector<Amount> peaks =
      earliest.empty() ? largest : peak_use(instance.data(), earliest);
  RunningMean constrainedness;
  RunningMean strength;
  RunningMean variation;
  for (std::size_t r = 0; r < count; ++r) {
    const Profile& capacity = instance.resources()[r].capacity;
    const double mean = static_cast<double>(capacity.sum(span)) / static_cast<double>(span);
    const auto most = static_cast<double>(capacity.max());
    variation.add(most == 0 ? 0 : 1 - static_cast<double>(capacity.min()) / most);
    if (requests[r].count > 0 && mean > 0) {
      constrainedness.add(requests[r].sum / static_cast<double>(requests[r].count) / mean);
    }
    if (peaks[r] > largest[r]) {
      strength.add((mean - static_cast<double>(largest[r])) /
                   static_cast<double>(peaks[r] - largest[r]));
    }
  }
  measured.set_ratio("rc", constrainedness.sum, constrainedness.count);
  if (!earliest.empty() && count > 0) measured.set_ratio("rs", strength.sum, strength.count, 1);
  measured.set_ratio("capacity_variation", variation.sum, variation.count);
}

void measure_lags(const Instance& instance, const PrecedenceNetwork& network,
                  const LagNetwork& distances, Measured& measured) {
  std::size_t lags = 0;
  std::size_t afters = 0;
  RunningMean slack;
  for (const Lag& lag : instance.lags()) {
    if (!network.is_real(lag.from) || !network.is_real(lag.to)) continue;
    ++lags;
    afters += lag.after != 0 ? 1 : 0;
    if (lag.within) slack.add(static_cast<double>(*lag.within - lag.after));
  }
  measured.set_ratio("after_share", afters, lags, 0);
  measured.set_ratio("within_share", slack.count, lags, 0);
  measured.set_ratio("within_slack", slack.sum, slack.count);
  std::vector<std::size_t> members(instance.size(), 0);
  for (std::size_t j = 0; j < instance.size(); ++j) ++members[distances.component(j)];
  measured.set("cycle_structures",
               std::count_if(members.begin(), members.end(), [](auto size) { return size > 1; }));
}

}  // namespace

std::span<const std::string_view> indicator_keys() {
  return all_indicator_keys;
}

std::vector<Indicator> indicators(const Instance& instance) {
  const PrecedenceNetwork network(instance);
  const LagNetwork distances(instance);
  const Starts earliest = distances.longest_paths().earliest;
  const std::size_t n = network.real_count();

  Measured measured;
  measured.set("activities", instance.size());
  measured.set("resources", instance.resources().size());
  measured.set("n", n);
  if (!earliest.empty()) measured.set("critical_path", makespan(instance, earliest));
  if (network.is_acyclic() && n > 0) measure_levels(network, measured);
  if (const auto closure = network.closure()) {
    measured.set_ratio("nc", closure->essential_arcs, instance.size());
    measured.set_ratio("os", 2 * closure->related_pairs, n * (n - 1));
  }
  measure_requests(instance, n, measured);
  measure_capacities(instance, earliest, measured);
  measure_lags(instance, network, distances, measured);
  return std::move(measured.list);
}

std::vector<Indicator> indicators(const MultiModeInstance& instance) {
  if (instance.is_plain()) return indicators(instance.base());
  return indicators(instance.with_modes(choose_modes(instance, ModeRule::shortest)));
}

std::optional<double> indicator(const std::vector<Indicator>& measured, std::string_view key) {
  for (const Indicator& entry : measured) {
    if (entry.key == key) return entry.value;
  }
  throw Error(fmt::format("there is no indicator '{}'", key));
}

}  // namespace tauplus
