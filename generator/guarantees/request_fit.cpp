#include "generator/guarantees/request_fit.hpp"

#include <algorithm>
#include <numeric>

namespace tauplus::generator {
namespace {

/// Filling ends after this many rounds over the requests, or this many visits to a span of time.
constexpr int fill_rounds = 400;
constexpr std::size_t fill_effort = 200'000'000;
/// The chance in a round that a request of average length gives way. Shorter ones do so more often.
constexpr double give_way = 0.1;

}  // namespace

RequestFit::RequestFit(InstanceData& data, const Starts& starts, std::size_t resource,
                       const std::vector<std::size_t>& kept) {
  std::vector<std::pair<std::size_t, Profile*>> requests;
  std::vector<Time> times;
  Amount lowest = max_amount;
  Amount highest = 0;
  for (std::size_t j = 0; j < starts.size(); ++j) {
    for (Request& request : data.activities[j].requests) {
      if (request.resource != resource || request.amount.max() == 0) continue;
      requests.emplace_back(j, &request.amount);
      request.amount.for_each_run(data.activities[j].duration, [&](Time from, Time to, Amount is) {
        times.insert(times.end(), {starts[j] + from, starts[j] + to});
        if (is > 0) lowest = std::min(lowest, is);
        highest = std::max(highest, is);
      });
    }
  }
  const Profile& capacity = data.resources[resource].capacity;
  for (const Profile::Step& step : capacity.steps()) times.push_back(step.from);
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  for (const Time time : times) free_.push_back(capacity.at(time));
  stride_ = std::max<Amount>(1, (highest - lowest) / 16);

  std::stable_sort(requests.begin(), requests.end(),
                   [&](auto a, auto b) { return starts[a.first] < starts[b.first]; });
  for (const auto& request : requests) {
    const std::size_t j = request.first;
    const auto index = [&](Time period) -> std::size_t {
      return std::lower_bound(times.begin(), times.end(), starts[j] + period) - times.begin();
    };
    User user{request.second, {}, 0, 0, -max_amount, max_amount};
    user.amount->for_each_run(data.activities[j].duration, [&](Time from, Time to, Amount is) {
      if (is == 0) return;
      const auto [first, end] = user.spans.emplace_back(index(from), index(to));
      for (std::size_t at = first; at < end; ++at) free_[at] -= is;
      user.periods += to - from;
      work_ += Work{is} * (to - from);
      user.lowest_shift = std::max(user.lowest_shift, lowest - is);
      user.highest_shift = std::min(user.highest_shift, highest - is);
    });
    if (user.spans.empty() || std::count(kept.begin(), kept.end(), j) > 0) continue;
    users_.push_back(std::move(user));
  }
}

bool RequestFit::relieve(Random& random) {
  std::vector<User*> running;
  auto next = users_.begin();
  for (std::size_t at = 0; at < free_.size(); ++at) {
    if (free_[at] >= 0) continue;
    for (; next != users_.end() && next->spans[0].first <= at; ++next) running.push_back(&*next);
    std::erase_if(running, [&](const User* user) { return user->spans.back().second <= at; });
    std::vector<User*> able = running;
    std::erase_if(able, [&](const User* user) {
      const auto holds = [&](auto span) { return span.first <= at && at < span.second; };
      return std::none_of(user->spans.begin(), user->spans.end(), holds);
    });
    while (free_[at] < 0) {
      if (able.empty()) return false;
      std::swap(able[random.below(able.size())], able.back());
      User& user = *able.back();
      move(user, -std::min({stride_, -free_[at], user.shift - user.lowest_shift}));
      if (user.shift == user.lowest_shift) able.pop_back();
    }
  }
  return true;
}

void RequestFit::fill(Work goal, Random& random) {
  std::vector<User*> order;
  double mean_periods = 0;
  for (User& user : users_) {
    order.push_back(&user);
    mean_periods += static_cast<double>(user.periods) / static_cast<double>(users_.size());
  }
  for (int round = 1;; ++round) {
    for (bool raised = true; raised;) {
      raised = false;
      random.shuffle(order);
      for (User* user : order) {
        if (work_ >= goal) return;
        raised = raise(*user) || raised;
      }
    }
    if (round == fill_rounds || effort_ > fill_effort) return;
    for (User& user : users_) {
      const double shortness = mean_periods / static_cast<double>(user.periods);
      if (!random.chance(give_way * shortness * shortness)) continue;
      move(user, -std::min(stride_, user.shift - user.lowest_shift));
    }
  }
}

void RequestFit::apply() {
  for (const User& user : users_) {
    std::vector<Profile::Step> steps(user.amount->steps().begin(), user.amount->steps().end());
    for (Profile::Step& step : steps) step.value += step.value > 0 ? user.shift : 0;
    *user.amount = Profile::from_steps(std::move(steps));
  }
}

void RequestFit::move(User& user, Amount by) {
  for (const auto& [first, end] : user.spans) {
    for (std::size_t at = first; at < end; ++at) free_[at] -= by;
    effort_ += end - first;
  }
  user.shift += by;
  work_ += Work{by} * user.periods;
}

bool RequestFit::raise(User& user) {
  Amount room = std::min(stride_, user.highest_shift - user.shift);
  effort_ += 16;
  for (const auto& [first, end] : user.spans) {
    for (std::size_t at = first; at < end && room > 0; ++at, ++effort_) {
      room = std::min(room, free_[at]);
    }
  }
  if (room > 0) move(user, room);
  return room > 0;
}

}  // namespace tauplus::generator
