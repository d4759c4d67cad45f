#include "solver/learning/time_table.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace tauplus::solver {
namespace {

bool is_level(const Activity& activity) {
  return std::ranges::all_of(activity.requests,
                             [](const Request& request) { return request.amount.is_constant(); });
}

}  // namespace

std::optional<TimeTable> TimeTable::make(const Instance& instance, Time end, Time most_cells) {
  std::vector<Amount> largest;
  for (const Resource& resource : instance.resources()) largest.push_back(resource.capacity.max());
  Time cells = end;
  for (const Activity& activity : instance.activities()) {
    for (const auto& [r, amount] : activity.requests)
      largest[r] = std::max(largest[r], amount.max());
    cells += activity.duration * (is_level(activity) ? 1 : activity.duration);
    if (cells > most_cells) return std::nullopt;
  }
  TimeTable table;
  table.capacity_.resize(end);
  int shift = 0;
  for (std::size_t r = 0; r < largest.size(); ++r) {
    const auto width = static_cast<int>(std::bit_width(static_cast<Cell>(largest[r])));
    if (shift + width >= 64) return std::nullopt;
    const Cell guard = Cell{1} << width;
    table.fields_.push_back({shift, guard - 1});
    table.guards_ |= guard << shift;
    instance.resources()[r].capacity.for_each_run(end, [&](Time from, Time to, Amount value) {
      for (Time t = from; t < to; ++t) table.capacity_[t] |= (guard | value) << shift;
    });
    shift += width + 1;
  }
  table.free_ = table.capacity_;
  for (const Activity& activity : instance.activities()) table.add_task(activity);
  return table;
}

void TimeTable::add_task(const Activity& activity) {
  const auto duration =
      static_cast<std::int32_t>(activity.requests.empty() ? 0 : activity.duration);
  const bool level = is_level(activity);
  tasks_.push_back({duration, static_cast<std::int32_t>(rows_.size()), level ? 0 : duration});
  std::size_t first = rows_.size();
  rows_.resize(first + static_cast<std::size_t>(duration) * (level ? 1 : duration));
  for (const auto& [r, amount] : activity.requests) {
    std::vector<Amount> least;
    for (Time u = 0; u < duration; ++u) least.push_back(amount.at(u));
    for (std::size_t at = first; at < rows_.size(); at += duration, least.pop_back()) {
      for (std::size_t u = 0; u < least.size(); ++u) {
        rows_[at + u] |= static_cast<Cell>(least[u]) << fields_[r].shift;
        if (u + 1 < least.size()) least[u] = std::min(least[u], least[u + 1]);
      }
    }
  }
}

bool TimeTable::fits_alone(std::int32_t activity, std::int32_t start) const {
  const Task& task = tasks_[activity];
  Cell kept = guards_;
  for (std::int32_t u = 0; u < task.duration; ++u) kept &= capacity_[start + u] - row(task, 0)[u];
  return kept == guards_;
}

template <bool Take>
void TimeTable::change(const Task& task) {
  const std::int32_t slack = task.held.latest - task.held.earliest;
  if (slack >= task.duration) return;
  const Cell* use = row(task, slack);
  Cell* free = &free_[task.held.latest];
  for (std::int32_t u = 0, count = task.duration - slack; u < count; ++u) {
    free[u] = Take ? free[u] - use[u] : free[u] + use[u];
  }
}

bool TimeTable::propagate(Trail& trail) {
  const std::int32_t from = std::exchange(lost_from_, INT32_MAX);
  const std::int32_t until = std::exchange(lost_until_, 0);
  is_stale_ = false;
  for (std::int32_t j = 0; j < trail.activities(); ++j) {
    Task& task = tasks_[j];
    const auto may_not_fit = [&](std::int32_t start) {
      return start < until && start + task.duration > from;
    };
    const bool is_open = trail.earliest(j) < trail.latest(j);
    const bool early = task.is_stale || (is_open && may_not_fit(trail.earliest(j)));
    const bool late = is_open && (task.is_stale || may_not_fit(trail.latest(j)));
    task.is_stale = false;
    if ((!early && !late) || task.duration == 0) continue;
    change<false>(task);
    const bool fits = (!early || narrow(trail, j, false)) && (!late || narrow(trail, j, true));
    const Window now{trail.earliest(j), trail.latest(j)};
    const bool moved = now.earliest != task.held.earliest || now.latest != task.held.latest;
    if (fits && moved && now.latest - now.earliest < task.duration) {
      undo_.push_back({trail.level(), j, std::exchange(task.held, now)});
      lost_from_ = std::min(lost_from_, now.latest);
      lost_until_ = std::max(lost_until_, now.earliest + task.duration);
      is_stale_ = true;
    }
    change<true>(task);
    if (!fits) return false;
  }
  return true;
}

