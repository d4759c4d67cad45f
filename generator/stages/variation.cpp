#include "generator/stages/variation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generator/stages/seeds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

/// The most pieces that one section may cut an instance's profiles into.
constexpr Time max_pieces = 20'000'000;

/// A multiple of the base that holds until period `end`.
struct Piece {
  Time end = 0;
  double scale = 1;
};

/// Where `period` lies among `length`: 0 at the first, 1 at the last.
double progress(Time period, Time length) {
  return static_cast<double>(period) / static_cast<double>(length - 1);
}

/// From 0 at the low end of the request's range of scales to 1 at the high end.
double height(Shape::Kind kind, Time period, Time length) {
  if (length == 1) return 1;
  if (kind == Shape::Kind::front) return 1 - progress(period, length);
  if (kind == Shape::Kind::back) return progress(period, length);
  const Time last = length - 1;
  if (length == 2) return 1;
  const Time top = last / 2 * (last - last / 2);
  return static_cast<double>(period * (last - period)) / static_cast<double>(top);
}

/// The piece of a profile of `length` periods that begins at `from`.
Piece draw_piece(const Shape& shape, Time from, Time length, Random& random) {
  const auto within_range = [&](double share) {
    return shape.scale.min + (shape.scale.max - shape.scale.min) * share;
  };
  switch (shape.kind) {
    case Shape::Kind::steps: {
      const Time end = from + random.between(shape.length.min, shape.length.max);
      return {end, within_range(random.unit())};
    }
    case Shape::Kind::drops:
      return {from + 1, random.chance(shape.probability) ? shape.factor : 1};
    case Shape::Kind::calendar: {
      const Time slot = from / shape.slot;
      const bool holiday = std::binary_search(shape.holidays.begin(), shape.holidays.end(), slot);
      return {from + shape.slot,
              holiday ? shape.holiday_scale : shape.pattern[slot % std::ssize(shape.pattern)]};
    }
    case Shape::Kind::ramp:
      if (from >= *shape.periods) return {length, shape.to};
      return {from + 1, shape.from + (shape.to - shape.from) * progress(from, *shape.periods + 1)};
    default:
      return {from + 1, within_range(height(shape.kind, from, length))};
  }
}

Time piece_count(const Shape& shape, Time length) {
  if (shape.kind == Shape::Kind::steps) return 2 * length / (shape.length.min + shape.length.max);
  if (shape.kind == Shape::Kind::calendar) return length / shape.slot;
  return shape.kind == Shape::Kind::ramp ? std::min(length, *shape.periods) : length;
}

/// Only a scale of 0 takes an amount to 0.
Amount scaled_amount(Amount amount, double scale) {
  if (amount == 0 || scale <= 0) return 0;
  return std::clamp<Amount>(nearest(static_cast<double>(amount) * scale), 1, max_amount);
}

Profile varied(const Profile& base, const Shape& shape, Time length, Random& random) {
  std::vector<Profile::Step> steps;
  steps.reserve(std::min<Time>(length, 64));
  auto step = base.steps().begin();
  for (Time from = 0; from < length;) {
    const Piece piece = draw_piece(shape, from, length, random);
    while (from < std::min(piece.end, length)) {
      const Amount value = scaled_amount(step->value, piece.scale);
      if (steps.empty() || steps.back().value != value) steps.push_back({from, value});
      const bool base_changes = step + 1 != base.steps().end() && step[1].from <= piece.end;
      from = base_changes ? (++step)->from : piece.end;
    }
  }
  return Profile::from_steps(std::move(steps));
}

