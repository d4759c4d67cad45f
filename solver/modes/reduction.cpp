#include "solver/modes/reduction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "solver/bounds/lone_fit.hpp"
#include "solver/modes/single_mode_relaxation.hpp"
#include "solver/tuning.hpp"

namespace tauplus::solver {
namespace {

bool requests_no_more(const Activity& a, const Activity& b) {
  return std::all_of(a.requests.begin(), a.requests.end(), [&](const Request& request) {
    const Profile* other = request_of(b, request.resource);
    return other != nullptr &&
           pointwise_min(request.amount, *other).sum(a.duration) == request.amount.sum(a.duration);
  });
}

class Reducer {
 public:
  explicit Reducer(const MultiModeInstance& instance)
      : instance_(instance),
        project_(instance),
        kept_(project_.size()),
        budgets_(project_.budgets().size()),
        finish_is_held_(project_.size()),
        has_own_lags_(project_.alternatives().size()) {
    std::iota(budgets_.begin(), budgets_.end(), 0);
    for (std::size_t j = 0; j < kept_.size(); ++j) {
      kept_[j].resize(project_.modes(j).size());
      std::iota(kept_[j].begin(), kept_[j].end(), 0);
    }
    replaced_by_ = kept_;
    for_each_side(project_.lags(), [&](const Lag& lag, LagSide) { take_in(lag); });
  }

  std::optional<Reduction> run() {
    remove_misfits();
    for (changed_ = true; std::exchange(changed_, false);) {
      if (has_none_left()) return std::nullopt;
      for (const std::size_t b : std::exchange(budgets_, {})) {
        if (can_bind(b)) budgets_.push_back(b);
        if (has_none_left()) return std::nullopt;
      }
      for (std::size_t j = 0; j < kept_.size(); ++j) remove_dominated(j);
    }
    return result();
  }

 private:
  bool has_none_left() const {
    return std::any_of(kept_.begin(), kept_.end(), [](const auto& left) { return left.empty(); });
  }

  template <typename Test>
  void remove_if(std::size_t j, Test test) {
    changed_ |= std::erase_if(kept_[j], test) > 0;
  }

  void take_in(const Lag& lag) {
    if (lag.from == lag.to) {
      remove_if(lag.from, [&](std::size_t m) {
        const Time duration = project_.modes(lag.from)[m].duration;
        return lag.holds_in(m, m) && lag.after + lag.offset(duration, duration) > 0;
      });
      return;
    }
    if (lag.reaches_finish()) finish_is_held_[lag.to] = true;
    for (const auto& [j, mode] : {std::pair(lag.from, lag.from_mode), {lag.to, lag.to_mode}}) {
      if (mode != 0) has_own_lags_[project_.first_alternative(j) + mode - 1] = true;
    }
  }

  void remove_misfits() {
    Effort effort = tuning::effort_for_misfits;
    for (std::size_t j = 0; j < kept_.size(); ++j) {
      remove_if(j, [&](std::size_t m) { return !fits_alone(project_, j, m, effort); });
    }
  }

  /// Also removes the modes that the budget cannot afford even if all others save what they can.
  bool can_bind(std::size_t budget) {
    std::vector<Amount> least(kept_.size(), max_amount);
    Amount spare = project_.budgets()[budget].limit;
    Amount range = 0;
    for (std::size_t j = 0; j < kept_.size(); ++j) {
      Amount most = 0;
      for (const std::size_t m : kept_[j]) {
        least[j] = std::min(least[j], project_.consumption(j, m, budget));
        most = std::max(most, project_.consumption(j, m, budget));
      }
      spare -= least[j];
      range += most - least[j];
    }
    for (std::size_t j = 0; j < kept_.size(); ++j) {
      remove_if(j, [&](auto m) { return project_.consumption(j, m, budget) - least[j] > spare; });
    }
    return range > spare;
  }

  /// Whether mode `a` can take the place of `b` at the same start. An earlier finish breaks a lag
  /// that holds the finish back, such as FF or the maximum of FS.
  bool dominates(std::size_t j, std::size_t a, std::size_t b) const {
    const Activity& better = project_.modes(j)[a];
    const Activity& worse = project_.modes(j)[b];
    const auto costs_no_more = [&](std::size_t budget) {
      return project_.consumption(j, a, budget) <= project_.consumption(j, b, budget);
    };
    return !has_own_lags_[project_.first_alternative(j) + a] &&
           (finish_is_held_[j] ? better.duration == worse.duration
                               : better.duration <= worse.duration) &&
           std::all_of(budgets_.begin(), budgets_.end(), costs_no_more) &&
           requests_no_more(better, worse);
  }

  void remove_dominated(std::size_t j) {
    std::vector<std::size_t>& left = kept_[j];
    for (std::size_t k = left.size(); k-- > 0;) {
      const auto better = std::find_if(left.begin(), left.end(), [&](std::size_t a) {
        return a != left[k] && dominates(j, a, left[k]);
      });
      if (better == left.end()) continue;
      replaced_by_[j][left[k]] = *better;
      left.erase(left.begin() + static_cast<std::ptrdiff_t>(k));
      changed_ = true;
    }
  }

  /// The mode's index among those left; their number if it is gone.
  std::size_t new_index(std::size_t j, std::size_t mode) const {
    return std::find(kept_[j].begin(), kept_[j].end(), mode) - kept_[j].begin();
  }

  /// False if the lag names a mode that is gone.
  bool renumber(std::size_t j, std::uint16_t& mode) const {
    if (mode != 0) mode = static_cast<std::uint16_t>(new_index(j, mode - 1) + 1);
    return mode <= kept_[j].size();
  }

  Reduction result() const {
    InstanceData data = instance_.base().data();
    data.lags.clear();
    for (Lag lag : project_.lags()) {
      if (lag.from == lag.to) continue;
      if (renumber(lag.from, lag.from_mode) && renumber(lag.to, lag.to_mode)) {
        data.lags.push_back(lag);
      }
    }
    std::vector<std::vector<Mode>> modes(kept_.size());
    auto stand_in = replaced_by_;
    for (std::size_t j = 0; j < kept_.size(); ++j) {
      for (const std::size_t m : kept_[j]) {
        const Activity& alternative = project_.modes(j)[m];
        Mode& mode = modes[j].emplace_back(Mode{alternative.duration, alternative.requests});
        for (const std::size_t b : budgets_)
          mode.consumption.push_back(project_.consumption(j, m, b));
      }
      for (std::size_t& m : stand_in[j]) {
        while (replaced_by_[j][m] != m) m = replaced_by_[j][m];
        m = new_index(j, m) % kept_[j].size();
      }
    }
    std::vector<Budget> budgets;
    budgets.reserve(budgets_.size());
    for (const std::size_t b : budgets_) budgets.push_back(project_.budgets()[b]);
    return {{std::move(data), std::move(modes), std::move(budgets)}, kept_, std::move(stand_in)};
  }

  const MultiModeInstance& instance_;
  Project project_;
  /// The modes and the budgets that are left.
  std::vector<std::vector<std::size_t>> kept_;
  std::vector<std::size_t> budgets_;
  /// For each mode the one that dominated it, or else itself.
  std::vector<std::vector<std::size_t>> replaced_by_;
  /// For each activity, whether a lag keeps its finish from being early.
  std::vector<bool> finish_is_held_;
  /// For each alternative, whether a lag holds in that mode only.
  std::vector<bool> has_own_lags_;
  bool changed_ = false;
};

}  // namespace

std::optional<Reduction> reduce(const MultiModeInstance& instance) {
  return Reducer(instance).run();
}

}  // namespace tauplus::solver
