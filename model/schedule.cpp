#include "model/schedule.hpp"

#include <algorithm>
#include <array>

namespace tauplus {
namespace {

constexpr std::array<std::string_view, 4> status_names{"optimal", "feasible", "infeasible",
                                                       "unknown"};

}  // namespace

Time makespan(const Instance& instance, const Starts& starts) {
  Time latest = 0;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    latest = std::max(latest, starts.at(j) + instance.activity(j).duration);
  }
  return latest;
}

std::string_view to_string(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

std::optional<Status> parse_status(std::string_view name) {
  const auto* found = std::find(status_names.begin(), status_names.end(), name);
  if (found == status_names.end()) return std::nullopt;
  return static_cast<Status>(found - status_names.begin());
}

std::string_view to_string(Explanation::Kind kind) {
  constexpr std::array<std::string_view, 6> names{"lag_cycle", "horizon",  "fits_nowhere",
                                                  "conflict",  "deadline", "budget"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace tauplus
