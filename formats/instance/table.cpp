#include "formats/instance/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tauplus::reading {

void add_capacities(Draft& draft, Place place, std::span<const Cell> cells,
                    const std::vector<bool>& is_budget) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    const Amount amount = draft.within(place, "the capacity", cells[k], 0, max_amount);
    if (!is_budget.empty() && is_budget[k]) {
      draft.add_budget(place, amount);
    } else {
      draft.add_resource(place, amount);
    }
  }
}

Mode mode_from(const Draft& draft, Place place, std::span<const Cell> cells,
               const std::vector<bool>& is_budget) {
  Mode mode;
  mode.duration = draft.within(place, "the duration", cells[0], 0, max_time);
  const auto amounts = cells.subspan(1);
  mode.requests.reserve(amounts.size() - std::count(amounts.begin(), amounts.end(), 0));
  for (std::size_t k = 0; k < amounts.size(); ++k) {
    const Amount amount = draft.within(place, "the request", amounts[k], 0, max_amount);
    if (!is_budget.empty() && is_budget[k]) {
      mode.consumption.push_back(amount);
    } else if (amount > 0) {
      mode.requests.push_back({k - mode.consumption.size(), amount});
    }
  }
  return mode;
}

void add_job(Draft& draft, Place place, std::int64_t id, Mode mode, bool keep_modes) {
  Activity& activity = draft.add_activity(place, std::to_string(id), mode.duration);
  if (keep_modes) {
    draft.modes.emplace_back().push_back(std::move(mode));
  } else {
    activity.requests = std::move(mode.requests);
  }
}

void remark_on_open_end(Draft& draft, const Table::Row& capacities) {
  constexpr std::string_view remark =
      "the file ends right after a number and may be truncated; if it is whole, add a line end";
  const auto others = capacities.cells.first(capacities.size() - 1);
  // With one more digit, would it still be of the others' size?
  if (others.empty() || std::int64_t{3} * capacities.cells.back() <=
                            *std::max_element(others.begin(), others.end())) {
    return draft.doubt(capacities.place, remark);
  }
  draft.warn(capacities.place, remark);
}

std::size_t successor_index(const Draft& draft, Place place, std::int64_t id) {
  const auto index = draft.find(id);
  if (!index) {
    draft.fail(place,
               fmt::format("found the unknown successor {}, expected an activity from {} to {}", id,
                           draft.data.activities.front().id, draft.data.activities.back().id));
  }
  return *index;
}

}  // namespace tauplus::reading
