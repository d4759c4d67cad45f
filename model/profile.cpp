#include "model/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/error.hpp"

namespace tauplus {

Profile::Profile(std::vector<Step> steps) : steps_(std::move(steps)) {
  if (steps_.empty()) throw Error("found an empty profile, expected at least one value");
  if (steps_.front().from != 0) {
    throw Error(fmt::format("found a first step at period {}, expected 0", steps_.front().from));
  }
  Time previous = -1;
  for (const Step& step : steps_) {
    if (step.from <= previous || step.from > max_time) {
      throw Error(fmt::format("found a step at period {}, expected one after {} and at most {}",
                              step.from, previous, max_time));
    }
    if (step.value < 0 || step.value > max_amount) {
      throw Error(fmt::format("found the amount {}, expected 0 to {}", step.value, max_amount));
    }
    previous = step.from;
  }
  const auto same_value = [](const Step& a, const Step& b) { return a.value == b.value; };
  steps_.erase(std::unique(steps_.begin(), steps_.end(), same_value), steps_.end());
}

Profile::Profile(Amount constant) : Profile(std::vector<Step>{Step{0, constant}}) {}

Profile Profile::from_steps(std::vector<Step> steps) {
  return Profile(std::move(steps));
}

Profile Profile::per_period(std::span<const Amount> values) {
  std::vector<Step> steps;
  for (std::size_t t = 0; t < values.size(); ++t) {
    if (t == 0 || values[t] != values[t - 1]) steps.push_back({static_cast<Time>(t), values[t]});
  }
  return Profile(std::move(steps));
}

Amount Profile::at(Time period) const {
  const auto before = [](Time t, const Step& step) { return t < step.from; };
  return std::prev(std::upper_bound(steps_.begin() + 1, steps_.end(), period, before))->value;
}

Amount Profile::min() const {
  Amount least = max_amount;
  for (const Step& step : steps_) least = std::min(least, step.value);
  return least;
}

Amount Profile::max() const {
  Amount most = 0;
  for (const Step& step : steps_) most = std::max(most, step.value);
  return most;
}

Work Profile::sum(Time end) const {
  Work total = 0;
  for_each_run(end, [&](Time from, Time to, Amount value) { total += Work{to - from} * value; });
  return total;
}

std::vector<Amount> Profile::values(Time length) const {
  std::vector<Amount> all;
  all.reserve(std::max<Time>(length, 0));
  for_each_run(length, [&](Time, Time to, Amount value) { all.resize(to, value); });
  return all;
}

Profile Profile::truncated(Time length) const {
  Profile cut = *this;
  while (cut.steps_.size() > 1 && cut.steps_.back().from >= length) cut.steps_.pop_back();
  return cut;
}

}  // namespace tauplus
