#include "solver/mode_tree/mode_tree.hpp"

#include <algorithm>
#include <utility>

namespace tauplus::solver {
namespace {

OptionSet only_option(std::size_t option) {
  return OptionSet{1} << option;
}

}  // namespace

ModeTree::ModeTree(PackedProject project, std::size_t most_bytes)
    : project_(std::move(project)),
      lp_(project_),
      cutsets_(project_, most_bytes),
      weights_(project_.options.size()),
      surcharges_(project_.options.size()),
      path_(project_.tasks.size() + 1),
      chosen_(project_.tasks.size()),
      finishes_(project_.tasks.size()) {
  Node& root = path_[0];
  root.room = project_.capacities;
  root.spare = project_.spare;
  root.ends = &root.own_ends;
  for (const PackedProject::Task& task : project_.tasks) {
    for (std::size_t b = 0; b < Quad::fields; ++b) root.most_needed[b] += task.most_consumed[b];
    if (task.predecessors == 0) root.eligible |= task.options;
  }
  root.untried = root.eligible;
  // A place that has no prices yet only says that time runs out.
  root.slack.fill(end_ * ModePrices::capacity);
  root.idle.fill(ModePrices::capacity);
  relax(root);
  const std::int32_t work = end_ * ModePrices::capacity - std::ranges::min(root.slack);
  root_bound_ = (work + ModePrices::capacity - 1) / ModePrices::capacity;
}

bool ModeTree::has_room(const Lanes& slack, const Lanes& needed) {
  std::int32_t signs = 0;
  for (std::size_t k = 0; k < slack.size(); ++k) signs |= slack[k] - needed[k];
  if (signs >= 0) return true;
  // A sample is enough to tell which prices are idle.
  if (nodes_ % 8 != 0) return false;
  std::size_t first = 0;
  while (slack[first] >= needed[first]) ++first;
  last_useful_[first] = nodes_;
  return false;
}

bool ModeTree::may_start(const Node& node, std::size_t option) {
  const PackedProject::Option& tried = project_.options[option];
  return node.room.covers(tried.requests) && node.spare.covers(tried.consumption) &&
         node.now + tried.tail <= end_ && has_room(node.slack, surcharges_[option]);
}

void ModeTree::start(const Node& parent, std::size_t option, Node& node) {
  const PackedProject::Option& started = project_.options[option];
  chosen_[started.task] = option;
  finishes_[started.task] = parent.now + started.duration;
  node.started = parent.started | only(started.task);
  node.spare.bits = parent.spare.bits - started.consumption.bits;
  // What the tasks that are left cannot consume is of no use, and would only hide a dominance.
  node.most_needed = parent.most_needed;
  Quad surplus;
  for (std::size_t b = 0; b < Quad::fields; ++b) {
    node.most_needed[b] -= project_.tasks[started.task].most_consumed[b];
    surplus.add(b, std::max(0, node.spare[b] - node.most_needed[b]));
  }
  node.spare.bits -= surplus.bits;
  const Running added{static_cast<std::int16_t>(finishes_[started.task]),
                      static_cast<std::uint8_t>(option), static_cast<std::uint8_t>(started.task)};
  std::size_t place = parent.running_count;
  for (; place > 0 && parent.running[place - 1].finish < added.finish; --place) {
    node.running[place] = parent.running[place - 1];
  }
  node.running[place] = added;
  while (place-- > 0) node.running[place] = parent.running[place];
  node.running_count = parent.running_count + 1;
  node.dominated_from.reset();

  node.finished = parent.finished;
  node.now = parent.now;
  node.room.bits = parent.room.bits - started.requests.bits;
  node.eligible = parent.eligible & ~project_.tasks[started.task].options;
  node.untried = parent.untried & node.eligible;
  node.waiting = parent.waiting;
  node.missed = parent.missed;
  node.ends = parent.ends;
  node.relaxed = false;
  Lanes slack = parent.slack;
  Lanes idle = parent.idle;
  for (std::size_t k = 0; k < slack.size(); ++k) slack[k] -= surcharges_[option][k];
  for (std::size_t k = 0; k < idle.size(); ++k) idle[k] -= weights_[option][k];
  for (std::size_t b = 0; surplus.bits != 0 && b < Quad::fields; ++b) {
    for (std::size_t k = 0; surplus[b] > 0 && k < slack.size(); ++k)
      slack[k] -= surplus[b] * per_unit_[b][k];
  }
  node.slack = slack;
  node.idle = idle;
}

/// Takes in the options that fit until `next` and stay unstarted, for the left-shift rules. False
/// if that leaves a task without an option.
bool ModeTree::note_waiting(Node& node, std::int32_t next) {
  OptionSet waiting = 0;
  for (OptionSet left = node.eligible & ~node.missed; left != 0; left &= left - 1) {
    const std::size_t k = lowest_option(left);
    const PackedProject::Option& option = project_.options[k];
    if (!node.room.covers(option.requests)) continue;
    const bool is_new = (node.waiting & only_option(k)) == 0;
    node.own_ends[k] =
        is_new ? static_cast<std::int16_t>(node.now + option.duration) : (*node.ends)[k];
    waiting |= only_option(k);
    if (node.own_ends[k] > next) continue;
    node.missed |= option.no_cheaper;
    if ((project_.tasks[option.task].options & ~node.missed) == 0) return false;
  }
  node.waiting = waiting;
  node.ends = &node.own_ends;
  return true;
}

/// Moves the node on to the next finish. False if nothing can come of that.
bool ModeTree::advance(Node& node) {
  if (node.running_count == 0) return false;
  const std::int32_t next = node.running[node.running_count - 1].finish;
  const auto most_urgent = static_cast<std::size_t>(std::countr_one(node.started));
  if (next + project_.tasks[most_urgent].tail > end_) return false;
  Lanes unused = node.idle;
  for (std::int32_t& lane : unused) lane *= next - node.now;
  if (!has_room(node.slack, unused) || !note_waiting(node, next)) return false;
  // The table is slow, so it is asked last, and once for each set of tasks.
  if (!node.dominated_from) {
    node.dominated_from = cutsets_.dominated_from({node.started,
                                                   node.now,
                                                   node.spare,
                                                   {node.running.data(), node.running_count},
                                                   chosen_,
                                                   finishes_},
                                                  next);
  }
  if (next >= *node.dominated_from) return false;
  for (std::size_t k = 0; k < unused.size(); ++k) node.slack[k] -= unused[k];

  node.now = next;
  node.relaxed = false;
  while (node.running_count > 0 && node.running[node.running_count - 1].finish == next) {
    const Running done = node.running[--node.running_count];
    node.finished |= only(done.task);
    node.room.bits += project_.options[done.option].requests.bits;
    const Lanes weights = weights_[done.option];
    for (std::size_t k = 0; k < weights.size(); ++k) node.idle[k] += weights[k];
    for_each_task(project_.tasks[done.task].successors, [&](std::size_t j) {
      const PackedProject::Task& task = project_.tasks[j];
      if ((task.predecessors & ~node.finished) == 0) node.eligible |= task.options;
    });
  }
  node.untried = node.eligible & ~node.waiting & ~node.missed;
  return true;
}

/// Puts the prices in the place of those that have been idle longest, and in all open nodes.
void ModeTree::add_prices(const ModePrices& prices) {
  const auto place =
      static_cast<std::size_t>(std::ranges::min_element(last_useful_) - last_useful_.begin());
  last_useful_[place] = nodes_;
  for (std::size_t b = 0; b < Quad::fields; ++b) per_unit_[b][place] = prices.per_unit[b];
  std::vector<std::int32_t> least(project_.tasks.size(),
                                  ModePrices::capacity * PackedProject::longest_total);
  const auto cost = [&](std::size_t k) {
    return prices.weights[k] * project_.options[k].duration +
           prices.price(project_.options[k].consumption);
  };
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    least[project_.options[k].task] = std::min(least[project_.options[k].task], cost(k));
  }
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    weights_[k][place] = prices.weights[k];
    surcharges_[k][place] = cost(k) - least[project_.options[k].task];
  }
  for (Node& node : std::span(path_).first(depth_)) {
    std::int32_t& slack = node.slack[place] =
        ModePrices::capacity * (end_ - node.now) + prices.price(node.spare);
    std::int32_t& idle = node.idle[place] = ModePrices::capacity;
    for (std::size_t j = 0; j < least.size(); ++j)
      slack -= (node.started & only(j)) == 0 ? least[j] : 0;
    for (const Running& run : std::span(node.running).first(node.running_count)) {
      slack -= prices.weights[run.option] * (run.finish - node.now);
      idle -= prices.weights[run.option];
    }
  }
}

