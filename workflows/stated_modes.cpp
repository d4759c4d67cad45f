#include "workflows/stated_modes.hpp"

namespace tauplus {
namespace {

std::optional<std::size_t> existing_mode(const MultiModeInstance& instance,
                                         const StatedSchedule& stated, std::size_t activity) {
  if (instance.mode_count(activity) == 1) return 0;
  const std::int64_t mode = stated.activities[activity].mode.value_or(0);
  if (mode < 1 || static_cast<std::uint64_t>(mode) > instance.mode_count(activity)) return {};
  return mode - 1;
}

}  // namespace

ModeChoice stated_modes(const MultiModeInstance& instance, const StatedSchedule& stated) {
  if (!instance.has_choices()) return {};
  ModeChoice choice(instance.base().size());
  for (std::size_t j = 0; j < stated.activities.size(); ++j) {
    choice[j] = existing_mode(instance, stated, j).value_or(0);
  }
  return choice;
}

bool states_all_modes(const MultiModeInstance& instance, const StatedSchedule& stated) {
  for (std::size_t j = 0; j < stated.activities.size(); ++j) {
    if (!existing_mode(instance, stated, j)) return false;
  }
  return true;
}

std::vector<std::optional<Time>> starts_in_modes(const MultiModeInstance& instance,
                                                 const StatedSchedule& stated) {
  if (!instance.has_choices()) return stated_starts(instance.base(), stated);
  return stated_starts(instance.with_modes(stated_modes(instance, stated)), stated);
}

}  // namespace tauplus