// It moves past one period at a time, since short reasons make clauses that apply more often.
bool TimeTable::narrow(Trail& trail, std::int32_t activity, bool latest) {
  const Task& task = tasks_[activity];
  const Cell* request = row(task, 0);
  while (true) {
    const std::int32_t start = latest ? trail.latest(activity) : trail.earliest(activity);
    const Cell* free = &free_[start];
    Cell kept = guards_;
    for (std::int32_t u = 0; u < task.duration; ++u) kept &= free[u] - request[u];
    if (kept == guards_) return true;

    const auto shortage = [&](std::int32_t u) { return ~(free[u] - request[u]) & guards_; };
    std::int32_t offset = latest ? 0 : task.duration - 1;
    while (shortage(offset) == 0) offset += latest ? 1 : -1;
    const Cell guard = shortage(offset) & (0 - shortage(offset));
    const int resource = std::popcount(guards_ & (guard - 1));
    const Field field = fields_[resource];
    const Stretch barred = stretch(task, field, offset, field.of(free[offset]) + 1);
    const std::int32_t period = start + offset;
    const Bound past = latest ? Bound::by(activity, period - barred.last - 1)
                              : Bound::from(activity, period - barred.first + 1);
    if (!trail.set(past, {Cause::Kind::resource, resource, period})) return false;
  }
}

TimeTable::Stretch TimeTable::stretch(const Task& task, Field field, std::int32_t offset,
                                      Amount amount) const {
  if (task.row_step == 0) return {0, task.duration - 1};
  const Cell* request = row(task, 0);
  Stretch found{offset, offset};
  while (found.first > 0 && field.of(request[found.first - 1]) >= amount) --found.first;
  while (found.last + 1 < task.duration && field.of(request[found.last + 1]) >= amount)
    ++found.last;
  return found;
}

void TimeTable::back_to(std::int32_t level) {
  for (; !undo_.empty() && undo_.back().level > level; undo_.pop_back()) {
    Task& task = tasks_[undo_.back().activity];
    change<false>(task);
    task.held = undo_.back().held;
    change<true>(task);
  }
}

void TimeTable::explain(const Trail& trail, const Trail::Change& change, std::int32_t position,
                        std::vector<Bound>& reason) {
  const Field field = fields_[change.cause.source];
  const std::int32_t period = change.cause.number;
  const std::int32_t moved = change.bound.activity();
  const bool latest = change.bound.is_latest();

  // The starts that the change passed over put these of the activity's periods at `period`.
  const std::int32_t sign = latest ? -1 : 1;
  const std::int32_t near = period - sign * change.before;
  const std::int32_t far = period - sign * (change.bound.value - 1);
  Amount request = field.of(row(tasks_[moved], std::abs(near - far))[std::min(near, far)]);
  const Stretch barred = stretch(tasks_[moved], field, near, request);
  reason.push_back(latest ? Bound::by(moved, period - barred.first)
                          : Bound::from(moved, period - barred.last));

  Amount excess = request - field.of(capacity_[period]);
  users_.clear();
  for (std::int32_t j = 0; j < trail.activities(); ++j) {
    const Task& task = tasks_[j];
    if (trail.latest(j) > period || trail.earliest(j) + task.duration <= period || j == moved) {
      continue;
    }
    const std::int32_t first = trail.least_before(2 * j, position);
    const std::int32_t last = -trail.least_before(2 * j + 1, position);
    if (last > period || first + task.duration <= period) continue;
    const Amount amount = field.of(row(task, last - first)[period - last]);
    if (amount > 0) users_.push_back({j, period - last, amount});
    excess += amount;
  }
  std::sort(users_.begin(), users_.end(), [](const User& a, const User& b) {
    return std::pair(a.amount, a.activity) < std::pair(b.amount, b.activity);
  });
  for (const User& user : users_) {
    if (user.amount < excess) {
      excess -= user.amount;
      continue;
    }
    const Stretch used = stretch(tasks_[user.activity], field, user.offset, user.amount);
    reason.push_back(Bound::from(user.activity, period - used.last));
    reason.push_back(Bound::by(user.activity, period - used.first));
  }
}

}  // namespace tauplus::solver
