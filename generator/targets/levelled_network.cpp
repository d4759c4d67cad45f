#include "generator/targets/levelled_network.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

namespace tauplus::generator {
namespace {

constexpr std::size_t most_words = 16;
constexpr auto no_landmark = std::numeric_limits<LevelledNetwork::Node>::max();

void remove_from(LevelledNetwork::Nodes& nodes, LevelledNetwork::Node node) {
  *std::find(nodes.rbegin(), nodes.rend(), node) = nodes.back();
  nodes.pop_back();
}

}  // namespace

LevelledNetwork::LevelledNetwork(const std::vector<std::size_t>& widths) : members_(widths.size()) {
  const std::size_t count = std::accumulate(widths.begin(), widths.end(), std::size_t{0});
  for (Nodes* list : {&level_, &position_, &supports_, &height_}) list->assign(count, 0);
  successors_.resize(count);
  predecessors_.resize(count);
  landmark_.assign(count, no_landmark);
  is_marked_.assign(count, 0);
  words_ = std::min(most_words, (count + 63) / 64);
  rows_.assign(count * words_, 0);
  finishes_ = std::ssize(level_);
  width_deviation_ = std::ssize(level_) * std::ssize(widths);
  Node node = 0;
  for (std::size_t level = 0; level < widths.size(); ++level) {
    for (std::size_t k = 0; k < widths[level]; ++k) {
      level_[node] = static_cast<Node>(level);
      count_member(node++, 1);
    }
  }
}

void LevelledNetwork::link(Node from, Node to) {
  const Nodes& next = successors_[from];
  if (std::find(next.begin(), next.end(), to) != next.end()) return;
  count_arc(from, to, 1);
  changes_.push_back({Change::Kind::linked, from, to});
  mark(from);
}

void LevelledNetwork::unlink(Node from, Node to) {
  count_arc(from, to, -1);
  changes_.push_back({Change::Kind::unlinked, from, to});
  mark(from);
}

void LevelledNetwork::move(Node node, std::size_t level) {
  changes_.push_back({Change::Kind::moved, node, level_[node]});
  count_member(node, -1);
  level_[node] = static_cast<Node>(level);
  count_member(node, 1);
  is_marked_[node] = 0;  // it is due again at its new level
  mark(node);
}

void LevelledNetwork::count_arc(Node from, Node to, std::int64_t sign) {
  finishes_ -= successors_[from].empty() ? 1 : 0;
  if (sign > 0) {
    successors_[from].push_back(to);
    predecessors_[to].push_back(from);
  } else {
    remove_from(successors_[from], to);
    remove_from(predecessors_[to], from);
  }
  finishes_ += successors_[from].empty() ? 1 : 0;
  arcs_ += sign;
  const std::int64_t span = level_[to] - level_[from];
  if (span == 1) {
    short_arcs_ += sign;
    supports_[to] = static_cast<Node>(supports_[to] + sign);
  } else {
    long_arc_weight_ += sign * (std::ssize(members_) - span - 1);
  }
  effort_ += 8 + successors_[from].size() / 4;
}

void LevelledNetwork::count_member(Node node, std::int64_t sign) {
  const std::size_t level = level_[node];
  Nodes& members = members_[level];
  const auto deviation = [&] {
    return std::abs(std::ssize(members) * std::ssize(members_) - std::ssize(level_));
  };
  width_deviation_ -= deviation();
  if (sign > 0) {
    position_[node] = static_cast<Node>(members.size());
    members.push_back(node);
  } else {
    position_[members.back()] = position_[node];
    members[position_[node]] = members.back();
    members.pop_back();
  }
  width_deviation_ += deviation();
  if (level > 0) possible_short_arcs_ += sign * std::ssize(members_[level - 1]);
  if (level + 1 < depth()) possible_short_arcs_ += sign * std::ssize(members_[level + 1]);
  levels_and_heights_ += sign * static_cast<std::int64_t>(level);
}

void LevelledNetwork::mark(Node node) {
  if (std::exchange(is_marked_[node], 1) == 0) marked_.emplace(level_[node], node);
}

void LevelledNetwork::settle() {
  while (!marked_.empty()) {
    const auto [level, node] = marked_.top();
    marked_.pop();
    if (level != level_[node]) continue;
    is_marked_[node] = 0;
    if (!refresh(node)) continue;
    for (const Node before : predecessors_[node]) mark(before);
  }
}

bool LevelledNetwork::refresh(Node node) {
  std::array<std::uint64_t, most_words> row;  // NOLINT(*-member-init): only `words_` are used
  std::fill_n(row.begin(), words_, 0);
  Node height = 0;
  const Nodes& successors = successors_[node];
  for (const Node next : successors) {
    for (std::size_t w = 0; w < words_; ++w) row[w] |= rows_[next * words_ + w];
    height = std::max(height, height_[next] + 1);
  }
  effort_ += 8 + (successors.size() + 2) * (2 + words_ / 2);
  for (std::size_t k = successors.size(); k-- > 0;) {
    const Node bit = landmark_[successors[k]];
    if (bit == no_landmark) continue;
    if ((row[bit / 64] >> (bit % 64) & 1U) != 0) {
      changes_.push_back({Change::Kind::unlinked, node, successors[k]});
      count_arc(node, successors[k], -1);
    }
    row[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }
  const std::uint64_t* old = &rows_[node * words_];
  if (height == height_[node] && std::equal(old, old + words_, row.begin())) return false;
  changes_.push_back({Change::Kind::refreshed, node, height_[node]});
  former_rows_.insert(former_rows_.end(), old, old + words_);
  set_row(node, row.data(), height);
  return true;
}

void LevelledNetwork::set_row(Node node, const std::uint64_t* row, Node height) {
  for (std::size_t w = 0; w < words_; ++w) {
    std::uint64_t& word = rows_[node * words_ + w];
    if (word != row[w]) landmark_pairs_ += std::popcount(row[w]) - std::popcount(word);
    word = row[w];
  }
  levels_and_heights_ += std::int64_t{height} - std::exchange(height_[node], height);
}

void LevelledNetwork::keep() {
  changes_.clear();
  former_rows_.clear();
}

void LevelledNetwork::undo() {
  for (; !changes_.empty(); changes_.pop_back()) {
    const auto [kind, node, other] = changes_.back();
    if (kind == Change::Kind::refreshed) {
      set_row(node, &former_rows_[former_rows_.size() - words_], other);
      former_rows_.resize(former_rows_.size() - words_);
    } else if (kind == Change::Kind::moved) {
      count_member(node, -1);
      level_[node] = other;
      count_member(node, 1);
    } else {
      count_arc(node, other, kind == Change::Kind::linked ? -1 : 1);
    }
  }
}

void LevelledNetwork::use_landmarks(const Nodes& order, std::size_t first) {
  landmark_.assign(size(), no_landmark);
  for (std::size_t k = first; k < std::min(size(), first + 64 * words_); ++k) {
    landmark_[order[k]] = static_cast<Node>(k - first);
  }
  for (std::size_t level = depth(); level-- > 0;) {
    for (const Node node : members_[level]) {
      refresh(node);
      keep();
    }
  }
}

void LevelledNetwork::recount(Random& random) {
  marked_ = {};
  is_marked_.assign(size(), 0);
  Nodes order(size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  const std::size_t block = 64 * words_;
  const std::size_t effort = effort_;
  std::int64_t pairs = 0;
  // The first block is a full one, and comes last so that its landmarks stay.
  for (std::size_t k = (size() + block - 1) / block; k-- > 0;) {
    use_landmarks(order, k * block);
    pairs += landmark_pairs_;
  }
  const double weight = std::max(1.0, static_cast<double>(size()) / static_cast<double>(block));
  pair_correction_ = static_cast<double>(pairs) - weight * static_cast<double>(landmark_pairs_);
  effort_ = effort;
}

ShapeValues LevelledNetwork::values() const {
  const auto ratio = [](std::int64_t dividend, std::int64_t divisor, double otherwise = 0) {
    return divisor == 0 ? otherwise : static_cast<double>(dividend) / static_cast<double>(divisor);
  };
  const std::int64_t n = std::ssize(level_);
  const std::int64_t m = std::ssize(members_);
  const std::int64_t starts = std::ssize(members_[0]);
  const std::int64_t spare_short_arcs = short_arcs_ - (n - starts);
  const std::int64_t unit = std::max<std::int64_t>(m - 2, 1);
  const double weight = std::max(1.0, ratio(n, static_cast<std::int64_t>(64 * words_)));
  const double pairs = weight * static_cast<double>(landmark_pairs_) + pair_correction_;
  return {2 * pairs / static_cast<double>(n * (n - 1)),
          ratio(arcs_ + starts + finishes_, n + 2),
          ratio(arcs_, n),
          ratio(m - 1, n - 1),
          ratio(width_deviation_, 2 * (m - 1) * (n - m)),
          ratio(spare_short_arcs, possible_short_arcs_ - (n - starts), 1),
          ratio(long_arc_weight_ + spare_short_arcs * unit, (arcs_ - (n - starts)) * unit, 1),
          ratio(n * (m - 1) - levels_and_heights_, (m - 1) * (n - m))};
}

Network LevelledNetwork::to_network() const {
  std::vector<std::size_t> number(size());
  Network network;
  for (const Nodes& members : members_) {
    for (const Node node : members) {
      number[node] = network.size();
      std::vector<std::size_t>& before = network.emplace_back();
      for (const Node predecessor : predecessors_[node]) before.push_back(number[predecessor]);
      std::sort(before.begin(), before.end());
    }
  }
  return network;
}

}  // namespace tauplus::generator
