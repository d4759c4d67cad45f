#include "formats/instance_view.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::writing {

MultiModeInstance InstanceParts::assemble() && {
  if (modes.empty()) return MultiModeInstance(Instance(std::move(data)));
  return {std::move(data), std::move(modes), std::move(budgets)};
}

InstanceView::InstanceView(const MultiModeInstance& model)
    : base_(model.base()),
      lags_(model.lags()),
      budgets_(model.budgets()),
      modes_(model.is_plain() ? 0 : size()),
      has_choices_(model.has_choices()) {
  for (std::size_t j = 0; j < modes_.size(); ++j) {
    for (std::size_t m = 0; m < model.mode_count(j); ++m) modes_[j].push_back(model.mode(j, m));
  }
}

Time InstanceView::shortest_duration(std::size_t j) const {
  Time least = duration(j, 0);
  for (std::size_t m = 1; m < mode_count(j); ++m) least = std::min(least, duration(j, m));
  return least;
}

Time InstanceView::longest_duration(std::size_t j) const {
  Time most = duration(j, 0);
  for (std::size_t m = 1; m < mode_count(j); ++m) most = std::max(most, duration(j, m));
  return most;
}

bool InstanceView::is_dummy(std::size_t j) const {
  const Activity& activity = base_.activity(j);
  return activity.duration == 0 && activity.release == 0 && !activity.deadline &&
         mode_count(j) == 1 &&
         std::ranges::all_of(consumption(j, 0), [](Amount amount) { return amount == 0; });
}

InstanceParts InstanceView::parts() const {
  InstanceParts parts{base_.data(), modes_, {budgets_.begin(), budgets_.end()}};
  if (!is_plain()) parts.data.lags = lags_;
  return parts;
}

}  // namespace tauplus::writing
