#include "generator/stages/witness.hpp"

#include <algorithm>
#include <utility>

#include "generator/stages/structure_search.hpp"

namespace tauplus::generator {
namespace {

std::vector<Time> latest_starts_by(const Instance& instance, const LagNetwork& network, Time end) {
  std::vector<Time> latest;
  latest.reserve(instance.size());
  for (const Activity& activity : instance.activities()) {
    latest.push_back(std::min(end, activity.deadline.value_or(end)) - activity.duration);
  }
  std::vector<std::size_t> open(network.order().rbegin(), network.order().rend());
  std::vector<bool> is_open(open.size(), true);
  for (std::size_t k = 0; k < open.size(); ++k) {
    is_open[open[k]] = false;
    for (const LagNetwork::Arc& arc : network.arcs_to(open[k])) {
      if (latest[arc.from] <= latest[arc.to] - arc.length) continue;
      latest[arc.from] = latest[arc.to] - arc.length;
      if (!is_open[arc.from]) open.push_back(arc.from);
      is_open[arc.from] = true;
    }
  }
  return latest;
}

}  // namespace

std::vector<double> draw_priorities(const Instance& instance, Time end, double spread,
                                    Random& random) {
  const LagNetwork network(instance);
  const Starts earliest = network.longest_paths().earliest;
  const std::vector<Time> latest = latest_starts_by(instance, network, end);
  std::vector<double> priorities(instance.size());
  for (std::size_t j = 0; j < priorities.size(); ++j) {
    const auto room = static_cast<double>(std::max<Time>(1, latest[j] - earliest[j]));
    priorities[j] = spread * random.unit() * room - static_cast<double>(latest[j]);
  }
  return priorities;
}

void make_serial(InstanceData& data) {
  std::string name = "one";
  for (const Resource& resource : data.resources) name += resource.name;  // so unlike any of them
  for (Activity& activity : data.activities)
    activity.requests.push_back({data.resources.size(), 1});
  data.resources.push_back({name, 1});
}

std::optional<Starts> draw_schedule(const Instance& instance, PlacementStyle style, Random random) {
  const std::vector<Activity>& activities = instance.activities();
  const auto has_deadline = [](const Activity& activity) { return activity.deadline.has_value(); };
  if (std::none_of(activities.begin(), activities.end(), has_deadline)) {
    return place_randomly(instance, style, random);
  }
  if (!critical_path(instance)) return std::nullopt;
  const double spread = random.unit();
  style.priorities = draw_priorities(instance, *instance.horizon(), spread * spread, random);
  std::optional<Starts> starts = place_randomly(instance, style, random);
  for (std::size_t j = 0; starts && j < activities.size(); ++j) {
    const Time finish = (*starts)[j] + activities[j].duration;
    if (finish > activities[j].deadline.value_or(finish)) starts.reset();
  }
  return starts;
}

std::optional<Starts> search_project(const Instance& instance, std::size_t effort, Random random) {
  const LagNetwork network(instance);
  const Starts earliest = network.longest_paths().earliest;
  if (earliest.empty()) return std::nullopt;
  const std::vector<Time> latest = latest_starts_by(instance, network, *instance.horizon());
  std::vector<StructureMember> members;
  members.reserve(instance.size());
  for (std::size_t j = 0; j < instance.size(); ++j) members.push_back({j, earliest[j], latest[j]});
  return search_structure(instance, network, Skyline(instance.resources()), members, effort,
                          random);
}

}  // namespace tauplus::generator
