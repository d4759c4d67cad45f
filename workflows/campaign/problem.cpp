#include "workflows/campaign/problem.hpp"

namespace tauplus::campaign {
namespace {

bool first_modes_meet_budgets(const MultiModeInstance& instance) {
  const std::vector<Amount> used = instance.consumption(ModeChoice(instance.base().size()));
  for (std::size_t b = 0; b < used.size(); ++b) {
    if (used[b] > instance.budgets()[b].limit) return false;
  }
  return true;
}

}  // namespace

Problem::Problem(const std::filesystem::path& file, const ReadOptions& options,
                 std::optional<ModeRule> rule, Warnings& warnings)
    : whole_(read_any_instance(load_source(file), warnings, options, doubts_)) {
  if (whole_.is_plain()) return;
  const bool plain_in_effect = !whole_.has_choices() && first_modes_meet_budgets(whole_);
  if (!rule && !plain_in_effect) return;
  fixed_.emplace(single_mode(whole_, file.native(), warnings, rule));
  if (!plain_in_effect) rule_ = rule;
  if (rule && whole_.has_choices()) fixed_modes_ = choose_modes(whole_, *rule);
}

}  // namespace tauplus::campaign
