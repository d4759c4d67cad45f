#include "solver/exact/encoding.hpp"

#include <algorithm>
#include <utility>

#include "solver/exact/resource_encoder.hpp"

namespace tauplus::solver {

Encoding::Encoding(Windows windows, std::size_t memory_limit)
    : formula_(memory_limit), windows_(std::move(windows)) {}

std::optional<Encoding> Encoding::make(const Instance& instance, const LagNetwork& network,
                                       Windows windows, const EncodingOptions& options,
                                       const Deadline& deadline) {
  // Long activities in narrow windows need few variables, but each of their periods is visited.
  Time periods = 0;
  for (const Activity& activity : instance.activities()) {
    if (!activity.requests.empty()) periods += activity.duration;
  }
  if (static_cast<std::size_t>(periods) > options.memory_limit / Formula::bytes_per_clause) {
    return std::nullopt;
  }
  Encoding encoding(std::move(windows), options.memory_limit);
  try {
    encoding.add_starts();
    if (options.switches) {
      encoding.first_lag_switch_ = encoding.formula_.add_variables(2 * instance.lags().size());
      encoding.first_resource_switch_ =
          encoding.formula_.add_variables(instance.resources().size());
    }
    for (std::size_t j = 0; j < instance.size(); ++j) {
      if (deadline.passed()) return std::nullopt;
      for (const LagNetwork::Arc& arc : network.arcs_from(j)) {
        encoding.add_distance(j, arc.to, arc.length, encoding.lag_switch(arc.side));
      }
    }
    if (options.distances != nullptr) {
      for (const auto& [first, second] : options.distances->ordered_pairs()) {
        encoding.add_distance(first, second, instance.activity(first).duration, always);
      }
    }
    if (!ResourceEncoder(instance, encoding, options).encode(deadline)) return std::nullopt;
  } catch (const Formula::TooLarge&) {
    return std::nullopt;
  }
  return encoding;
}

void Encoding::add_starts() {
  for (std::size_t j = 0; j < windows_.earliest.size(); ++j) {
    first_start_.push_back(formula_.add_variables(windows_.latest[j] - windows_.earliest[j]));
  }
  for (std::size_t j = 0; j < windows_.earliest.size(); ++j) add_distance(j, j, -1, always);
}

/// start(to) >= start(from) + length. From an activity to itself, -1 orders its variables.
void Encoding::add_distance(std::size_t from, std::size_t to, Time length, Literal guard) {
  const Time last = std::min(windows_.latest[to], windows_.latest[from] + length - 1);
  for (Time t = windows_.earliest[to]; t <= last; ++t) {
    formula_.add({-guard, -starts_by(to, t), starts_by(from, t - length)});
  }
}

Literal Encoding::lag_switch(Explanation::LagSide side) const {
  if (first_lag_switch_ == 0) return always;
  return first_lag_switch_ + static_cast<Literal>(2 * side.lag) + (side.within ? 1 : 0);
}

Literal Encoding::resource_switch(std::size_t resource) const {
  if (first_resource_switch_ == 0) return always;
  return first_resource_switch_ + static_cast<Literal>(resource);
}

Starts Encoding::decode(const std::function<bool(Literal)>& is_true) const {
  Starts starts = windows_.earliest;
  for (std::size_t j = 0; j < starts.size(); ++j) {
    while (starts[j] < windows_.latest[j] && !is_true(starts_by(j, starts[j]))) ++starts[j];
  }
  return starts;
}

}  // namespace tauplus::solver
