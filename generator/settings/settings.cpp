#include "generator/settings/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/error.hpp"

namespace tauplus::generator {
namespace {

const Value* default_of(const ConfigKey& key) {
  static const std::vector<Value> defaults = [] {
    std::vector<Value> values;
    for (const ConfigKey& each : config_keys()) {
      if (each.default_value.empty()) {
        values.emplace_back();
        continue;
      }
      const Node node = parse_yaml_value(each.default_value);
      values.push_back(node.is_map() ? range_value(parse_range_end(each, node.children[0]),
                                                   parse_range_end(each, node.children[1]))
                                     : parse_value(each, node));
    }
    return values;
  }();
  return key.default_value.empty() ? nullptr : &defaults[&key - config_keys().data()];
}

Value read_single_value(const KeyPath& target, const Node& node) {
  if (target.key == nullptr) {
    throw Error(fmt::format("found {}, expected a section of keys", describe(node)));
  }
  if (target.end.empty()) return parse_value(*target.key, node);
  const double number = parse_range_end(*target.key, node);
  return {fmt::format("{}", number), 0, {number}};
}

void collect_assignments(std::string_view path, const Node& node, const Origin& origin,
                         std::vector<Assignment>& found) {
  Assignment assignment{{}, {}, origin.place(node)};
  const bool is_null = node.kind == Node::Kind::null;
  assignment.target = resolve_key_at(assignment.place, path, node.is_map() || is_null);
  if (node.is_map()) {
    for (const Node& member : node.children) {
      collect_assignments(assignment.target.full() + "." + member.key, member, origin, found);
    }
    return;
  }
  try {
    if (!is_null || !assignment.target.end.empty()) {
      assignment.value = read_single_value(assignment.target, node);
    }
  } catch (const Error& error) {
    throw Error(assignment.place, 0, fmt::format("{}: {}", assignment.target.full(), error.what()));
  }
  found.push_back(std::move(assignment));
}

}  // namespace

std::string Origin::place(const Node& node) const {
  return has_lines && node.line > 0 ? fmt::format("{}:{}", name, node.line) : name;
}

std::vector<Assignment> read_assignments(std::string_view path, const Node& node,
                                         const Origin& origin) {
  std::vector<Assignment> found;
  collect_assignments(path, node, origin, found);
  return found;
}

bool exclude_each_other(std::string_view first, std::string_view second) {
  const auto both_among = [&](std::initializer_list<std::string_view> keys) {
    const auto holder = [&](std::string_view path) {
      return std::find_if(keys.begin(), keys.end(), [&](auto key) { return lies_in(path, key); });
    };
    return holder(first) != keys.end() && holder(second) != keys.end() &&
           holder(first) != holder(second);
  };
  return first != second &&
         (both_among({"base.files", "base.network.activities"}) ||
          both_among({"base.resources.strength", "base.resources.constrainedness"}) ||
          both_among({"base.network.order_strength", "base.network.complexity",
                      "base.network.serial_parallel", "base.network.targets"}));
}

void Settings::apply(const Assignment& assignment) {
  const std::string& path = assignment.target.path;
  if (!assignment.value) {
    std::erase_if(given_, [&](const auto& entry) { return lies_in(entry.first, path); });
    return;
  }
  Assignment whole = assignment;
  if (!assignment.target.end.empty()) {
    const double number = assignment.value->numbers[0];
    const Value* before = find(path);
    std::vector<double> ends = before == nullptr ? std::vector<double>{} : before->numbers;
    if (ends.empty()) ends = {assignment.target.key->least, assignment.target.key->most};
    ends[assignment.target.end == "min" ? 0 : 1] = number;
    whole.value = range_value(ends[0], ends[1]);
    whole.target.end.clear();
  }
  std::erase_if(given_, [&](const auto& entry) { return exclude_each_other(entry.first, path); });
  given_[path] = std::move(whole);
}

const Value* Settings::find(const std::string& path) const {
  if (const auto entry = given_.find(path); entry != given_.end()) return &*entry->second.value;
  for (const auto& entry : given_) {
    if (exclude_each_other(entry.first, path)) return nullptr;
  }
  return default_of(*resolve_key(path).key);
}

bool Settings::has_any(std::string_view section) const {
  return std::any_of(given_.begin(), given_.end(),
                     [&](const auto& entry) { return lies_in(entry.first, section); });
}

bool Settings::has_effect(const std::string& path) const {
  const KeyPath target = resolve_key(path);
  if (target.key->only_with.empty()) return true;
  const auto holds = [&](const std::string& alternative) {
    if (alternative == "or") return false;
    const std::vector<std::string> condition = split_words(alternative, '=');
    const std::string other =
        target.resource.empty() ? condition[0] : path.substr(0, path.rfind('.')) + ".shape";
    if (resolve_key(other).key == nullptr) return has_any(other);
    const Value* value = find(other);
    if (value == nullptr || !has_effect(other)) return false;
    if (condition.size() == 1) return true;
    const std::vector<std::string> wanted = split_words(condition[1], '|');
    return std::count(wanted.begin(), wanted.end(), value->yaml) > 0;
  };
  const std::vector<std::string> words = split_words(target.key->only_with, ' ');
  return std::any_of(words.begin(), words.end(), holds);
}

std::set<std::string> Settings::named_resources(std::string_view section) const {
  std::set<std::string> names;
  for (const auto& [path, assignment] : given_) {
    const std::string& resource = assignment.target.resource;
    if (lies_in(path, section) && !resource.empty()) names.insert(resource);
  }
  return names;
}

void Settings::fail(const std::string& path, std::string_view cause) const {
  auto entry = given_.lower_bound(path);
  if (entry != given_.end() && !lies_in(entry->first, path)) entry = given_.end();
  throw Error(entry == given_.end() ? file : entry->second.place, 0,
              fmt::format("{}: {}", path, cause));
}

}  // namespace tauplus::generator
