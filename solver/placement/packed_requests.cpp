#include "solver/placement/packed_requests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <span>

#include "model/error.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

constexpr Period pattern_gap = 2 * block_words;

void make_level(Demand& demand) {
  demand.form = Demand::Form::level;
  Period covered = 1;
  for (std::uint8_t& shift : demand.shifts) {
    shift = static_cast<std::uint8_t>(std::min(covered, demand.duration - covered));
    covered += shift;
  }
}

/// Where most activities are uneven, a branch to the rare level ones costs more than it saves.
void drop_rare_level_form(std::vector<Demand>& demands) {
  int lead = 0;
  for (const Demand& demand : demands) {
    if (demand.form == Demand::Form::level) ++lead;
    if (demand.form == Demand::Form::uneven) --lead;
  }
  for (Demand& demand : demands) {
    if (lead < 0 && demand.form == Demand::Form::level) demand.form = Demand::Form::uneven;
  }
}

/// Whether requests and capacities stay the same for so long that steps beat periods.
bool has_long_steps(const Instance& instance) {
  Time periods = 0;
  Time steps = 0;
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      periods += activity.duration;
      steps += static_cast<Time>(request.amount.steps().size());
    }
  }
  const auto is_calm = [](const Resource& resource) {
    const auto& changes = resource.capacity.steps();
    return changes.back().from >= tuning::long_step * static_cast<Time>(changes.size() - 1);
  };
  return periods > tuning::long_step * steps && std::ranges::all_of(instance.resources(), is_calm);
}

}  // namespace

PackedRequests::PackedRequests(const Instance& instance, Direction direction, Time periods,
                               std::size_t memory_limit) {
  if (periods > max_periods) {
    throw Error(fmt::format(
        "too large to solve: a schedule takes {} periods, and the limit is {}; use a coarser unit "
        "of time",
        periods, max_periods));
  }
  assign_fields(instance);
  const auto planes = static_cast<Time>(guards_.size());
  Time pattern_words = pattern_gap;
  for (const Activity& activity : instance.activities()) {
    if (!activity.requests.empty()) pattern_words += planes * (activity.duration + pattern_gap);
  }
  // Each direction has its patterns, its capacities and what is free of them.
  const Time words = pattern_words + 2 * planes * (periods + plane_padding);
  const bool table_fits = periods <= max_table_periods && words <= (Time{1} << 30) &&
                          static_cast<std::size_t>(words) <= memory_limit / (2 * sizeof(Word));
  periods_ = static_cast<Period>(periods);
  if (table_fits && !has_long_steps(instance)) {
    stride_ = (periods_ + plane_padding + block_words - 1) & -block_words;
  }

  for (const Activity& activity : instance.activities()) {
    add_runs(activity, direction, demands_.emplace_back());
  }
  drop_rare_level_form(demands_);
  const Run* next_run = runs_.data();
  for (Demand& demand : demands_) {
    demand.runs = next_run;
    next_run += demand.run_count;
  }
  if (!is_by_steps()) write_patterns(pattern_words);
}

void PackedRequests::assign_fields(const Instance& instance) {
  std::vector<Amount> largest;
  for (const Resource& resource : instance.resources()) largest.push_back(resource.capacity.max());
  for (const Activity& activity : instance.activities()) {
    for (const Request& request : activity.requests) {
      largest[request.resource] = std::max(largest[request.resource], request.amount.max());
    }
  }
  guards_.push_back(0);
  int used = 0;
  for (const Amount amount : largest) {
    const int width = static_cast<int>(std::bit_width(static_cast<Word>(amount))) + 1;
    if (used + width > 32) {
      guards_.push_back(0);
      used = 0;
    }
    fields_.push_back({static_cast<std::int32_t>(guards_.size() - 1), used});
    used += width;
    guards_.back() |= Word{1} << (used - 1);
  }
}

void PackedRequests::add_changes(std::map<Time, Word>& changes, std::size_t resource,
                                 const Profile& profile, Time end) const {
  profile.for_each_run(end, [&](Time from, Time to, Amount value) {
    const Word word = static_cast<Word>(value) << fields_[resource].shift;
    changes[from] += word;
    changes[to] -= word;
  });
}

void PackedRequests::write_patterns(Time words) {
  patterns_.assign(words, 0);
  Word* pattern = patterns_.data() + pattern_gap;
  for (Demand& demand : demands_) {
    if (demand.run_count == 0) continue;
    demand.pattern = pattern;
    demand.pattern_stride = demand.duration + pattern_gap;
    for (const Run& run : std::span(demand.runs, demand.run_count)) {
      const Period begin = run.offset + run.plane * (demand.pattern_stride - stride_);
      std::fill_n(pattern + begin, run.length, run.request);
    }
    pattern += guards_.size() * demand.pattern_stride;
  }
}

void PackedRequests::add_runs(const Activity& activity, Direction direction, Demand& demand) {
  demand.duration = static_cast<Period>(activity.duration);
  std::map<std::int32_t, std::map<Time, Word>> planes;
  for (const auto& [resource, amount] : activity.requests) {
    add_changes(planes[fields_[resource].plane], resource, amount, activity.duration);
  }
  const std::size_t first = runs_.size();
  for (const auto& [plane, changes] : planes) {
    Word word = 0;
    Time from = 0;
    for (const auto& [to, change] : changes) {
      const Time begin = direction == Direction::forward ? from : activity.duration - to;
      if (word != 0) {
        runs_.push_back({plane * stride_ + static_cast<Period>(begin),
                         static_cast<Period>(to - from), word, guards_[plane], plane});
      }
      word += change;
      from = to;
    }
  }
  if (runs_.size() == first) return;
  demand.first_run = runs_[first];
  if (demand.duration > block_words) {
    demand.form = Demand::Form::lengthy;
  } else if (runs_.size() == first + 1 && demand.first_run.length == demand.duration) {
    make_level(demand);
  } else {
    demand.form = Demand::Form::uneven;
  }
  demand.run_count = static_cast<std::int32_t>(runs_.size() - first);
}

}  // namespace tauplus::solver
