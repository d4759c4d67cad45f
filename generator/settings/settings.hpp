#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/document.hpp"
#include "generator/settings/key_path.hpp"
#include "generator/settings/value.hpp"

namespace tauplus::generator {

/// Where settings come from: a file, whose lines are then named, or a flag.
struct Origin {
  std::string name;
  bool has_lines = true;

  std::string place(const Node& node) const;
};

/// One key, or one end of a range, set or unset. A section set to null unsets all its keys.
struct Assignment {
  KeyPath target;
  /// Empty to unset.
  std::optional<Value> value;
  std::string place;
};

/// Checks `node` as the value of the key or section `path`, and splits it into single keys.
std::vector<Assignment> read_assignments(std::string_view path, const Node& node,
                                         const Origin& origin);

/// Whether two keys are alternatives, as order_strength and complexity are.
bool exclude_each_other(std::string_view first, std::string_view second);

/// The keys that were given, over the defaults of the rest.
class Settings {
 public:
  /// Also unsets the key's alternatives.
  void apply(const Assignment& assignment);

  const std::map<std::string, Assignment>& given() const { return given_; }
  /// The given value, or else the default; null if there is neither.
  const Value* find(const std::string& path) const;
  /// Whether some key in the section was given.
  bool has_any(std::string_view section) const;
  /// Whether the key matters, given the other keys.
  bool has_effect(const std::string& path) const;
  /// The resources that have a section of their own under "capacity" or "requests".
  std::set<std::string> named_resources(std::string_view section) const;

  /// Throws Error with the place where `path`, or a key in it, was given, or else with `file`.
  [[noreturn]] void fail(const std::string& path, std::string_view cause) const;

  std::string file;

 private:
  std::map<std::string, Assignment> given_;
};

}  // namespace tauplus::generator
