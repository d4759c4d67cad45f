#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"

namespace tauplus {

/// A start for each activity, in the instance's order. Nothing says that it is valid.
using Starts = std::vector<Time>;

/// For each activity the index of its mode. Indices count from 0; files count modes from 1.
using ModeChoice = std::vector<std::size_t>;

/// The latest finish, and at least 0.
Time makespan(const Instance& instance, const Starts& starts);

/// `optimal` and `infeasible` need a proof; `unknown` means that no schedule was found.
enum class Status { optimal, feasible, infeasible, unknown };

std::string_view to_string(Status status);
std::optional<Status> parse_status(std::string_view name);

/// Why an instance has no schedule: parts of it that cannot hold together.
struct Explanation {
  enum class Kind {
    lag_cycle,     ///< `lags`, in order, lead from an activity back to a later start of itself
    horizon,       ///< `lags`, in order, form a chain that ends after the horizon
    fits_nowhere,  ///< the one of `activities` fits at no start, even when it runs alone
    conflict,      ///< the requests of `activities` for `resources` rule out `lags`
    deadline,  ///< `lags`, in order, lead from the first of `activities` past the last's deadline
    budget,    ///< no modes of `activities` keep within `budgets`
  };
  /// One side of a lag: its maximum if `within`, else its minimum.
  struct LagSide {
    std::size_t lag = 0;
    bool within = false;
    bool operator==(const LagSide&) const = default;
  };

  Kind kind = Kind::conflict;
  std::vector<LagSide> lags;
  std::vector<std::size_t> activities;
  std::vector<std::size_t> resources;
  /// For fits_nowhere with one resource to blame: the period, from 0, of the largest request of it.
  std::optional<Time> period;
  /// The same in plain words, a sentence each.
  std::vector<std::string> sentences;
  /// Indices of the budgets that take part.
  std::vector<std::size_t> budgets = {};
};
template <>
inline constexpr auto released_members<Explanation> =
    std::tuple(&Explanation::kind, &Explanation::lags, &Explanation::activities,
               &Explanation::resources, &Explanation::period, &Explanation::sentences);

std::string_view to_string(Explanation::Kind kind);

/// What a solver or a generator knows about an instance: the content of a schedule file.
struct Solution {
  Status status = Status::unknown;
  /// Present exactly when the status is optimal or feasible.
  std::optional<Starts> starts;
  std::optional<Time> lower_bound;
  std::optional<Explanation> explanation;
  /// The modes that go with `starts`. Empty where no activity has a choice.
  ModeChoice modes = {};
};
template <>
inline constexpr auto released_members<Solution> = std::tuple(&Solution::status, &Solution::starts,
                                                              &Solution::lower_bound,
                                                              &Solution::explanation);

}  // namespace tauplus
