#include "solver/placement/packed_requests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <string>

#include "model/error.hpp"
#include "model/option.hpp"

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

}  // namespace

PackedRequests::PackedRequests(const Instance& instance, Direction direction, Time periods,
                               std::size_t memory_limit) {
  assign_fields(instance);
  const auto planes = static_cast<Time>(guards_.size());
  Time pattern_words = pattern_gap;
  for (const Activity& activity : instance.activities()) {
    if (!activity.requests.empty()) pattern_words += planes * (activity.duration + pattern_gap);
  }
  // Each direction has its patterns, its capacities and what is free of them.
  const Time words = pattern_words + 2 * planes * (periods + plane_padding);
  const auto bytes = 2 * static_cast<std::uint64_t>(words) * sizeof(Word);
  if (periods > max_periods || words > (Time{1} << 30) || bytes > memory_limit) {
    throw Error(fmt::format(
        "too large to solve: the solver works period by period, and {} periods would take {} MB "
        "(the limits are {} periods and {}); use a coarser unit of time",
        periods, bytes >> 20U, max_periods,
        spell({"memory_limit", std::to_string(memory_limit >> 20U)})));
  }
  periods_ = static_cast<Period>(periods);
  stride_ = (periods_ + plane_padding + block_words - 1) & -block_words;

  patterns_.assign(pattern_words, 0);
  Word* next_pattern = patterns_.data() + pattern_gap;
  for (const Activity& activity : instance.activities()) {
    Demand& demand = demands_.emplace_back();
    demand.duration = static_cast<Period>(activity.duration);
    if (activity.requests.empty()) continue;
    demand.pattern = next_pattern;
    demand.pattern_stride = demand.duration + pattern_gap;
    write_pattern(activity, direction, next_pattern);
    next_pattern += planes * demand.pattern_stride;
    add_runs(demand);
  }
  drop_rare_level_form(demands_);
  const Run* next_run = runs_.data();
  for (Demand& demand : demands_) {
    demand.runs = next_run;
    next_run += demand.run_count;
  }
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

void PackedRequests::write_pattern(const Activity& activity, Direction direction,
                                   Word* pattern) const {
  for (const Request& request : activity.requests) {
    const Field field = fields_[request.resource];
    Word* plane = pattern + field.plane * (activity.duration + pattern_gap);
    request.amount.for_each_run(activity.duration, [&](Time begin, Time end, Amount value) {
      for (Time u = begin; u < end; ++u) {
        const Time at = direction == Direction::forward ? u : activity.duration - 1 - u;
        plane[at] |= static_cast<Word>(value) << field.shift;
      }
    });
  }
}

void PackedRequests::add_runs(Demand& demand) {
  const std::size_t first = runs_.size();
  for (std::size_t plane = 0; plane < guards_.size(); ++plane) {
    const Word* words = demand.pattern + plane * demand.pattern_stride;
    for (Period u = 0; u < demand.duration; ++u) {
      if (words[u] == 0) continue;
      if (words[u] == words[u - 1]) {
        ++runs_.back().length;
      } else {
        runs_.push_back(
            {static_cast<std::int32_t>(plane) * stride_ + u, 1, words[u], guards_[plane]});
      }
    }
  }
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
