#include "solver/search/decoder.hpp"
#include "solver/tuning.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::solver {

Plan::Plan(const Problem& problem)
    : list(problem.size()),
      modes(problem.modes().initial()),
      releases(problem.size()),
      starts(problem.size()),
      lateness(problem.needs_repair() ? problem.size() : 0),
      repaired_from(lateness.size()) {
  std::iota(list.begin(), list.end(), 0);
}

Decoder::Decoder(const Problem& problem, Direction direction, const Deadline& deadline)
    : problem_(problem),
      side_(problem.side(direction)),
      direction_(direction),
      deadline_(deadline),
      free_(side_.requests),
      placed_(problem.size()),
      times_(finish_index(problem.size(), problem.size()), not_placed),
      held_(problem.size()),
      raised_releases_(problem.size()),
      lateness_(problem.size()),
      repaired_from_(problem.size()),
      position_(problem.size()),
      repairs_(problem.size()) {
  for (Index j = 0; j < problem.size(); ++j) {
    add_step(j);
    held_[j] = problem.modes().first(j);
  }
  set_end(problem.horizon());
}

void Decoder::add_step(Index activity) {
  const DispatchNetwork::Node& node = side_.network.nodes[activity];
  const Index size = problem_.size();
  Step& step = steps_.emplace_back();
  step.head = side_.heads[activity];
  step.tail = side_.tails[activity];
  step.duration = problem_.durations()[activity];
  step.has_checks = node.has_checks();
  step.has_mode_sources = !node.mode_sources.empty();
  step.sources.fill({size, 0});
  step.first_group = static_cast<std::uint32_t>(groups_.size());
  std::size_t inlined = 0;
  std::size_t grouped = 0;
  for (const auto& [other, length] : node.sources) {
    const bool at_finish = !problem_.has_modes() && length == problem_.durations()[other];
    const Index event = at_finish ? finish_index(size, other) : other;
    if (inlined < inline_sources) {
      step.sources[inlined++] = {other, length};
    } else if ((at_finish || length == 0) && times_.size() <= UINT16_MAX) {
      const std::size_t slot = grouped++ % Group().size();
      if (slot == 0) groups_.emplace_back().fill(static_cast<std::uint16_t>(size));
      groups_.back()[slot] = static_cast<std::uint16_t>(event);
    } else {
      step.has_more = true;
    }
  }
  if (step.has_more) groups_.resize(step.first_group);
  step.end_group = static_cast<std::uint32_t>(groups_.size());
}

void Decoder::set_end(Period end) {
  if (end == end_ || (end_ >= 0 && problem_.is_shiftable())) return;
  end_ = end;
  free_.set_capacities(problem_.capacities(direction_, end));
  agreed_ = 0;
  if (direction_ == Direction::forward || !problem_.has_deadlines()) return;
  for (Index j = 0; j < problem_.size(); ++j) {
    const Time deadline = problem_.instance().activity(j).deadline.value_or(end);
    steps_[j].head = static_cast<Period>(std::max<Time>(side_.heads[j], end - deadline));
  }
}

bool Decoder::build(Plan& plan, Cost limit, const ModeAdvice* advice) {
  advice_ = advice;
  agreed_ = 0;
  rewind(plan, 0);
  return resume(plan, problem_.size(), limit) == Outcome::built;
}

Decoder::Outcome Decoder::rebuild(Plan& plan, Index first, Index last, Cost limit) {
  advice_ = nullptr;
  if (problem_.needs_repair()) {
    // Releases that later activities pushed are void, so the change reaches back as far as they do.
    for (Index k = problem_.size() - 1; k >= first; --k) {
      first = std::min(first, plan.repaired_from[k]);
    }
    for (Index k = last + 1; k < problem_.size(); ++k) {
      if (plan.repaired_from[k] <= last) last = k;
    }
  }
  rewind(plan, first);
  return resume(plan, last, limit);
}