void ModeTree::relax(Node& node) {
  node.relaxed = true;
  std::vector<std::int32_t> lengths;
  lengths.reserve(project_.options.size());
  for (const PackedProject::Option& option : project_.options) {
    lengths.push_back((node.started & only(option.task)) == 0 ? option.duration : 0);
  }
  OptionSet paid = 0;
  for (const Running& run : std::span(node.running).first(node.running_count)) {
    lengths[run.option] = run.finish - node.now;
    paid |= only_option(run.option);
  }
  Effort effort = tuning::effort_per_mode_lp;
  const ModePrices prices = lp_.solve(lengths, paid, node.spare, effort);
  const auto cost = static_cast<std::uint64_t>((tuning::effort_per_mode_lp - effort) /
                                               tuning::effort_per_mode_node) +
                    1;
  nodes_ += cost;
  next_relaxation_ = nodes_ + cost;
  add_prices(prices);
}

/// Solves the relaxation of the highest node that has not had it and has little slack. If that does
/// not cut off the node, its prices are still the best for the nodes below.
void ModeTree::relax_a_node() {
  constexpr std::int32_t little = tuning::most_slack_to_relax * ModePrices::capacity;
  for (std::size_t level = 0; level < depth_; ++level) {
    Node& node = path_[level];
    if (node.relaxed || std::ranges::min(node.slack) > little) continue;
    relax(node);
    if (std::ranges::min(node.slack) < 0) depth_ = level;
    return;
  }
  next_relaxation_ = nodes_ + depth_;
}

ModeTree::Outcome ModeTree::run(Time end, std::uint64_t nodes) {
  const auto earlier = static_cast<std::int32_t>(end_ - std::clamp<Time>(end, 0, end_));
  end_ -= earlier;
  for (Node& node : std::span(path_).first(depth_)) {
    for (std::int32_t& lane : node.slack) lane -= earlier * ModePrices::capacity;
  }
  for (const std::uint64_t stop = nodes_ + nodes; depth_ > 0;) {
    if (nodes_ >= stop) return Outcome::paused;
    Node& node = path_[depth_ - 1];
    if (node.untried == 0) {
      if (!advance(node)) --depth_;
      continue;
    }
    const std::size_t option = lowest_option(node.untried);
    node.untried &= node.untried - 1;
    if (!may_start(node, option)) continue;
    ++nodes_;
    start(node, option, path_[depth_]);
    if (depth_ == project_.tasks.size()) {
      if (path_[depth_].running[0].finish <= end_) return Outcome::found;
      continue;
    }
    ++depth_;
    if (nodes_ >= next_relaxation_) relax_a_node();
  }
  return Outcome::exhausted;
}

}  // namespace tauplus::solver
