#include "formats/export/linear_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "model/option.hpp"

namespace tauplus::writing {
namespace {

class TimeIndexedBuilder {
 public:
  explicit TimeIndexedBuilder(const InstanceView& instance)
      : instance_(instance), windows_(time_windows(instance)) {}

  LinearModel build() {
    refuse_if_too_large();
    model_.horizon = windows_.horizon;
    model_.remarks = {
        fmt::format("Time-indexed 0-1 model of the instance {}, by tauplus.",
                    excerpt(instance_.base().name())),
        instance_.has_choices()
            ? "Variable x_J_M_T is 1 when the J-th activity starts in mode M at time T. J and M "
              "count from 1."
            : "Variable x_J_T is 1 when the J-th activity, counted from 1, starts at time T."};
    model_.variables.emplace_back("makespan");
    for (std::size_t j = 0; j < instance_.size(); ++j) add_activity(j);
    for (std::size_t k = 0; k < instance_.lags().size(); ++k) {
      add_lag(k, false);
      if (instance_.lags()[k].within) add_lag(k, true);
    }
    add_capacities();
    for (std::size_t b = 0; b < instance_.budgets().size(); ++b) add_budget(b);
    return std::move(model_);
  }

 private:
  using Row = LinearModel::Row;
  using Sense = LinearModel::Sense;

  /// Every mode keeps a start, so that no row is empty; the rows rule out one that is too late.
  Time latest(std::size_t j, std::size_t mode) const {
    const Time end = std::min(windows_.horizon,
                              instance_.base().activity(j).deadline.value_or(windows_.horizon));
    return std::clamp(end - instance_.duration(j, mode), windows_.earliest[j], windows_.latest[j]);
  }

  void refuse_if_too_large() const {
    // A variable or a row takes about as much room as eight coefficients.
    Work size = 8 * Work{windows_.horizon} * std::ssize(instance_.resources());
    std::vector<Work> variables(instance_.size());
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      for (std::size_t m = 0; m < instance_.mode_count(j); ++m) {
        const Work starts = latest(j, m) - windows_.earliest[j] + 1;
        const Work uses = Work{instance_.duration(j, m)} * std::ssize(instance_.requests(j, m));
        variables[j] += starts;
        size += starts * (8 + uses + std::ssize(instance_.budgets()));
      }
    }
    for (const Lag& lag : instance_.lags()) {
      size += (variables[lag.from] + variables[lag.to]) * (lag.within ? 2 : 1);
    }
    if (size <= max_model_coefficients) return;
    throw Error(
        fmt::format("over a horizon of {} the time-indexed model would pass the limit of {} "
                    "coefficients; set a smaller one with {}, or export .mzn",
                    windows_.horizon, max_model_coefficients, spell({"horizon"})));
  }

  /// Calls visit(variable, mode, start) for each variable of the activity, in their order.
  template <typename Visit>
  void for_each_start(std::size_t j, const Visit& visit) const {
    std::size_t variable = first_variable_[j];
    for (std::size_t m = 0; m < instance_.mode_count(j); ++m) {
      for (Time t = windows_.earliest[j], last = latest(j, m); t <= last; ++t) {
        visit(variable++, m, t);
      }
    }
  }

  /// Adds factor(mode, start) times each variable of the activity.
  template <typename Factor>
  void add_terms(Row& row, std::size_t j, const Factor& factor) const {
    for_each_start(j, [&](std::size_t variable, std::size_t mode, Time start) {
      const std::int64_t value = factor(mode, start);
      if (value != 0) row.terms.push_back({variable, value});
    });
  }

  /// How much longer a mode takes than the first, whose duration stands on the right-hand sides.
  Time extra(std::size_t j, std::size_t mode) const {
    return instance_.duration(j, mode) - instance_.duration(j, 0);
  }