std::vector<Period> Decoder::lone_starts(const Plan& plan) {
  agreed_ = 0;
  rewind(plan, 0);
  for (const Index j : plan.list) {
    Period first = steps_[j].head;
    for (const auto& source : side_.network.nodes[j].sources) {
      first = std::max(first, times_[source.other] + source.length);
    }
    const Index mode = problem_.has_modes() ? plan.modes.chosen[j] : j;
    const Period last = side_.requests.periods() - side_.mode_tails[mode];
    const Period start = free_.place(mode, first, last);
    if (start <= last) free_.give_back(mode, start);
    times_[j] = std::clamp(last, 0, start);
  }
  return {times_.begin(), times_.begin() + problem_.size()};
}

/// Leaves the plan's first `position` activities placed, by the cheaper of two ways.
void Decoder::rewind(const Plan& plan, Index position) {
  const Index kept = std::min(agreed_, position);
  if (count_ - kept < kept) {
    undo_to(kept);
  } else {
    free_.clear(used_until_);
    used_until_ = 0;
    std::fill(times_.begin(), times_.end(), not_placed);
    total_lateness_ = 0;
    count_ = 0;
  }
  for (; count_ < position; ++count_) {
    const Index j = placed_[count_] = plan.list[count_];
    if (problem_.has_modes()) hold(j, plan.modes.chosen[j], plan.starts[j]);
    if (!problem_.has_modes()) finish_of(j) = plan.starts[j] + steps_[j].duration;
    free_.take(held_[j], times_[j] = plan.starts[j]);
    used_until_ = std::max(used_until_, plan.length);
    if (!problem_.needs_repair()) continue;
    position_[j] = count_;
    total_lateness_ += lateness_[j] = plan.lateness[j];
  }
  agreed_ = position;
  if (!problem_.needs_repair()) return;
  std::copy_n(plan.repaired_from.begin(), position, repaired_from_.begin());
  std::iota(repaired_from_.begin() + position, repaired_from_.end(), position);
  std::copy(plan.releases.begin(), plan.releases.end(), raised_releases_.begin());
  std::fill(repairs_.begin(), repairs_.end(), 0);
}

void Decoder::undo_to(Index position) {
  while (count_ > position) {
    const Index j = placed_[--count_];
    free_.give_back(held_[j], times_[j]);
    times_[j] = finish_of(j) = not_placed;
    total_lateness_ -= lateness_[j];
  }
  agreed_ = std::min(agreed_, position);
}

Decoder::Outcome Decoder::resume(Plan& plan, Index last_changed, Cost limit) {
  const auto place = [&](Index end) {
    if (problem_.has_modes()) {
      return problem_.needs_repair() ? place_until<true, true>(plan, end, limit)
                                     : place_until<false, true>(plan, end, limit);
    }
    return problem_.needs_repair() ? place_until<true, false>(plan, end, limit)
                                   : place_until<false, false>(plan, end, limit);
  };
  if (last_changed < problem_.size()) {
    if (!place(last_changed + 1)) return Outcome::abandoned;
    if (matches(plan, agreed_)) {
      if (problem_.needs_repair())
        std::copy_n(repaired_from_.begin(), count_, plan.repaired_from.begin());
      agreed_ = count_;
      return Outcome::unchanged;
    }
  }
  return place(problem_.size()) && finish(plan, limit) ? Outcome::built : Outcome::abandoned;
}

