#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/instance/instance_io.hpp"
#include "model/error.hpp"
#include "model/multi_mode.hpp"
#include "model/option.hpp"

namespace tauplus::reading {

/// Where something stands in the file: a line or a byte offset, as the Draft was told.
using Place = std::uint32_t;
inline constexpr Place nowhere = UINT32_MAX;

/// A file, what the user adds to it, and where remarks on it go.
struct Input {
  const Source& source;
  const ReadOptions& options;
  Warnings& warnings;
  Warnings& doubts;
  /// The offset where the content begins, for the formats that cannot tell it from a title.
  std::size_t start = 0;
};

/// An instance being read. It remembers where each part came from, so that every reader reports the
/// model's rules, the limits and idle lags in the same way.
class Draft {
 public:
  enum class Places : std::uint8_t { lines, offsets };
  enum class Repeats : std::uint8_t { keep, drop };

  Draft(const Input& input, Places places);

  [[noreturn]] void fail(Place place, std::string_view cause) const;
  /// The same for a file whose meaning the user can settle. Throws AmbiguousInput.
  [[noreturn]] void refuse(Place place, std::string_view doubt,
                           std::vector<PossibleReading> readings) const;
  /// Only the first few warnings are kept.
  void warn(Place place, std::string_view remark);
  /// A warning that the file may mean something else.
  void doubt(Place place, std::string_view remark);
  /// Fails unless `least <= value <= most`. `what` is a noun, such as "the duration".
  std::int64_t within(Place place, std::string_view what, std::int64_t value, std::int64_t least,
                      std::int64_t most) const {
    if (value < least || value > most) fail_range(place, what, value, least, most);
    return value;
  }
  /// Fails unless one more fits beside `count`.
  void check_room(Place place, std::size_t count, std::size_t limit, std::string_view what) const;

  void reserve(std::size_t activities, std::size_t lags);
  void add_resource(Place place, std::string name, Profile capacity);
  /// Named R1, R2 and so on.
  void add_resource(Place place, Profile capacity);
  /// Named N1, N2 and so on.
  void add_budget(Place place, Amount limit);
  void add_budget(Place place, std::string name, Amount limit);
  Activity& add_activity(Place place, std::string id, Time duration);
  /// To the last list of `modes`.
  void add_mode(Place place, Mode mode);
  void add_lag(Place place, const Lag& lag);
  Place place_of(std::size_t activity) const { return activity_places_[activity]; }

  /// Call once, after the last activity and before find().
  void index_ids();
  std::optional<std::size_t> find(std::string_view id) const;
  std::optional<std::size_t> find(std::int64_t id) const {
    if (!first_id_) return find(std::to_string(id));
    const std::size_t index = static_cast<std::size_t>(id) - static_cast<std::size_t>(*first_id_);
    if (index >= data.activities.size()) return std::nullopt;
    return index;
  }

  /// Warns of self-loops and repeated arcs, drops self-loops that change nothing, and checks the
  /// rules of the model.
  MultiModeInstance finish(Repeats repeats);

  InstanceData data;
  /// Empty, or a list for each activity.
  std::vector<std::vector<Mode>> modes;
  std::vector<Budget> budgets;

 private:
  std::size_t line_of(Place place) const;
  [[noreturn]] void fail_range(Place place, std::string_view what, std::int64_t value,
                               std::int64_t least, std::int64_t most) const;
  bool is_idle_loop(std::size_t lag);
  std::vector<std::size_t> repeated_lags() const;
  void review_lags(Repeats repeats);

  const Source& source_;
  Warnings& warnings_;
  Warnings& doubts_;
  Places places_;
  std::size_t warning_count_ = 0;
  std::vector<Place> resource_places_, activity_places_, lag_places_;
  /// Set when the ids count up from it, and then `index_` stays empty.
  std::optional<std::int64_t> first_id_;
  std::unordered_map<std::string_view, std::size_t> index_;
};

}  // namespace tauplus::reading
