// Fingerprints are published in manifests: no step of this file may ever change its result.

#include "workflows/fingerprint.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "formats/instance_view.hpp"
#include "model/support/random.hpp"
#include "workflows/family/contents.hpp"

namespace tauplus {
namespace {

using writing::InstanceView;
using writing::ModeDistance;

/// A hash that only puts the parts of an instance in order. The fingerprint is taken of the parts
/// themselves, so equal colours can make two copies differ, but never two problems agree.
using Colour = std::uint64_t;

/// Activities that are still alike after looking this many lags away keep the file's order.
constexpr int refinement_rounds = 8;

template <typename... Numbers>
Colour blend(Colour colour, Numbers... numbers) {
  ((colour = Random(colour * 31 + static_cast<Colour>(numbers)).next()), ...);
  return colour;
}

Colour profile_colour(const Profile& profile) {
  Colour colour = 0;
  for (const Profile::Step& step : profile.steps()) colour = blend(colour, step.from, step.value);
  return colour;
}

void sort_by_colour(std::vector<std::size_t>& items, const std::vector<Colour>& colours) {
  std::sort(items.begin(), items.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(colours[a], a) < std::tie(colours[b], b);
  });
}

std::vector<std::size_t> order_of_colours(const std::vector<Colour>& colours) {
  std::vector<std::size_t> order(colours.size());
  std::iota(order.begin(), order.end(), 0);
  sort_by_colour(order, colours);
  return order;
}

std::vector<std::size_t> ranks_in(const std::vector<std::size_t>& order, std::size_t size) {
  std::vector<std::size_t> ranks(size);
  for (std::size_t k = 0; k < order.size(); ++k) ranks[order[k]] = k;
  return ranks;
}

/// Sorts them, and keeps the longest of those that join the same two modes.
void keep_longest(std::vector<ModeDistance>& arcs) {
  const auto ends = [](const ModeDistance& arc) {
    return std::tie(arc.from, arc.to, arc.from_mode, arc.to_mode);
  };
  const auto before = [&](const ModeDistance& a, const ModeDistance& b) {
    if (a.from != b.from) return a.from < b.from;
    if (a.to != b.to) return a.to < b.to;
    return ends(a) == ends(b) ? a.length > b.length : ends(a) < ends(b);
  };
  if (!std::ranges::is_sorted(arcs, before)) std::ranges::sort(arcs, before);
  const auto same = [&](const auto& a, const auto& b) { return ends(a) == ends(b); };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), same), arcs.end());
}

/// An instance as bytes that depend on nothing but the problem.
class CanonicalForm {
 public:
  explicit CanonicalForm(const InstanceView& instance)
      : instance_(instance), horizon_(instance.base().horizon()) {
    arcs_.reserve(instance.lags().size());
    for (const Lag& lag : instance.lags()) {
      instance.for_each_distance(lag, [&](const ModeDistance& arc) { arcs_.push_back(arc); });
    }
    keep_longest(arcs_);
    drop_idle_dummies();
    order_resources();
    settle_horizon();
    order_activities();
  }

  std::string bytes() && {
    bytes_.reserve(2 * all_activities_.size() + 4 * arcs_.size());
    put(horizon_.value_or(-1), resources_.size(), budgets_.size(), activities_.size());
    for (const std::size_t r : resources_) put_profile(capacities_[r]);
    for (const std::size_t b : budgets_) put(instance_.budgets()[b].limit);
    for (const std::size_t j : activities_) bytes_ += activity_bytes(j);
    const std::vector<std::size_t> rank = ranks_in(activities_, instance_.size());
    for (ModeDistance& arc : arcs_) {
      arc.from = rank[arc.from];
      arc.to = rank[arc.to];
    }
    keep_longest(arcs_);
    for (const ModeDistance& arc : arcs_) {
      put(arc.from, arc.to, arc.length);
      if (instance_.has_choices()) put(arc.from_mode, arc.to_mode);
    }
    return std::move(bytes_);
  }

