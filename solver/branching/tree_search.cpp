#include "solver/branching/tree_search.hpp"

#include <algorithm>
#include <utility>

#include "solver/relaxation/preemptive.hpp"

namespace tauplus::solver {
namespace {

void insert_sorted(std::span<Event> events, std::size_t& count, Event added) {
  std::size_t place = count++;
  for (; place > 0 && events[place - 1] > added; --place) events[place] = events[place - 1];
  events[place] = added;
}

}  // namespace

TreeSearch::TreeSearch(PlainProject project, const LagNetwork& network, HeavySets& sets,
                       std::size_t most_bytes)
    : project_(std::move(project)),
      network_(network),
      sets_(sets),
      pool_(project_),
      cutsets_(most_bytes),
      path_(project_.tasks.size() + 1),
      finishes_(project_.tasks.size()),
      end_(project_.total_duration) {
  Node& root = path_[0];
  root.room = project_.capacities;
  for (std::size_t j = 0; j < project_.tasks.size(); ++j) {
    if (project_.tasks[j].predecessors != 0) continue;
    root.eligible |= only(j);
    if (project_.tasks[j].twins == 0) root.starts[root.children++] = event(0, j);
  }
}

void TreeSearch::start_task(const Node& parent, Event start, Node& node) {
  const std::size_t task = task_of(start);
  const std::int32_t now = time_of(start);
  const PlainProject::Task& started = project_.tasks[task];
  node.started = parent.started | only(task);
  cutsets_.prefetch(node.started);
  node.last = start;
  node.relaxed = false;
  node.waiting = parent.waiting;
  pool_.count(node.waiting, task, -started.duration);

  finishes_[task] = now + started.duration;
  node.room = parent.room - started.requests;
  node.running = 0;
  for (const Event finish : std::span(parent.finishes).first(parent.running)) {
    if (time_of(finish) > now) {
      node.finishes[node.running++] = finish;
    } else {
      node.room += project_.tasks[task_of(finish)].requests;
    }
  }
  insert_sorted(node.finishes, node.running, event(finishes_[task], task));

  node.eligible = parent.eligible ^ only(task);
  node.earliest = parent.earliest;
  for_each_task(started.successors, [&](std::size_t j) {
    node.earliest[j] = std::max(node.earliest[j], finishes_[task]);
    if ((project_.tasks[j].predecessors & ~node.started) == 0) node.eligible |= only(j);
  });
}

/// A task may only take its first start that fits, or it could shift to the left. For the same
/// reason nothing may start once some eligible task could have finished.
void TreeSearch::list_children(Node& node) {
  std::int32_t too_late = INT32_MAX;
  for_each_task(node.eligible, [&](std::size_t j) {
    std::int32_t& earliest = node.earliest[j];
    std::uint64_t room = node.room;
    for (std::size_t k = 0; !project_.fits(j, room); ++k) {
      room += project_.tasks[task_of(node.finishes[k])].requests;
      earliest = std::max(earliest, time_of(node.finishes[k]));
    }
    const PlainProject::Task& task = project_.tasks[j];
    const std::int32_t latest = end_ - task.tail;
    too_late = std::min({too_late, earliest + task.duration, earliest > latest ? 0 : latest + 1});
  });
  node.children = node.next_child = 0;
  for_each_task(node.eligible, [&](std::size_t j) {
    const Event start = event(node.earliest[j], j);
    if (start > node.last && node.earliest[j] < too_late &&
        (project_.tasks[j].twins & ~node.started) == 0) {
      insert_sorted(node.starts, node.children, start);
    }
  });
}

/// Whether all that is left at `time` can be done by the end, if nothing more starts before then.
bool TreeSearch::work_fits(const Node& node, std::int32_t time) {
  WeightPool::Loads loads = node.waiting;
  for (const Event finish : std::span(node.finishes).first(node.running)) {
    if (time_of(finish) > time) pool_.count(loads, task_of(finish), time_of(finish) - time);
  }
  return time < end_ && pool_.fits(loads, end_ - time);
}

void TreeSearch::apply_cutsets(Node& node) {
  const std::int32_t dominated = cutsets_.dominated_from(node.started, finishes_);
  while (node.children > 0 && time_of(node.starts[node.children - 1]) >= dominated) --node.children;
  if (node.children == 0) return;
  CutsetTable::Cutset cutset{node.started, time_of(node.last)};
  const std::size_t listed = std::min(node.running, cutset.last.size());
  std::copy_n(&node.finishes[node.running - listed], listed, cutset.last.begin());
  if (listed < node.running) cutset.rest = time_of(node.finishes[node.running - listed - 1]);
  cutsets_.add(cutset);
}

/// Solves the preemptive relaxation of the highest node that has not had it. If that does not cut
/// off the node, its weights are still the best for the nodes below.
void TreeSearch::relax_a_node() {
  std::size_t level = 0;
  while (level < depth_ && path_[level].relaxed) ++level;
  if (level == depth_) return;
  Node& node = path_[level];
  node.relaxed = true;
  const std::int32_t time = time_of(node.starts[std::max<std::size_t>(node.next_child, 1) - 1]);
  std::vector<Time> lengths(network_.size());
  for (std::size_t j = 0; j < project_.tasks.size(); ++j) {
    const PlainProject::Task& task = project_.tasks[j];
    lengths[task.activity] =
        (node.started & only(j)) == 0 ? task.duration : std::max(0, finishes_[j] - time);
  }
  Effort effort = tuning::effort_per_relaxation;
  const std::size_t place = pool_.add(
      preemptive_weights(sets_, lengths, {std::vector<Amount>(lengths.size())}, 0, effort));
  const auto cost = static_cast<std::uint64_t>((tuning::effort_per_relaxation - effort) /
                                               tuning::effort_per_node);
  nodes_ += cost;
  next_relaxation_ = nodes_ + cost;
  const TaskSet all = ~TaskSet{0} >> (64 - project_.tasks.size());
  for (Node& open : std::span(path_).first(depth_)) {
    open.waiting[place] = pool_.work(all & ~open.started, place);
  }
  if (!work_fits(node, time)) depth_ = level;
}

TreeSearch::Outcome TreeSearch::run(Time end, std::uint64_t nodes) {
  end_ = static_cast<std::int32_t>(std::clamp<Time>(end, 0, end_));
  for (const std::uint64_t stop = nodes_ + nodes; depth_ > 0;) {
    if (nodes_ >= stop) return Outcome::paused;
    Node& parent = path_[depth_ - 1];
    if (parent.next_child == parent.children) {
      --depth_;
      continue;
    }
    const Event start = parent.starts[parent.next_child++];
    if (parent.next_child > 1 && time_of(start) > time_of(parent.starts[parent.next_child - 2]) &&
        !work_fits(parent, time_of(start))) {
      --depth_;
      continue;
    }
    ++nodes_;
    Node& node = path_[depth_];
    start_task(parent, start, node);
    if (node.eligible == 0) {
      if (time_of(node.finishes[node.running - 1]) <= end_) return Outcome::found;
      continue;
    }
    list_children(node);
    if (node.children == 0 || !work_fits(node, time_of(node.starts[0]))) continue;
    apply_cutsets(node);
    if (node.children == 0) continue;
    ++depth_;
    if (nodes_ >= next_relaxation_) relax_a_node();
  }
  return Outcome::exhausted;
}

Starts TreeSearch::starts() const {
  return project_.starts(network_, finishes_);
}

}  // namespace tauplus::solver
