#pragma once

#include <deque>
#include <optional>
#include <string>

#include "formats/instance/native_fields.hpp"

namespace tauplus::reading {

/// The lags of a JSON or YAML instance, which name their activities until all have been read.
class NativeLags {
 public:
  /// An item of `lags`.
  void read(const Draft& draft, const Node& item);
  /// The `predecessors` and `successors` of the activity `id`.
  void read_neighbours(const Draft& draft, const Record& activity, const std::string& id);
  /// Call once, after the last activity.
  void resolve(Draft& draft);

 private:
  enum class Origin : std::uint8_t { lags, predecessors, successors };
  /// Small, since there may be millions. The two ids are the next ones in `ids_`.
  struct Pending {
    std::int32_t after = 0;
    std::optional<std::int32_t> within;
    Place place = nowhere;
    std::uint16_t from_mode = 0, to_mode = 0;
    LagType type = LagType::finish_start;
    Origin origin = Origin::lags;
  };

  void add(const Draft& draft, const Pending& lag, std::string_view from, std::string_view to);
  std::size_t take_activity(const Draft& draft, const Pending& lag);

  std::deque<Pending> pending_;
  /// One after another, each with an end mark.
  std::deque<char> ids_;
  bool has_predecessors_ = false, has_successors_ = false;
  CaseBlindIndex ids_in_any_case_;
};

}  // namespace tauplus::reading
