#include "solver/bounds/propagation.hpp"

#include <algorithm>

#include "solver/bounds/clashes.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {

Propagation::Propagation(const Instance& instance, const LagNetwork& network)
    : instance_(instance), network_(network), tails_(network.tails()) {
  if (instance.size() <= tuning::most_activities_for_pairs) {
    const Clashes clash(instance);
    for (std::size_t a = 0; a < instance.size(); ++a) {
      for (std::size_t b = a + 1; b < instance.size(); ++b) {
        if (clash(a, b)) clashing_.emplace_back(a, b);
      }
    }
  }
  Time cells = 0;
  for (const Activity& activity : instance.activities()) {
    cells += activity.duration * static_cast<Time>(activity.requests.size());
  }
  tabulated_ = cells <= tuning::most_table_cells;
  if (!tabulated_) return;
  amounts_.reserve(cells);
  for (const Activity& activity : instance.activities()) {
    first_use_.push_back(uses_.size());
    for (const Request& request : activity.requests) {
      uses_.push_back({request.resource, amounts_.size()});
      request.amount.for_each_run(activity.duration, [&](Time begin, Time end, Amount value) {
        amounts_.insert(amounts_.end(), end - begin, value);
      });
    }
  }
  first_use_.push_back(uses_.size());
  certain_.resize(amounts_.size());
}

std::span<const Propagation::Use> Propagation::uses(std::size_t j) const {
  return {uses_.data() + first_use_[j], uses_.data() + first_use_[j + 1]};
}

bool Propagation::raise(std::size_t j, Time start) {
  changed_ |= start > windows_.earliest[j];
  windows_.earliest[j] = std::max(windows_.earliest[j], start);
  return windows_.earliest[j] <= windows_.latest[j];
}

bool Propagation::lower(std::size_t j, Time start) {
  changed_ |= start < windows_.latest[j];
  windows_.latest[j] = std::min(windows_.latest[j], start);
  return windows_.earliest[j] <= windows_.latest[j];
}

bool Propagation::apply_lags() {
  const auto& order = network_.order();
  effort_ -= static_cast<Effort>(2 * (order.size() + instance_.lags().size()));
  for (const std::size_t j : order) {
    for (const LagNetwork::Arc& arc : network_.arcs_from(j)) {
      if (!raise(arc.to, windows_.earliest[j] + arc.length)) return false;
    }
  }
  for (std::size_t left = order.size(); left > 0; --left) {
    const std::size_t j = order[left - 1];
    for (const LagNetwork::Arc& arc : network_.arcs_to(j)) {
      if (!lower(arc.from, windows_.latest[j] - arc.length)) return false;
    }
  }
  return true;
}

bool Propagation::apply_clashes() {
  effort_ -= static_cast<Effort>(clashing_.size());
  const auto order_if_forced = [&](std::size_t first, std::size_t second) {
    if (windows_.earliest[second] + duration(second) <= windows_.latest[first]) return true;
    return raise(second, windows_.earliest[first] + duration(first)) &&
           lower(first, windows_.latest[second] - duration(first));
  };
  return std::all_of(clashing_.begin(), clashing_.end(), [&](const auto& pair) {
    return order_if_forced(pair.first, pair.second) && order_if_forced(pair.second, pair.first);
  });
}

void Propagation::reserve_certain_part(std::size_t j) {
  const Time latest = windows_.latest[j];
  const Time slack = latest - windows_.earliest[j];
  const Time length = duration(j) - slack;
  if (length <= 0) return;
  effort_ -= length * (slack + 1) * static_cast<Effort>(uses(j).size());
  if (effort_ < 0) return;
  reserved_[j] = {latest, length};
  for (const Use& use : uses(j)) {
    const Amount* amounts = amounts_.data() + use.offset;
    for (Time u = 0; u < length; ++u) {
      certain_[use.offset + u] = *std::min_element(amounts + u, amounts + u + slack + 1);
      free_[use.resource * deadline_ + latest + u] -= certain_[use.offset + u];
    }
  }
}

void Propagation::release_certain_part(std::size_t j) {
  const auto [begin, length] = std::exchange(reserved_[j], {0, 0});
  for (const Use& use : uses(j)) {
    for (Time u = 0; u < length; ++u) {
      free_[use.resource * deadline_ + begin + u] += certain_[use.offset + u];
    }
  }
}

bool Propagation::fits(std::size_t j, Time start) {
  for (const Use& use : uses(j)) {
    effort_ -= duration(j);
    const Amount* amounts = amounts_.data() + use.offset;
    if (!std::equal(amounts, amounts + duration(j), &free_[use.resource * deadline_ + start],
                    std::less_equal<>())) {
      return false;
    }
  }
  return true;
}

bool Propagation::apply_time_table() {
  for (const std::size_t j : network_.order()) {
    release_certain_part(j);
    while (effort_ > 0 && !fits(j, windows_.earliest[j])) {
      if (!raise(j, windows_.earliest[j] + 1)) return false;
    }
    while (effort_ > 0 && !fits(j, windows_.latest[j])) {
      if (!lower(j, windows_.latest[j] - 1)) return false;
    }
    reserve_certain_part(j);
  }
  return true;
}

// With all at their latest starts, the least work is done before each period; with all at their
// earliest, the least after it.
bool Propagation::work_fits() {
  for (std::size_t j = 0; j < instance_.size(); ++j) release_certain_part(j);
  for (const bool late : {true, false}) {
    std::vector<Amount> spare = free_;
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      const Time start = late ? windows_.latest[j] : windows_.earliest[j];
      for (const Use& use : uses(j)) {
        for (Time u = 0; u < duration(j); ++u) {
          spare[use.resource * deadline_ + start + u] -= amounts_[use.offset + u];
        }
      }
    }
    for (std::size_t r = 0; r < instance_.resources().size(); ++r) {
      Amount total = 0;
      for (Time t = 0; t < deadline_; ++t) {
        total += spare[r * deadline_ + (late ? t : deadline_ - 1 - t)];
        if (total < 0) return false;
      }
    }
  }
  return true;
}

std::optional<Windows> Propagation::narrow(const Starts& earliest, Time deadline, Effort effort) {
  deadline_ = deadline;
  effort_ = effort;
  windows_ = {earliest, earliest};
  for (std::size_t j = 0; j < instance_.size(); ++j) {
    windows_.latest[j] = std::min(deadline - tails_[j], last_finish(instance_, j) - duration(j));
    if (windows_.latest[j] < earliest[j]) return std::nullopt;
  }
  const auto resources = static_cast<Time>(instance_.resources().size());
  const bool use_table =
      tabulated_ && resources > 0 && deadline <= tuning::most_table_cells / resources;
  if (use_table) {
    free_.clear();
    for (const Resource& resource : instance_.resources()) {
      resource.capacity.for_each_run(deadline, [&](Time begin, Time end, Amount value) {
        free_.insert(free_.end(), end - begin, value);
      });
    }
    reserved_.assign(instance_.size(), {0, 0});
  }
  // The first round only builds the table for those that come early in it, so a second must follow.
  for (int round = 0; (round < 2 || changed_) && effort_ > 0; ++round) {
    changed_ = false;
    if (!apply_lags() || !apply_clashes() || (use_table && !apply_time_table())) {
      return std::nullopt;
    }
  }
  if (use_table && !work_fits()) return std::nullopt;
  return windows_;
}

}  // namespace tauplus::solver
