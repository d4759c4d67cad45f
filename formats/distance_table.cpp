#include "formats/distance_table.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace tauplus::writing {

DistanceTable::DistanceTable(const InstanceView& instance) : instance_(instance) {
  const bool shared = std::ranges::any_of(
      instance.lags(), [](const Lag& lag) { return lag.from_mode != 0 || lag.to_mode != 0; });
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> shared_arcs;
  const auto add_arc = [&](std::size_t from, std::size_t to) {
    const std::size_t first = lengths_.size();
    if (shared) {
      const auto [entry, is_new] = shared_arcs.try_emplace({from, to}, first);
      if (!is_new) return entry->second;
    }
    arcs_.push_back({from, to, first});
    lengths_.resize(first + instance.mode_count(from) * instance.mode_count(to), unbound);
    return first;
  };
  for (const Lag& lag : instance.lags()) {
    const std::size_t forward = add_arc(lag.from, lag.to);
    const std::size_t back = lag.within ? add_arc(lag.to, lag.from) : 0;
    instance.for_each_distance(lag, [&](const ModeDistance& distance) {
      const std::size_t width = instance.mode_count(distance.to);
      const std::size_t row = (distance.within ? back : forward) + distance.from_mode * width;
      for (std::size_t n = 0; n < width; ++n) {
        // An activity is never in two modes at once, so a loop's rows are free to be constant.
        if (n != distance.to_mode && lag.from != lag.to) continue;
        lengths_[row + n] = std::max(lengths_[row + n], distance.length);
      }
    });
  }
  std::ranges::stable_sort(arcs_, {}, &Arc::from);
}

std::span<const DistanceTable::Arc> DistanceTable::arcs_from(std::size_t activity) const {
  const auto [begin, end] = std::equal_range(arcs_.begin(), arcs_.end(), Arc{activity},
                                             [](auto& a, auto& b) { return a.from < b.from; });
  return arcs().subspan(begin - arcs_.begin(), end - begin);
}

std::span<const Time> DistanceTable::lengths(const Arc& arc) const {
  return std::span(lengths_).subspan(arc.first_length,
                                     instance_.mode_count(arc.from) * instance_.mode_count(arc.to));
}

std::span<const Time> DistanceTable::lengths(const Arc& arc, std::size_t from_mode) const {
  const std::size_t width = instance_.mode_count(arc.to);
  return lengths(arc).subspan(from_mode * width, width);
}

bool DistanceTable::implies_precedence(const Arc& arc) const {
  for (std::size_t m = 0; m < instance_.mode_count(arc.from); ++m) {
    if (std::ranges::min(lengths(arc, m)) < instance_.duration(arc.from, m)) return false;
  }
  return true;
}

bool DistanceTable::is_precedence(const Arc& arc) const {
  for (std::size_t m = 0; m < instance_.mode_count(arc.from); ++m) {
    if (std::ranges::max(lengths(arc, m)) > instance_.duration(arc.from, m)) return false;
  }
  return implies_precedence(arc);
}

InstanceData DistanceTable::relaxed_network() const {
  InstanceData data;
  for (std::size_t j = 0; j < instance_.size(); ++j) {
    data.activities.push_back({.id = std::to_string(j),
                               .duration = instance_.shortest_duration(j),
                               .release = instance_.base().activity(j).release});
  }
  for (const Arc& arc : arcs_) {
    const Time least = std::ranges::min(lengths(arc));
    const Time duration = data.activities[arc.from].duration;
    if (least < duration - max_time) continue;
    data.lags.push_back({arc.from, arc.to, std::min(least - duration, max_time)});
  }
  return data;
}

}  // namespace tauplus::writing
