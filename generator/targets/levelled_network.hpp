#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <queue>
#include <string_view>
#include <vector>

#include "generator/networks/network.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// The indicators of a network's shape, in the order of `shape_keys`.
using ShapeValues = std::array<double, 8>;
inline constexpr std::array<std::string_view, 8> shape_keys{"os", "nc", "cnc", "i2",
                                                            "i3", "i4", "i5",  "i6"};

/// A network on a fixed number of levels, which keeps its indicators up to date through small
/// changes and can take the last ones back. Each activity above level 0 must have a predecessor in
/// the level before whenever settle() is called.
///
/// It tracks which activities lead to each of at most 1,024 landmarks. In a larger network the
/// order strength is therefore an estimate, and some redundant arcs go unseen, until recount().
class LevelledNetwork {
 public:
  using Node = std::uint32_t;
  using Nodes = std::vector<Node>;

  /// With no arcs yet.
  explicit LevelledNetwork(const std::vector<std::size_t>& widths);

  std::size_t size() const { return level_.size(); }
  std::size_t depth() const { return members_.size(); }
  std::size_t level(Node node) const { return level_[node]; }
  const Nodes& members(std::size_t level) const { return members_[level]; }
  const Nodes& successors(Node node) const { return successors_[node]; }
  const Nodes& predecessors(Node node) const { return predecessors_[node]; }
  /// Whether it lacks a predecessor in the level before its own.
  bool is_unsupported(Node node) const { return level_[node] > 0 && supports_[node] == 0; }

  /// `from` lies in a lower level than `to`. Does nothing if the arc is there.
  void link(Node from, Node to);
  void unlink(Node from, Node to);
  /// The activity must have no arcs.
  void move(Node node, std::size_t level);

  /// Passes the changes on to the activities before them, and drops arcs that are now redundant.
  void settle();
  /// Both come after settle(), and end a change.
  void keep();
  void undo();
  /// Makes all values exact, and draws new landmarks.
  void recount(Random& random);

  ShapeValues values() const;
  /// Steps taken so far.
  std::size_t effort() const { return effort_; }
  Network to_network() const;

 private:
  struct Change {
    enum class Kind : std::uint8_t { linked, unlinked, moved, refreshed };
    Kind kind = Kind::linked;
    Node node = 0;
    /// The arc's other end, the former level, or the former height.
    Node other = 0;
  };

  void count_arc(Node from, Node to, std::int64_t sign);
  void count_member(Node node, std::int64_t sign);
  void mark(Node node);
  /// Recomputes the activity's row and height from its successors'. False if they stay the same.
  bool refresh(Node node);
  void set_row(Node node, const std::uint64_t* row, Node height);
  void use_landmarks(const Nodes& order, std::size_t first);

  Nodes level_, position_, supports_;
  std::vector<Nodes> members_, successors_, predecessors_;
  /// The most arcs on a path from each activity.
  Nodes height_;
  /// For each activity, its bit in a row if it is a landmark; and its row of those it leads to.
  Nodes landmark_;
  std::size_t words_;
  std::vector<std::uint64_t> rows_, former_rows_;
  std::vector<Change> changes_;
  /// The activities to refresh, by level.
  std::priority_queue<std::pair<Node, Node>> marked_;
  std::vector<char> is_marked_;

  std::int64_t arcs_ = 0, short_arcs_ = 0, long_arc_weight_ = 0, possible_short_arcs_ = 0;
  std::int64_t finishes_ = 0, width_deviation_ = 0, levels_and_heights_ = 0, landmark_pairs_ = 0;
  /// The related pairs, less their estimate, at the last recount.
  double pair_correction_ = 0;
  std::size_t effort_ = 0;
};

}  // namespace tauplus::generator
