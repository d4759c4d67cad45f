#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/profile.hpp"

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
  bool operator==(const Activity&) const = default;
};

/// after <= start(to) - start(from) - duration(from) <= within. The ends are activity indices.
struct Lag {
  std::size_t from = 0;
  std::size_t to = 0;
  Time after = 0;
  std::optional<Time> within;
  bool operator==(const Lag&) const = default;
};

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

/// The number that an id spells in plain decimal ("7", "-3", but not "007"), if it does.
std::optional<std::int64_t> integer_id(std::string_view id);

}  // namespace tauplus
