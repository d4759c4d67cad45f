#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/profile.hpp"
#include "model/released_members.hpp"

namespace tauplus {

struct Resource {
  std::string name;
  Profile capacity;
  bool operator==(const Resource&) const = default;
};

/// What an activity needs of one resource; period 0 of `amount` is the activity's first.
struct Request {
  std::size_t resource = 0;
  Profile amount;
  bool operator==(const Request&) const = default;
};

struct Activity {
  /// An integer id is held as its decimal text, so 7 and "7" are one id.
  std::string id;
  Time duration = 0;
  std::vector<Request> requests;
  std::string name;
  /// It starts no earlier than `release`, and finishes no later than `deadline`.
  Time release = 0;
  std::optional<Time> deadline = std::nullopt;
  bool operator==(const Activity&) const = default;
};
template <>
inline constexpr auto released_members<Activity> = std::tuple(&Activity::id, &Activity::duration,
                                                              &Activity::requests, &Activity::name);

/// The two ends that a lag's gap runs between: first that of `from`, then that of `to`.
enum class LagType : std::uint8_t { finish_start, start_start, finish_finish, start_finish };

/// "FS", "SS", "FF" or "SF". Parsing ignores letter case.
std::string_view to_string(LagType type);
std::optional<LagType> parse_lag_type(std::string_view name);

/// after <= gap <= within, where the gap runs from the finish of `from` to the start of `to`,
/// unless `type` names other ends. `from` and `to` are activity indices.
struct Lag {
  std::size_t from = 0;
  std::size_t to = 0;
  Time after = 0;
  std::optional<Time> within;
  LagType type = LagType::finish_start;
  /// Counted from 1: the lag holds only while that activity runs in this mode. 0 is any mode, and
  /// always so in an Instance.
  std::uint16_t from_mode = 0;
  std::uint16_t to_mode = 0;

  bool leaves_finish() const {
    return type == LagType::finish_start || type == LagType::finish_finish;
  }
  bool reaches_finish() const {
    return type == LagType::finish_finish || type == LagType::start_finish;
  }
  /// start(to) - start(from) at a gap of 0, given the two activities' durations.
  Time offset(Time from_duration, Time to_duration) const {
    return (leaves_finish() ? from_duration : 0) - (reaches_finish() ? to_duration : 0);
  }
  /// Whether it applies when the two activities run in the modes with these indices, from 0.
  bool holds_in(std::size_t from_index, std::size_t to_index) const {
    return (from_mode == 0 || from_mode == from_index + 1) &&
           (to_mode == 0 || to_mode == to_index + 1);
  }
  bool operator==(const Lag&) const = default;
};
template <>
inline constexpr auto released_members<Lag> = std::tuple(&Lag::from, &Lag::to, &Lag::after,
                                                         &Lag::within);

/// The parts of an instance, free to edit and not yet checked.
struct InstanceData {
  std::string name;
  std::optional<Time> horizon;
  std::vector<Resource> resources;
  std::vector<Activity> activities;
  std::vector<Lag> lags;
  /// The text of a JSON object with provenance and other extras, or empty.
  std::string meta;
  bool operator==(const InstanceData&) const = default;
};

/// A well-formed, immutable RCPSP/tau+ instance. It need not have a schedule: lags may repeat, form
/// cycles and contradict each other, and a request may exceed its capacity.
class Instance {
 public:
  /// Throws ModelError on no activities, an empty or repeated id or resource name, an index that
  /// points nowhere, `within` below `after`, or a number outside the limits.
  /// Sorts each activity's requests by resource, cuts them to the duration and drops those that
  /// use nothing, so an activity of duration 0 has none.
  explicit Instance(InstanceData data);

  const std::string& name() const { return data_.name; }
  std::optional<Time> horizon() const { return data_.horizon; }
  const std::vector<Resource>& resources() const { return data_.resources; }
  const std::vector<Activity>& activities() const { return data_.activities; }
  const std::vector<Lag>& lags() const { return data_.lags; }
  const InstanceData& data() const { return data_; }

  std::size_t size() const { return data_.activities.size(); }
  const Activity& activity(std::size_t index) const { return data_.activities[index]; }
  /// after + offset(lag) <= start(to) - start(from) <= within + offset(lag).
  Time offset(const Lag& lag) const {
    return lag.offset(activity(lag.from).duration, activity(lag.to).duration);
  }
  /// Whether some activity has a release date or a deadline.
  bool has_windows() const;
  /// The index of the activity with this id, in constant time.
  std::optional<std::size_t> find(std::string_view id) const;

  bool operator==(const Instance& other) const { return data_ == other.data_; }

 private:
  void index_ids();
  std::size_t slot_of(std::string_view id) const;

  InstanceData data_;
  /// Open addressing over activity index + 1. It holds no pointers, so copies stay valid.
  std::vector<std::uint32_t> slots_;
};

/// Throws ModelError unless `lag`, which is the one at `index`, joins two of `activities` and keeps
/// to the limits.
void check_lag(const Lag& lag, std::size_t index, const std::vector<Activity>& activities);

/// The number that an id spells in plain decimal ("7", "-3", but not "007"), if it does.
std::optional<std::int64_t> integer_id(std::string_view id);

}  // namespace tauplus