/// `shaped` rescaled to a total of `work`. What would pass `ceiling` goes to the other periods.
Profile with_work(const Profile& shaped, Time duration, Work work, Amount ceiling) {
  std::vector<Amount> values = shaped.values(duration);
  if (shaped.max() == 0) values.assign(duration, 1);
  Work weight = std::accumulate(values.begin(), values.end(), Work{0});
  std::vector<std::size_t> by_size(values.size());
  std::iota(by_size.begin(), by_size.end(), 0);
  std::stable_sort(by_size.begin(), by_size.end(),
                   [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  Work periods_left = duration;
  for (const std::size_t period : by_size) {
    const Work share = weight == 0 ? (work + periods_left - 1) / periods_left
                                   : (2 * work * values[period] + weight) / (2 * weight);
    weight -= values[period];
    values[period] = static_cast<Amount>(std::min<Work>(share, ceiling));
    work -= values[period];
    --periods_left;
  }
  return Profile::per_period(values);
}

/// The draws for the profiles of one section.
class ProfileStreams {
 public:
  ProfileStreams(std::size_t resources, Random random) : seeds_(random) {
    while (by_resource_.size() < resources) by_resource_.emplace_back(seeds_.next());
  }

  /// Begins a group of profiles that may share their draws: the capacities, or the requests of one
  /// mode.
  void begin_group() { group_seed_ = seeds_.next(); }

  Profile vary(const Profile& base, std::size_t resource, const Shape& shape, Time length) {
    if (!shape.together) return varied(base, shape, length, by_resource_[resource]);
    Random same_for_all(group_seed_);
    return varied(base, shape, length, same_for_all);
  }

 private:
  Random seeds_;
  /// Apart, so that one resource's shape leaves the others' draws alone.
  std::vector<Random> by_resource_;
  std::uint64_t group_seed_ = 0;
};

class RequestVariation {
 public:
  RequestVariation(const std::vector<Resource>& resources, const Variation& variation,
                   Random random)
      : resources_(resources), variation_(variation), streams_(resources.size(), random) {}

  void apply(std::vector<Request>& requests, Time duration) {
    streams_.begin_group();
    for (Request& request : requests) {
      const Resource& resource = resources_[request.resource];
      const Shape& shape = variation_.of(resource.name);
      if (shape.kind == Shape::Kind::none) continue;
      pieces_ += shape.keep_work ? duration : piece_count(shape, duration);
      if (pieces_ > max_pieces) {
        throw Error(
            fmt::format("requests: the durations are so long that the requests would have "
                        "over {} steps; use shape steps with a greater length",
                        max_pieces));
      }
      Profile shaped = streams_.vary(request.amount, request.resource, shape, duration);
      if (shape.keep_work) {
        shaped = with_work(shaped, duration, request.amount.sum(duration),
                           std::max(request.amount.max(), resource.capacity.max()));
      }
      request.amount = std::move(shaped);
    }
  }

 private:
  const std::vector<Resource>& resources_;
  const Variation& variation_;
  ProfileStreams streams_;
  Time pieces_ = 0;
};

}  // namespace

void vary_requests(InstanceData& data, const Variation& variation, Random random) {
  RequestVariation vary(data.resources, variation, random);
  for (Activity& activity : data.activities) vary.apply(activity.requests, activity.duration);
}

void vary_requests(std::vector<std::vector<Mode>>& modes, const std::vector<Resource>& resources,
                   const Variation& variation, Random random) {
  RequestVariation vary(resources, variation, random);
  for (std::vector<Mode>& of_activity : modes) {
    for (Mode& mode : of_activity) vary.apply(mode.requests, mode.duration);
  }
}

void vary_capacities(InstanceData& data, const Variation& variation, Time critical_path,
                     Random random) {
  ProfileStreams streams(data.resources.size(), random);
  streams.begin_group();
  Time pieces = 0;
  for (std::size_t r = 0; r < data.resources.size(); ++r) {
    Resource& resource = data.resources[r];
    Shape shape = variation.of(resource.name);
    if (shape.kind == Shape::Kind::none) continue;
    shape.periods = shape.periods.value_or(std::max<Time>(critical_path, 1));
    pieces += piece_count(shape, *data.horizon);
    if (pieces > max_pieces) {
      throw Error(
          fmt::format("horizon: over {} periods the capacities would have more than {} "
                      "steps; shorten it, or lengthen capacity.length or capacity.slot",
                      *data.horizon, max_pieces));
    }
    resource.capacity = streams.vary(resource.capacity, r, shape, *data.horizon);
  }
}

}  // namespace tauplus::generator