 private:
  /// A dummy is idle if it can start at 0, or at the makespan, in every schedule of the others.
  void drop_idle_dummies() {
    std::vector<std::vector<const ModeDistance*>> arcs_at(instance_.size());
    std::vector<char> waiting(instance_.size()), dropped(instance_.size());
    std::vector<std::size_t> queue;
    const auto enqueue = [&](std::size_t j) {
      if (waiting[j] || dropped[j] || !instance_.is_dummy(j)) return;
      waiting[j] = 1;
      queue.push_back(j);
    };
    for (std::size_t j = 0; j < instance_.size(); ++j) enqueue(j);
    for (const ModeDistance& arc : arcs_) {
      if (waiting[arc.from]) arcs_at[arc.from].push_back(&arc);
      if (waiting[arc.to]) arcs_at[arc.to].push_back(&arc);
    }
    const auto is_gone = [&](const ModeDistance& arc) {
      return dropped[arc.from] || dropped[arc.to];
    };
    for (std::size_t next = 0; next < queue.size();) {
      const std::size_t j = queue[next++];
      waiting[j] = 0;
      const auto fits_first = [&](const ModeDistance* arc) {
        return is_gone(*arc) || (arc->to != j && arc->length <= 0);
      };
      const auto fits_last = [&](const ModeDistance* arc) {
        return is_gone(*arc) ||
               (arc->from != j && arc->length <= instance_.duration(arc->from, arc->from_mode));
      };
      const auto& arcs = arcs_at[j];
      dropped[j] = std::ranges::all_of(arcs, fits_first) || std::ranges::all_of(arcs, fits_last);
      if (!dropped[j]) continue;
      for (const ModeDistance* arc : arcs) enqueue(arc->from == j ? arc->to : arc->from);
    }
    std::erase_if(arcs_, is_gone);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      if (!dropped[j]) activities_.push_back(j);
    }
  }

  /// A horizon with room for everything in a row does not count.
  /// The exports have the same bound, but theirs is free to improve.
  void settle_horizon() {
    Time room = 0;
    for (const std::size_t r : resources_)
      room = std::max(room, capacities_[r].steps().back().from);
    std::vector<Time> claims(instance_.size());
    for (const std::size_t j : activities_) {
      room = std::max(room, instance_.base().activity(j).release);
      claims[j] = instance_.longest_duration(j);
    }
    for (const ModeDistance& arc : arcs_) claims[arc.from] = std::max(claims[arc.from], arc.length);
    if (horizon_ >= std::accumulate(claims.begin(), claims.end(), room)) horizon_.reset();
  }

  /// Capacities past the horizon do not count, nor do resources that nothing requests.
  void order_resources() {
    std::vector<Colour> resources, budgets;
    std::vector<char> requested(instance_.resources().size());
    for (const Resource& resource : instance_.resources()) {
      capacities_.push_back(horizon_ ? resource.capacity.truncated(*horizon_) : resource.capacity);
      resources.push_back(profile_colour(capacities_.back()));
    }
    for (const Budget& budget : instance_.budgets()) budgets.push_back(blend(0, budget.limit));
    for (const std::size_t j : activities_) {
      for (std::size_t m = 0; m < instance_.mode_count(j); ++m) {
        const Time duration = instance_.duration(j, m);
        for (const Request& need : instance_.requests(j, m)) {
          resources[need.resource] += blend(profile_colour(need.amount), duration);
          requested[need.resource] = 1;
        }
        for (std::size_t b = 0; b < budgets.size(); ++b) {
          budgets[b] += blend(instance_.consumption(j, m)[b], duration);
        }
      }
    }
    resources_ = order_of_colours(resources);
    std::erase_if(resources_, [&](std::size_t r) { return requested[r] == 0; });
    resource_ranks_ = ranks_in(resources_, requested.size());
    budgets_ = order_of_colours(budgets);
  }

  /// Colour refinement (Weisfeiler and Leman), from each activity's own bytes.
  void order_activities() {
    std::vector<Colour> colours(instance_.size());
    activity_offsets_.resize(instance_.size() + 1);
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      put_activity(j);
      activity_offsets_[j + 1] = bytes_.size();
    }
    all_activities_ = std::exchange(bytes_, {});
    for (const std::size_t j : activities_) {
      Colour colour = 0;
      for (const char byte : activity_bytes(j))
        colour = colour * 257 + static_cast<std::uint8_t>(byte);
      colours[j] = colour;
    }
    const auto alike = [&](std::size_t a, std::size_t b) { return colours[a] == colours[b]; };
    for (int round = 0;; ++round) {
      sort_by_colour(activities_, colours);
      if (round == refinement_rounds) return;
      if (std::ranges::adjacent_find(activities_, alike) == activities_.end()) return;
      std::vector<Colour> refined(colours.size());
      for (const std::size_t j : activities_) refined[j] = blend(colours[j], 0);
      for (const ModeDistance& arc : arcs_) {
        const Colour kind = blend(arc.length, arc.from_mode, arc.to_mode);
        refined[arc.from] += blend(colours[arc.to], kind);
        refined[arc.to] += blend(colours[arc.from], ~kind);
      }
      colours = std::move(refined);
    }
  }

  std::string_view activity_bytes(std::size_t j) const {
    const std::size_t begin = activity_offsets_[j];
    return std::string_view(all_activities_).substr(begin, activity_offsets_[j + 1] - begin);
  }

  void put_activity(std::size_t j) {
    const Activity& activity = instance_.base().activity(j);
    put(instance_.mode_count(j), activity.release, activity.deadline.value_or(-1));
    for (std::size_t m = 0; m < instance_.mode_count(j); ++m) {
      put(instance_.duration(j, m), instance_.requests(j, m).size());
      requests_.clear();
      for (const Request& need : instance_.requests(j, m)) {
        requests_.emplace_back(resource_ranks_[need.resource], &need.amount);
      }
      std::sort(requests_.begin(), requests_.end());
      for (const auto& [rank, amount] : requests_) {
        put(rank);
        put_profile(*amount);
      }
      for (const std::size_t b : budgets_) put(instance_.consumption(j, m)[b]);
    }
  }

  void put_profile(const Profile& profile) {
    put(profile.steps().size());
    for (const Profile::Step& step : profile.steps()) put(step.from, step.value);
  }

  template <typename... Numbers>
  void put(Numbers... numbers) {
    (put_number(static_cast<std::int64_t>(numbers)), ...);
  }

  /// The sign in the lowest bit, then seven bits to a byte.
  void put_number(std::int64_t number) {
    auto bits = static_cast<std::uint64_t>(number < 0 ? -2 * number - 1 : 2 * number);
    for (; bits >= 128; bits /= 128) bytes_ += static_cast<char>(128 + bits % 128);
    bytes_ += static_cast<char>(bits);
  }

  const InstanceView& instance_;
  std::optional<Time> horizon_;
  std::vector<ModeDistance> arcs_;
  std::vector<Profile> capacities_;
  /// Indices into the instance, in canonical order.
  std::vector<std::size_t> activities_, resources_, budgets_;
  std::vector<std::size_t> resource_ranks_;
  /// Room in which put_activity sorts.
  std::vector<std::pair<std::size_t, const Profile*>> requests_;
  /// Each activity's bytes in the file's order, and where they begin.
  std::string all_activities_;
  std::vector<std::size_t> activity_offsets_;
  std::string bytes_;
};

std::string fingerprint_of(const InstanceView& instance) {
  return generator::sha256_hex(CanonicalForm(instance).bytes()).substr(0, 32);
}

}  // namespace

std::string fingerprint(const Instance& instance) {
  return fingerprint_of(instance);
}

std::string fingerprint(const MultiModeInstance& instance) {
  return fingerprint_of(instance);
}

}  // namespace tauplus