template <bool Repairing, bool WithModes>
bool Decoder::place_until(Plan& plan, Index end, Cost limit) {
  const Period* releases = Repairing ? raised_releases_.data() : plan.releases.data();
  Period* const finishes = &finish_of(0);
  const Cost periods = side_.requests.periods();
  auto latest_end = static_cast<Period>(std::min(limit, periods));
  while (count_ < end) {
    if (--until_poll_ < 0) {
      if (deadline_.passed()) return false;
      until_poll_ = periods > 20'000 ? 16 : 1024;
    }
    const Index j = plan.list[count_];
    const Step& step = steps_[j];
    Period first = std::max(step.head, releases[j]);
    for (const auto& source : step.sources) {
      first = std::max(first, times_[source.other] + source.length);
    }
    for (std::uint32_t k = step.first_group; k < step.end_group; ++k) {
      Period latest = 0;
      for (const std::uint16_t event : groups_[k]) latest = std::max(latest, times_[event]);
      first = std::max(first, latest);
    }
    if (step.has_more) {
      for (const auto& source : side_.network.nodes[j].sources) {
        first = std::max(first, times_[source.other] + source.length);
      }
    }
    if (Repairing) {
      const Cost left = limit - tuning::lateness_penalty * total_lateness_;
      latest_end = static_cast<Period>(std::clamp<Cost>(left, -1, periods));
    }
    const Period start = WithModes ? place_in_a_mode(plan, j, first, latest_end)
                                   : free_.place(j, first, latest_end - step.tail);
    if (WithModes ? start == not_placed : start > latest_end - step.tail) return false;
    used_until_ =
        std::max(used_until_, start + (WithModes ? side_.mode_tails[held_[j]] : step.tail));
    times_[j] = start;
    if (!WithModes) finishes[j] = start + step.duration;
    if (Repairing) {
      position_[j] = count_;
      lateness_[j] = 0;
    }
    placed_[count_++] = j;
    if (Repairing && step.has_checks) repair(j, start);
  }
  return true;
}

void Decoder::repair(Index activity, Period start) {
  const bool may_repair = repairs_[activity] < tuning::most_repairs_per_activity;
  Index back_to = count_;
  const DispatchNetwork::Node& node = side_.network.nodes[activity];
  const Period finish = start + problem_.modes().duration(held_[activity]);
  if (finish > node.deadline) lateness_[activity] = finish - node.deadline;
  node.for_each_broken(
      start, finish, held_[activity], times_, held_, [&](Index other, Period needed) {
        lateness_[activity] = std::max(lateness_[activity], needed - times_[other]);
        if (!may_repair) return;
        raised_releases_[other] = std::max(raised_releases_[other], needed);
        back_to = std::min(back_to, position_[other]);
      });
  total_lateness_ += lateness_[activity];
  if (back_to == count_) return;
  ++repairs_[activity];
  repaired_from_[count_ - 1] = std::min(repaired_from_[count_ - 1], back_to);
  undo_to(back_to);
}

/// Whether all that is placed from position `first` on stands where the plan has it.
bool Decoder::matches(const Plan& plan, Index first) const {
  return std::all_of(placed_.begin() + first, placed_.begin() + count_, [&](Index j) {
    return times_[j] == plan.starts[j] &&
           (plan.lateness.empty() || lateness_[j] == plan.lateness[j]);
  });
}

bool Decoder::finish(Plan& plan, Cost limit) {
  Period length = 0;
  const Period* durations = problem_.durations(plan.modes);
  const Period* margins = side_.margins.data();
  const Index size = problem_.size();
  for (Index j = 0; j < size; ++j) length = std::max(length, times_[j] + durations[j] + margins[j]);
  const float excess = problem_.has_modes() ? problem_.modes().excess(plan.modes) : 0;
  const Cost overspent =
      excess > 0
          ? 1 + static_cast<Cost>(tuning::excess_penalty * excess * static_cast<float>(length + 1))
          : 0;
  const Cost cost = length + tuning::lateness_penalty * total_lateness_ + overspent;
  if (cost > limit) return false;
  plan.length = length;
  plan.total_lateness = total_lateness_;
  plan.is_valid = total_lateness_ == 0 && overspent == 0;
  plan.cost = cost;
  std::copy_n(times_.begin(), size, plan.starts.begin());
  std::copy_n(lateness_.begin(), plan.lateness.size(), plan.lateness.begin());
  std::copy_n(repaired_from_.begin(), plan.repaired_from.size(), plan.repaired_from.begin());
  agreed_ = count_;
  return true;
}

}  // namespace tauplus::solver
