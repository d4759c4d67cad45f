#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/instance/draft.hpp"
#include "formats/text/document.hpp"

namespace tauplus::reading {

/// The members of one map, checked against the keys that it may have, in any letter case.
class Record {
 public:
  /// `what` is a noun with its article, such as "an activity". At most eight keys.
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
  std::array<const Node*, 8> members_{};
};

/// Finds a name that is written in other letter case, unless two names differ in case alone.
class CaseBlindIndex {
 public:
  bool empty() const { return index_.empty(); }
  void add(std::string_view name, std::size_t position);
  std::optional<std::size_t> find(std::string_view name) const;

 private:
  std::unordered_map<std::string, std::optional<std::size_t>> index_;
};

// Each of these fails with what it found and what it expected for `what`.

std::int64_t integer_field(const Draft& draft, const Node& node, std::string_view what,
                           std::int64_t least, std::int64_t most);
const std::string& text_field(const Draft& draft, const Node& node, std::string_view what);
std::string id_field(const Draft& draft, const Node& node, std::string_view what);
/// With a `duration`, a list of values has exactly that many.
Profile profile_field(const Draft& draft, const Node& node, std::string_view what,
                      std::optional<Time> duration);

}  // namespace tauplus::reading
