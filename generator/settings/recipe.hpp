#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/units.hpp"

namespace tauplus::generator {

class Settings;

template <typename Number>
struct Range {
  Number min{};
  Number max{};
};

/// The values that one of a network's indicators may take.
struct IndicatorTarget {
  /// As indicators() names it.
  std::string key;
  Range<double> range;
};

/// The published generator whose draws a base from scratch follows, if any.
enum class Method { none, progen, rangen, progen_max };

struct NetworkRecipe {
  enum class Target { order_strength, complexity, serial_parallel, several };

  std::size_t activities = 0;
  Target target = Target::order_strength;
  double value = 0;
  std::optional<Range<std::int64_t>> starts, finishes;
  std::optional<std::int64_t> max_predecessors, max_successors;
  bool distinct = true;
  /// Where the limits that were left open start: PSPLIB's 3, or more once networks repeat.
  std::int64_t open_limit = 3;
  /// For Target::several. One that is a single value may be missed by `tolerance`.
  std::vector<IndicatorTarget> targets;
  double tolerance = 0;
  Method method = Method::none;
};

/// ProGen/max's cycle structures and the maximum lags in them.
struct CycleRecipe {
  std::optional<Range<std::size_t>> count, size;
  Range<double> share;
  double density = 0;
  double tightness = 0;
  double slack = 0;
};

/// ProGen/max's start-to-start lags.
struct StartLagRecipe {
  double redundancy = 0;
  double deviation = 0;
  CycleRecipe cycles;
};

struct BudgetRecipe {
  std::size_t count = 0;
  double factor = 0;
  Range<Amount> consumption;
  double strength = 0;
  /// Whether consumptions are drawn again until some choice of modes keeps within the budgets.
  bool affordable = false;
};

/// A base made from scratch.
struct ScratchRecipe {
  NetworkRecipe network;
  Range<Time> durations;
  std::size_t resources = 0;
  double factor = 0;
  Range<Amount> request;
  double strength = 0;
  std::optional<double> constrainedness;
  StartLagRecipe start_lags;
  Range<std::size_t> modes{1, 1};
  BudgetRecipe budgets;
};

/// How a capacity or a request varies. Each shape reads only its own fields.
struct Shape {
  enum class Kind { none, steps, drops, calendar, ramp, front, back, bell };

  Kind kind = Kind::none;
  Range<Time> length;
  Range<double> scale;
  double probability = 0;
  double factor = 0;
  std::vector<double> pattern;
  Time slot = 1;
  /// Ascending.
  std::vector<Time> holidays;
  double holiday_scale = 0;
  double from = 0;
  double to = 0;
  std::optional<Time> periods;
  bool keep_work = false;
  /// Whether the resources share their draws.
  bool together = false;
};

struct Variation {
  const Shape& of(const std::string& resource) const;
  bool varies() const;

  Shape common;
  std::map<std::string, Shape> by_resource;
};

struct LagRecipe {
  enum class Otherwise { widen, shift, skip };

  double after_share = 0;
  Range<Time> after_length;
  double within_share = 0;
  double indirect_share = 0;
  Range<Time> slack;
  Otherwise otherwise = Otherwise::widen;
  /// The shares of the arcs that become SS, FF and SF lags.
  std::array<double, 3> type_shares{};
};

struct WindowRecipe {
  double release_share = 0;
  Range<Time> release_delay;
  double deadline_share = 0;
  Range<Time> deadline_slack;
};

struct SolveRecipe {
  std::optional<std::int64_t> schedules, conflicts, drop_proved_within;

  bool wanted() const { return schedules || conflicts || drop_proved_within; }
};

enum class Guarantee { feasible, optimum, hidden_optimum, infeasible, none };

/// The settings of one combination of factors, typed.
struct Recipe {
  std::uint64_t seed = 0;
  std::optional<std::int64_t> sample;
  bool allow_fewer = false;
  std::optional<ScratchRecipe> scratch;
  std::size_t replicates = 1;
  std::optional<Time> horizon;
  /// Without `horizon`: the base's own, or else its serial length.
  bool keep_horizon = false;
  Variation capacity, requests;
  LagRecipe lags;
  WindowRecipe windows;
  Guarantee guarantee = Guarantee::feasible;
  std::size_t core = 0;
  /// Under Guarantee::hidden_optimum, the share of each capacity that the witness uses, if given.
  std::optional<double> load;
  SolveRecipe solve;
};

/// Throws Error on settings that are missing or contradict each other.
Recipe read_recipe(const Settings& settings);

}  // namespace tauplus::generator
