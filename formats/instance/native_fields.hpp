#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/instance/draft.hpp"
#include "formats/text/document.hpp"

namespace tauplus::reading {

/// The members of one map, checked against the keys that it may have, in any letter case.
class Record {
 public:
  /// `what` is a noun with its article, such as "an activity". At most twelve keys.
  Record(const Draft& draft, const Node& map, std::string_view what,
         std::span<const std::string_view> keys);

  /// Null if the key is absent or has no value.
  const Node* optional(std::string_view key) const;
  const Node& required(std::string_view key) const;

 private:
  [[noreturn]] void fail_unknown(const Node& member) const;

  const Draft& draft_;
  const Node& map_;
  std::string_view what_;
  std::span<const std::string_view> keys_;
  std::array<const Node*, 12> members_{};
};

/// Finds a name that is written in other letter case or with its accents composed otherwise, unless
/// two names differ in that alone.
class CaseBlindIndex {
 public:
  bool empty() const { return index_.empty(); }
  void add(std::string_view name, std::size_t position);
  std::optional<std::size_t> find(std::string_view name) const;

 private:
  std::unordered_map<std::string, std::optional<std::size_t>> index_;
};

/// Names that are used before their list may have been read. Each is numbered by its first use.
class Mentions {
 public:
  /// `use` is such as "a request for the unknown resource", and `list` the key that defines them.
  Mentions(std::string_view use, std::string_view list) : use_(use), list_(list) {}

  std::size_t add(const Node& member);
  /// For each mention, its position in `names`. `others` are the names under `other_key`.
  std::vector<std::size_t> resolve(const Draft& draft, const std::vector<std::string>& names,
                                   const std::vector<std::string>& others,
                                   std::string_view other_key) const;

 private:
  std::string_view use_, list_;
  std::vector<std::pair<std::string, Place>> mentions_;
  std::unordered_map<std::string, std::size_t> index_;
};

/// A capacity that repeats until the horizon.
struct Cycle {
  Profile pattern;
  Time every = 1;

  Profile until(Time horizon) const;
  /// No fewer than until() has.
  std::int64_t steps_until(Time horizon) const;
};

// Each of these fails with what it found and what it expected for `what`.

std::int64_t integer_field(const Draft& draft, const Node& node, std::string_view what,
                           std::int64_t least, std::int64_t most);
const std::string& text_field(const Draft& draft, const Node& node, std::string_view what);
std::string id_field(const Draft& draft, const Node& node, std::string_view what);
/// With a `duration`, a list of values has exactly that many.
Profile profile_field(const Draft& draft, const Node& node, std::string_view what,
                      std::optional<Time> duration);
Cycle cycle_field(const Draft& draft, const Node& map);

}  // namespace tauplus::reading
