#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/multi_mode.hpp"

namespace tauplus::writing {

/// start(to) >= start(from) + length, while the two run in the modes with these indices.
struct ModeDistance {
  std::size_t from = 0, from_mode = 0;
  std::size_t to = 0, to_mode = 0;
  Time length = 0;
  /// It stands for a lag's `within`, and so leads against the lag.
  bool within = false;
};

/// What an instance is made of, free to edit.
struct InstanceParts {
  InstanceData data;
  /// Empty for a plain instance.
  std::vector<std::vector<Mode>> modes;
  std::vector<Budget> budgets;

  MultiModeInstance assemble() &&;
};

/// A plain or a multi-mode instance under one interface, without a copy of the plain one. Both
/// convert to it, and must outlive it.
class InstanceView {
 public:
  InstanceView(const Instance& plain) : base_(plain), lags_(plain.lags()) {}
  InstanceView(const MultiModeInstance& model);

  /// The name, horizon, resources, ids and windows. Its durations, requests and lags are those of
  /// the first modes only.
  const Instance& base() const { return base_; }
  std::size_t size() const { return base_.size(); }
  const std::vector<Resource>& resources() const { return base_.resources(); }
  std::span<const Budget> budgets() const { return budgets_; }
  const std::vector<Lag>& lags() const { return lags_; }

  bool is_plain() const { return modes_.empty(); }
  bool has_choices() const { return has_choices_; }
  std::size_t mode_count(std::size_t j) const { return is_plain() ? 1 : modes_[j].size(); }
  Time duration(std::size_t j, std::size_t mode) const {
    return is_plain() ? base_.activity(j).duration : modes_[j][mode].duration;
  }
  const std::vector<Request>& requests(std::size_t j, std::size_t mode) const {
    return is_plain() ? base_.activity(j).requests : modes_[j][mode].requests;
  }
  /// An amount for each budget.
  std::span<const Amount> consumption(std::size_t j, std::size_t mode) const {
    return is_plain() ? std::span<const Amount>() : modes_[j][mode].consumption;
  }
  Time shortest_duration(std::size_t j) const;
  Time longest_duration(std::size_t j) const;
  /// Whether it has one mode, which takes no time and uses nothing, and no time window.
  bool is_dummy(std::size_t j) const;
  InstanceParts parts() const;

  /// Calls visit(ModeDistance) for each pair of modes in which the lag holds: once for its `after`,
  /// and once, leading back, for its `within`.
  template <typename Visit>
  void for_each_distance(const Lag& lag, Visit&& visit) const {
    for (std::size_t m = 0; m < mode_count(lag.from); ++m) {
      for (std::size_t n = 0; n < mode_count(lag.to); ++n) {
        if (!lag.holds_in(m, n) || (lag.from == lag.to && m != n)) continue;
        const Time offset = lag.offset(duration(lag.from, m), duration(lag.to, n));
        visit(ModeDistance{lag.from, m, lag.to, n, offset + lag.after});
        if (lag.within) visit(ModeDistance{lag.to, n, lag.from, m, -offset - *lag.within, true});
      }
    }
  }

 private:
  const Instance& base_;
  const std::vector<Lag>& lags_;
  std::span<const Budget> budgets_;
  /// Empty for a plain instance.
  std::vector<std::vector<Mode>> modes_;
  bool has_choices_ = false;
};

}  // namespace tauplus::writing
