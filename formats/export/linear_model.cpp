#include "formats/export/linear_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"

namespace tauplus::writing {
namespace {

class TimeIndexedBuilder {
 public:
  explicit TimeIndexedBuilder(const Instance& instance)
      : instance_(instance), windows_(time_windows(instance)) {}

  LinearModel build() {
    refuse_if_too_large();
    model_.horizon = windows_.horizon;
    model_.remarks = {
        fmt::format("Time-indexed 0-1 model of the instance {}, by tauplus.",
                    excerpt(instance_.name())),
        "Variable x_J_T is 1 when the J-th activity, counted from 1, starts at time T."};
    model_.variables.emplace_back("makespan");
    for (std::size_t j = 0; j < instance_.size(); ++j) add_activity(j);
    for (std::size_t k = 0; k < instance_.lags().size(); ++k) add_lag(k);
    add_capacities();
    return std::move(model_);
  }

 private:
  using Row = LinearModel::Row;
  using Sense = LinearModel::Sense;

  Work starts(std::size_t j) const { return windows_.latest[j] - windows_.earliest[j] + 1; }

  void refuse_if_too_large() const {
    // A variable or a row takes about as much room as eight coefficients.
    Work size = 0;
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      const Activity& activity = instance_.activity(j);
      size += starts(j) * (8 + Work{activity.duration} * std::ssize(activity.requests));
    }
    for (const Lag& lag : instance_.lags()) {
      size += (starts(lag.from) + starts(lag.to)) * (lag.within ? 2 : 1);
    }
    size += 8 * Work{windows_.horizon} * std::ssize(instance_.resources());
    if (size <= max_model_coefficients) return;
    throw Error(
        fmt::format("over a horizon of {} the time-indexed model would pass the limit of {} "
                    "coefficients; set a smaller one with --horizon, or export .mzn",
                    windows_.horizon, max_model_coefficients));
  }

  std::size_t variable(std::size_t j, Time start) const {
    return first_variable_[j] + static_cast<std::size_t>(start - windows_.earliest[j]);
  }

  /// Adds sign times the start of activity j.
  void add_start(Row& row, std::size_t j, std::int64_t sign) const {
    for (Time t = std::max<Time>(windows_.earliest[j], 1); t <= windows_.latest[j]; ++t) {
      row.terms.push_back({variable(j, t), sign * t});
    }
  }

  void add_activity(std::size_t j) {
    first_variable_.push_back(model_.variables.size());
    Row once{fmt::format("once_{}", j + 1), Sense::equal, 1};
    for (Time t = windows_.earliest[j]; t <= windows_.latest[j]; ++t) {
      once.terms.push_back({model_.variables.size(), 1});
      model_.variables.push_back(fmt::format("x_{}_{}", j + 1, t));
    }
    Row finish{fmt::format("finish_{}", j + 1), Sense::at_least, instance_.activity(j).duration};
    finish.terms.push_back({0, 1});
    add_start(finish, j, -1);
    model_.rows.push_back(std::move(once));
    model_.rows.push_back(std::move(finish));
  }

  void add_lag(std::size_t k) {
    const Lag& lag = instance_.lags()[k];
    const Time duration = instance_.activity(lag.from).duration;
    Row row{fmt::format("after_{}", k + 1), Sense::at_least, duration + lag.after};
    if (lag.from != lag.to) {
      add_start(row, lag.to, 1);
      add_start(row, lag.from, -1);
    }
    model_.rows.push_back(row);
    if (!lag.within) return;
    model_.rows.push_back({fmt::format("within_{}", k + 1), Sense::at_most, duration + *lag.within,
                           std::move(row.terms)});
  }

  void add_capacities() {
    // Periods past the horizon need no rows: the bound on the makespan keeps activities out.
    std::vector<std::vector<std::vector<LinearModel::Term>>> use(instance_.resources().size());
    for (auto& periods : use) periods.resize(windows_.horizon);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      for (const Request& need : instance_.activity(j).requests) {
        const std::vector<Amount> amounts = need.amount.values(instance_.activity(j).duration);
        for (Time start = windows_.earliest[j]; start <= windows_.latest[j]; ++start) {
          for (Time u = 0; u < std::ssize(amounts) && start + u < windows_.horizon; ++u) {
            if (amounts[u] == 0) continue;
            use[need.resource][start + u].push_back({variable(j, start), amounts[u]});
          }
        }
      }
    }
    for (std::size_t r = 0; r < use.size(); ++r) {
      for (Time t = 0; t < windows_.horizon; ++t) {
        if (use[r][t].empty()) continue;
        model_.rows.push_back({fmt::format("capacity_{}_{}", r + 1, t), Sense::at_most,
                               instance_.resources()[r].capacity.at(t), std::move(use[r][t])});
      }
    }
  }

  const Instance& instance_;
  TimeWindows windows_;
  std::vector<std::size_t> first_variable_;
  LinearModel model_;
};

}  // namespace

LinearModel time_indexed_model(const Instance& instance) {
  return TimeIndexedBuilder(instance).build();
}

}  // namespace tauplus::writing
