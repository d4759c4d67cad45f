#include "generator/stages/windows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/stages/seeds.hpp"
#include "model/lag_network.hpp"

namespace tauplus::generator {
namespace {

std::vector<std::size_t> shuffled_real_activities(const Base& base, Random& random) {
  std::vector<std::size_t> activities;
  for (std::size_t j = 0; j < base.is_real.size(); ++j) {
    if (base.is_real[j]) activities.push_back(j);
  }
  random.shuffle(activities);
  return activities;
}

}  // namespace

void add_releases(Draft& draft, const Base& base, const WindowRecipe& recipe, const Starts* witness,
                  Random random, Warnings& warnings) {
  if (recipe.release_share == 0) return;
  Starts earliest = LagNetwork(Instance(draft.fixed())).longest_paths().earliest;
  earliest.resize(base.is_real.size(), 0);  // empty if the lags contradict each other
  const std::vector<std::size_t> activities = shuffled_real_activities(base, random);
  const std::size_t wanted = share_of(recipe.release_share, activities.size());
  std::size_t given = 0;
  for (const std::size_t j : activities) {
    const Time room = (witness == nullptr ? max_time : (*witness)[j]) - earliest[j];
    if (given == wanted || room < recipe.release_delay.min) continue;
    const Time longest = std::min(room, recipe.release_delay.max);
    draft.data.activities[j].release =
        earliest[j] + random.between(recipe.release_delay.min, longest);
    ++given;
  }
  if (given == wanted) return;
  warnings.push_back(
      fmt::format("windows.release.share: the witness leaves room for only {} of {} release dates",
                  given, wanted));
}

void add_deadlines(InstanceData& data, const Base& base, const WindowRecipe& recipe,
                   const Starts& schedule, Random random) {
  if (recipe.deadline_share == 0) return;
  std::vector<std::size_t> activities = shuffled_real_activities(base, random);
  activities.resize(share_of(recipe.deadline_share, activities.size()));
  for (const std::size_t j : activities) {
    Activity& activity = data.activities[j];
    const Time slack = random.between(recipe.deadline_slack.min, recipe.deadline_slack.max);
    activity.deadline =
        std::min(activity.deadline.value_or(max_time), schedule[j] + activity.duration + slack);
  }
}

}  // namespace tauplus::generator
