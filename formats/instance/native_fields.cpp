#include "formats/instance/native_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"

namespace tauplus::reading {
namespace {

Profile steps_field(const Draft& draft, const Node& list, std::string_view what) {
  std::vector<Profile::Step> steps;
  for (const Node& pair : list.children) {
    if (!pair.is_list() || pair.children.size() != 2) {
      draft.fail(pair.line, fmt::format("found {} in {}, expected a step [from, value]",
                                        describe(pair), what));
    }
    const Time from = integer_field(draft, pair.children[0], "the start of a step", 0, max_time);
    if (steps.empty() ? from != 0 : from <= steps.back().from) {
      draft.fail(
          pair.line,
          fmt::format("found a step from {} in {}, expected steps that start at 0 and ascend", from,
                      what));
    }
    steps.push_back({from, integer_field(draft, pair.children[1], what, 0, max_amount)});
  }
  return Profile::from_steps(std::move(steps));
}

}  // namespace

Record::Record(const Draft& draft, const Node& map, std::string_view what,
               std::span<const std::string_view> keys)
    : draft_(draft), map_(map), what_(what), keys_(keys) {
  if (!map.is_map()) {
    draft.fail(map.line, fmt::format("found {}, expected {} as a map", describe(map), what));
  }
  for (const Node& member : map.children) {
    const auto key = std::find_if(keys.begin(), keys.end(), [&](std::string_view known) {
      return text::equal_ignoring_case(known, member.key);
    });
    if (key == keys.end()) fail_unknown(member);
    const Node*& slot = members_.at(key - keys.begin());
    if (slot != nullptr) {
      draft.fail(member.line, fmt::format("found the duplicate key {}, first given on line {}",
                                          excerpt(member.key), slot->line));
    }
    slot = &member;
  }
}

void Record::fail_unknown(const Node& member) const {
  std::string list;
  for (const std::string_view key : keys_) (list += list.empty() ? "" : ", ") += key;
  const auto near = closest_word(member.key, {keys_.begin(), keys_.end()});
  draft_.fail(member.line, fmt::format("found the unknown key {} in {}, expected one of {}{}",
                                       excerpt(member.key), what_, list,
                                       near ? fmt::format("; did you mean '{}'?", *near) : ""));
}

const Node* Record::optional(std::string_view key) const {
  const Node* member = members_.at(std::find(keys_.begin(), keys_.end(), key) - keys_.begin());
  return member != nullptr && member->kind != Node::Kind::null ? member : nullptr;
}

const Node& Record::required(std::string_view key) const {
  const Node* member = optional(key);
  if (member == nullptr) {
    draft_.fail(map_.line,
                fmt::format("found {} without '{}', expected a value for that key", what_, key));
  }
  return *member;
}

void CaseBlindIndex::add(std::string_view name, std::size_t position) {
  const auto [entry, fresh] = index_.emplace(text::lower(composed(name)), position);
  if (!fresh) entry->second.reset();
}

std::optional<std::size_t> CaseBlindIndex::find(std::string_view name) const {
  const auto entry = index_.find(text::lower(composed(name)));
  return entry == index_.end() ? std::nullopt : entry->second;
}

std::size_t Mentions::add(const Node& member) {
  const auto [entry, fresh] = index_.try_emplace(member.key, mentions_.size());
  if (fresh) mentions_.emplace_back(member.key, member.line);
  return entry->second;
}

std::vector<std::size_t> Mentions::resolve(const Draft& draft,
                                           const std::vector<std::string>& names,
                                           const std::vector<std::string>& others,
                                           std::string_view other_key) const {
  std::unordered_map<std::string_view, std::size_t> exact;
  CaseBlindIndex any_case;
  for (std::size_t k = 0; k < names.size(); ++k) {
    exact.emplace(names[k], k);
    any_case.add(names[k], k);
  }
  std::vector<std::size_t> resolved;
  for (const auto& [name, place] : mentions_) {
    const auto entry = exact.find(name);
    if (const auto found = entry != exact.end() ? entry->second : any_case.find(name)) {
      resolved.push_back(*found);
      continue;
    }
    std::string hint;
    if (std::find(others.begin(), others.end(), name) != others.end()) {
      hint = fmt::format("; this one belongs under '{}'", other_key);
    } else if (const auto near = closest_word(name, names)) {
      hint = fmt::format("; did you mean {}?", excerpt(*near));
    }
    draft.fail(place, fmt::format("found {} {}, expected a name from '{}'{}", use_, excerpt(name),
                                  list_, hint));
  }
  return resolved;
}

Profile Cycle::until(Time horizon) const {
  if (pattern.is_constant() || horizon == 0) return pattern.at(0);
  std::vector<Profile::Step> steps;
  for (Time start = 0; start < horizon; start += every) {
    pattern.for_each_run(horizon - start, [&](Time from, Time /*end*/, Amount value) {
      steps.push_back({start + from, value});
    });
  }
  return Profile::from_steps(std::move(steps));
}

std::int64_t Cycle::steps_until(Time horizon) const {
  return pattern.is_constant() ? 1 : (horizon / every + 1) * std::ssize(pattern.steps());
}

Cycle cycle_field(const Draft& draft, const Node& map) {
  static constexpr std::array<std::string_view, 2> keys{"repeat", "every"};
  const Record record(draft, map, "a repeating capacity", keys);
  const Node& repeat = record.required("repeat");
  const Profile pattern = profile_field(draft, repeat, "the capacity", {});
  const bool per_period = repeat.is_list() && !repeat.children[0].is_list();
  const Time length = per_period ? std::ssize(repeat.children) : pattern.steps().back().from + 1;
  if (per_period && record.optional("every") == nullptr) return {pattern, length};
  return {pattern, integer_field(draft, record.required("every"), "every", length, max_time)};
}

std::int64_t integer_field(const Draft& draft, const Node& node, std::string_view what,
                           std::int64_t least, std::int64_t most) {
  const auto value = node.integer();
  if (!value || *value < least || *value > most) {
    draft.fail(node.line, fmt::format("found {} for {}, expected a whole number from {} to {}",
                                      describe(node), what, least, most));
  }
  return *value;
}

const std::string& text_field(const Draft& draft, const Node& node, std::string_view what) {
  if (!node.is_scalar()) {
    draft.fail(node.line, fmt::format("found {} for {}, expected text", describe(node), what));
  }
  return node.text;
}

std::string id_field(const Draft& draft, const Node& node, std::string_view what) {
  if (node.kind == Node::Kind::string) return node.text;
  if (node.kind == Node::Kind::number) {
    if (node.text.find_first_of(".eE+") == std::string::npos) return node.text;
    if (const auto value = node.integer()) return std::to_string(*value);
  }
  draft.fail(node.line, fmt::format("found {} for {}, expected an integer or a quoted string",
                                    describe(node), what));
}

Profile profile_field(const Draft& draft, const Node& node, std::string_view what,
                      std::optional<Time> duration) {
  if (!node.is_list()) return integer_field(draft, node, what, 0, max_amount);
  const std::vector<Node>& items = node.children;
  if (!items.empty() && items[0].is_list()) return steps_field(draft, node, what);
  std::vector<Amount> values;
  values.reserve(items.size());
  for (const Node& item : items) values.push_back(integer_field(draft, item, what, 0, max_amount));
  if (duration == 0) return 0;
  if (duration && *duration != static_cast<Time>(values.size())) {
    draft.fail(
        node.line,
        fmt::format("found {} values for {}, expected one for each period of the duration {}",
                    values.size(), what, *duration));
  }
  if (values.empty()) {
    draft.fail(node.line, fmt::format("found an empty list for {}, expected a value", what));
  }
  return Profile::per_period(values);
}

}  // namespace tauplus::reading
