#include <algorithm>
#include <utility>

#include "validator/validator.hpp"

namespace tauplus {
namespace {

/// The index of the stated mode, if the activity has it. An only mode need not be stated.
std::optional<std::size_t> chosen_mode(std::optional<std::int64_t> stated, std::size_t count) {
  if (!stated) return count == 1 ? std::optional<std::size_t>(0) : std::nullopt;
  if (*stated < 1 || static_cast<std::uint64_t>(*stated) > count) return std::nullopt;
  return *stated - 1;
}

void check_budgets(const MultiModeInstance& instance, const std::vector<Amount>& spent,
                   Report& report) {
  for (std::size_t b = 0; b < spent.size(); ++b) {
    const Budget& budget = instance.budgets()[b];
    if (spent[b] <= budget.limit) continue;
    report.violations.push_back({.kind = Violation::Kind::budget,
                                 .resource = budget.name,
                                 .excess = spent[b] - budget.limit});
  }
}

}  // namespace

Report validate(const MultiModeInstance& instance, const StatedSchedule& stated) {
  const Instance& base = instance.base();
  if (instance.is_plain() || stated.activities.size() != base.size()) return validate(base, stated);
  const std::vector<std::optional<Time>> starts = stated_starts(base, stated);
  StatedSchedule settled = stated;
  ModeChoice choice(base.size());
  std::vector<Amount> spent(instance.budgets().size());
  std::vector<Violation> wrong_modes;
  for (std::size_t j = 0; j < base.size(); ++j) {
    const std::optional<std::int64_t> mode =
        std::exchange(settled.activities[j].mode, std::nullopt);
    if (const auto index = chosen_mode(mode, instance.mode_count(j))) {
      choice[j] = *index;
      const std::vector<Amount> used = instance.mode(j, *index).consumption;
      for (std::size_t b = 0; b < used.size(); ++b) spent[b] += used[b];
    } else if (starts[j]) {
      wrong_modes.push_back({.kind = Violation::Kind::mode,
                             .activity = base.activity(j).id,
                             .claimed = mode.value_or(0),
                             .actual = static_cast<std::int64_t>(instance.mode_count(j))});
      // Its duration and requests are unknown, so it takes part in no other check.
      settled.activities[j] = {};
    }
  }
  Report report = validate(instance.with_modes(choice), settled);
  std::erase_if(report.violations, [&](const Violation& violation) {
    return violation.kind == Violation::Kind::missing && starts[*base.find(violation.activity)];
  });
  report.violations.insert(report.violations.begin(), wrong_modes.begin(), wrong_modes.end());
  check_budgets(instance, spent, report);
  return report;
}

Report validate(const MultiModeInstance& instance, const Starts& starts, const ModeChoice& modes) {
  if (instance.is_plain() && modes.empty()) return validate(instance.base(), starts);
  const ModeChoice choice =
      modes.empty() && !instance.has_choices() ? ModeChoice(instance.base().size()) : modes;
  Report report = validate(instance.with_modes(choice), starts);
  check_budgets(instance, instance.consumption(choice), report);
  return report;
}

}  // namespace tauplus