  void add_activity(std::size_t j) {
    first_variable_.push_back(model_.variables.size());
    for_each_start(j, [&](std::size_t, std::size_t mode, Time start) {
      model_.variables.push_back(instance_.has_choices()
                                     ? fmt::format("x_{}_{}_{}", j + 1, mode + 1, start)
                                     : fmt::format("x_{}_{}", j + 1, start));
    });
    const Time duration = instance_.duration(j, 0);
    add_terms(add_row("once", j, Sense::equal, 1), j, [](std::size_t, Time) { return 1; });
    Row& finish = add_row("finish", j, Sense::at_least, duration);
    finish.terms.push_back({0, 1});
    add_terms(finish, j, [&](std::size_t mode, Time start) { return -start - extra(j, mode); });
    if (const auto deadline = instance_.base().activity(j).deadline) {
      add_terms(add_row("deadline", j, Sense::at_most, *deadline - duration), j,
                [&](std::size_t mode, Time start) { return start + extra(j, mode); });
    }
  }

  Row& add_row(std::string_view kind, std::size_t index, Sense sense, std::int64_t bound) {
    model_.rows.push_back({fmt::format("{}_{}", kind, index + 1), sense, bound});
    return model_.rows.back();
  }

  /// What to add to the gap so that one side of the lag holds for any starts in the windows.
  Time relief(const Lag& lag, bool within) const {
    const auto widest = [&](std::size_t first, std::size_t second) {
      return windows_.latest[second] + instance_.longest_duration(second) -
             windows_.earliest[first];
    };
    if (within) return std::min<Time>(0, lag.within.value_or(0) - widest(lag.from, lag.to));
    return std::max<Time>(0, lag.after + widest(lag.to, lag.from));
  }

  /// A mode in which the lag does not hold has the relief in its factors.
  void add_lag(std::size_t k, bool within) {
    const Lag& lag = instance_.lags()[k];
    const Time offset = instance_.base().offset(lag);
    const Time slack = relief(lag, within);
    const auto arriving = [&](std::size_t mode, Time start) {
      return start + (lag.reaches_finish() ? extra(lag.to, mode) : 0) +
             (lag.to_mode == 0 || lag.to_mode == mode + 1 ? 0 : slack);
    };
    const auto leaving = [&](std::size_t mode, Time start) {
      return -start - (lag.leaves_finish() ? extra(lag.from, mode) : 0) +
             (lag.from_mode == 0 || lag.from_mode == mode + 1 ? 0 : slack);
    };
    Row& row = within ? add_row("within", k, Sense::at_most, offset + lag.within.value_or(0))
                      : add_row("after", k, Sense::at_least, offset + lag.after);
    if (lag.from == lag.to) {
      add_terms(row, lag.to, [&](std::size_t m, Time t) { return arriving(m, t) + leaving(m, t); });
      return;
    }
    add_terms(row, lag.to, arriving);
    add_terms(row, lag.from, leaving);
  }

  void add_capacities() {
    // Periods past the horizon need no rows: the bound on the makespan keeps activities out.
    std::vector<std::vector<std::vector<LinearModel::Term>>> use(instance_.resources().size());
    for (auto& periods : use) periods.resize(windows_.horizon);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      for_each_start(j, [&](std::size_t variable, std::size_t mode, Time start) {
        const Time length = std::min(instance_.duration(j, mode), windows_.horizon - start);
        for (const Request& need : instance_.requests(j, mode)) {
          need.amount.for_each_run(length, [&](Time from, Time to, Amount amount) {
            for (Time u = from; u < to && amount > 0; ++u) {
              use[need.resource][start + u].push_back({variable, amount});
            }
          });
        }
      });
    }
    for (std::size_t r = 0; r < use.size(); ++r) {
      for (Time t = 0; t < windows_.horizon; ++t) {
        if (use[r][t].empty()) continue;
        model_.rows.push_back({fmt::format("capacity_{}_{}", r + 1, t), Sense::at_most,
                               instance_.resources()[r].capacity.at(t), std::move(use[r][t])});
      }
    }
  }

  void add_budget(std::size_t b) {
    Row& row = add_row("budget", b, Sense::at_most, instance_.budgets()[b].limit);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      add_terms(row, j, [&](std::size_t mode, Time) { return instance_.consumption(j, mode)[b]; });
    }
  }

  const InstanceView& instance_;
  TimeWindows windows_;
  std::vector<std::size_t> first_variable_;
  LinearModel model_;
};

}  // namespace

LinearModel time_indexed_model(const InstanceView& instance) {
  return TimeIndexedBuilder(instance).build();
}

}  // namespace tauplus::writing
