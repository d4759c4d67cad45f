#include <fmt/core.h>

#include <deque>
#include <exception>
#include <utility>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/native.hpp"
#include "formats/instance/native_fields.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/suggest.hpp"

namespace tauplus::reading {
namespace {

constexpr std::array<std::string_view, 8> instance_keys{
    "format", "version", "name", "horizon", "resources", "activities", "lags", "meta"};
constexpr std::array<std::string_view, 2> resource_keys{"name", "capacity"};
constexpr std::array<std::string_view, 4> activity_keys{"id", "duration", "name", "requests"};
constexpr std::array<std::string_view, 4> lag_keys{"from", "to", "after", "within"};

/// Takes the items of the three lists as the parser delivers them, so that no tree of a large file
/// is ever held. The lists may come in any order, so names are resolved at the end.
class NativeReader {
 public:
  using Parse = Node (*)(const Source&, const DocumentOptions&);

  NativeReader(const Source& source, Warnings& warnings)
      : source_(source), warnings_(warnings), draft_(source, warnings, Draft::Places::lines) {}

  MultiModeInstance read(Parse parse) {
    DocumentOptions options;
    options.warnings = &warnings_;
    options.take_item = [this](std::string_view key, const Node& item) { return take(key, item); };
    const Node root = parse(source_, options);
    check_format(root);
    read_top(Record(draft_, root, "the instance", instance_keys));
    if (first_error_) std::rethrow_exception(first_error_);
    resolve_requests();
    resolve_lags();
    return draft_.finish(Draft::Repeats::keep);
  }

 private:
  struct NamedLag {
    std::string from, to;
    Lag lag;
    Place place;
  };
  struct Mention {
    std::string name;
    Place place;
  };

  /// An error waits, since a file of another kind or version deserves to be told so instead.
  bool take(std::string_view key, const Node& item) {
    if (first_error_) return true;
    try {
      if (text::equal_ignoring_case(key, "lags")) read_lag(item);
      if (text::equal_ignoring_case(key, "activities")) read_activity(item);
      if (text::equal_ignoring_case(key, "resources")) read_resource(item);
    } catch (const Error&) {
      first_error_ = std::current_exception();
    }
    return true;
  }

  void check_format(const Node& root) const {
    const Node* format = root.find("format");
    if (format != nullptr && !text::equal_ignoring_case(format->text, "tauplus-instance")) {
      draft_.fail(format->line, fmt::format("found the format {}, expected 'tauplus-instance'",
                                            excerpt(format->text)));
    }
    if (format == nullptr && root.find("starts") != nullptr) {
      draft_.fail(root.line, "found a schedule, expected an instance");
    }
    if (format == nullptr && root.find("base") != nullptr) {
      draft_.fail(root.line, "found a family's config, expected an instance");
    }
    const Node* version = root.find("version");
    if (version != nullptr && version->integer() != 1) {
      draft_.fail(version->line, fmt::format("found {} for the version, expected 1; a newer "
                                             "tauplus may read this file",
                                             describe(*version)));
    }
  }

  void read_top(const Record& top) {
    top.required("activities");
    for (const std::string_view key : {"resources", "activities", "lags"}) {
      const Node* list = top.optional(key);
      if (list == nullptr || list->is_list()) continue;
      draft_.fail(list->line,
                  fmt::format("found {} for {}, expected a list", describe(*list), key));
    }
    if (const Node* name = top.optional("name")) {
      if (!text_field(draft_, *name, "the name").empty()) draft_.data.name = name->text;
    }
    if (const Node* horizon = top.optional("horizon")) {
      draft_.data.horizon = integer_field(draft_, *horizon, "the horizon", 0, max_time);
    }
    if (const Node* meta = top.optional("meta")) {
      if (!meta->is_map()) draft_.fail(meta->line, "found no map for meta, expected one");
      draft_.data.meta = to_json(*meta);
    }
  }

  void read_resource(const Node& item) {
    const Record record(draft_, item, "a resource", resource_keys);
    std::string name = text_field(draft_, record.required("name"), "the name");
    draft_.add_resource(item.line, std::move(name),
                        profile_field(draft_, record.required("capacity"), "the capacity", {}));
  }

  void read_activity(const Node& item) {
    const Record record(draft_, item, "an activity", activity_keys);
    const Time duration =
        integer_field(draft_, record.required("duration"), "the duration", 0, max_time);
    Activity& activity =
        draft_.add_activity(item.line, id_field(draft_, record.required("id"), "the id"), duration);
    if (const Node* name = record.optional("name")) {
      activity.name = text_field(draft_, *name, "the name");
    }
    const Node* requests = record.optional("requests");
    if (requests == nullptr) return;
    if (!requests->is_map()) {
      draft_.fail(requests->line,
                  fmt::format("found {} for requests, expected a map from resources' names",
                              describe(*requests)));
    }
    activity.requests.reserve(requests->children.size());
    for (const Node& request : requests->children) {
      const auto [entry, fresh] = mention_index_.try_emplace(request.key, mentions_.size());
      if (fresh) mentions_.push_back({request.key, request.line});
      activity.requests.push_back(
          {entry->second, profile_field(draft_, request, "a request", duration)});
    }
  }

  void read_lag(const Node& item) {
    const Record record(draft_, item, "a lag", lag_keys);
    Lag lag;
    if (const Node* after = record.optional("after")) {
      lag.after = integer_field(draft_, *after, "after", -max_time, max_time);
    }
    if (const Node* within = record.optional("within")) {
      lag.within = integer_field(draft_, *within, "within", lag.after, max_time);
    }
    if (lags_.size() >= max_lags) {
      draft_.fail(item.line, fmt::format("found more than the limit of {} lags", max_lags));
    }
    lags_.push_back({id_field(draft_, record.required("from"), "from"),
                     id_field(draft_, record.required("to"), "to"), lag, item.line});
  }

  [[noreturn]] void fail_unknown_resource(const Mention& mention) const {
    std::vector<std::string> names;
    for (const Resource& resource : draft_.data.resources) names.push_back(resource.name);
    const auto near = closest_word(mention.name, names);
    draft_.fail(mention.place,
                fmt::format("found a request for the unknown resource {}, expected a name from "
                            "'resources'{}",
                            excerpt(mention.name),
                            near ? fmt::format("; did you mean {}?", excerpt(*near)) : ""));
  }

  void resolve_requests() {
    std::unordered_map<std::string_view, std::size_t> index;
    const std::vector<Resource>& resources = draft_.data.resources;
    CaseBlindIndex any_case;
    for (std::size_t r = 0; r < resources.size(); ++r) {
      index.emplace(resources[r].name, r);
      any_case.add(resources[r].name, r);
    }
    std::vector<std::size_t> resolved;
    for (const Mention& mention : mentions_) {
      const auto entry = index.find(mention.name);
      const auto resource = entry != index.end() ? entry->second : any_case.find(mention.name);
      if (!resource) fail_unknown_resource(mention);
      resolved.push_back(*resource);
    }
    for (Activity& activity : draft_.data.activities) {
      for (Request& request : activity.requests) request.resource = resolved[request.resource];
    }
  }

  std::optional<std::size_t> find_activity(std::string_view id) {
    if (const auto exact = draft_.find(id)) return exact;
    if (ids_in_any_case_.empty()) {
      const std::vector<Activity>& activities = draft_.data.activities;
      for (std::size_t j = 0; j < activities.size(); ++j) ids_in_any_case_.add(activities[j].id, j);
    }
    return ids_in_any_case_.find(id);
  }

  void resolve_lags() {
    draft_.reserve(0, lags_.size());
    draft_.index_ids();
    for (; !lags_.empty(); lags_.pop_front()) {
      NamedLag& named = lags_.front();
      const auto from = find_activity(named.from);
      const auto to = find_activity(named.to);
      if (!from || !to) {
        draft_.fail(named.place,
                    fmt::format("found a lag with the unknown activity {}, expected an id from "
                                "'activities'",
                                excerpt(from ? named.to : named.from)));
      }
      draft_.add_lag(named.place, {*from, *to, named.lag.after, named.lag.within});
    }
  }

  const Source& source_;
  Warnings& warnings_;
  Draft draft_;
  std::exception_ptr first_error_;
  std::deque<NamedLag> lags_;
  CaseBlindIndex ids_in_any_case_;
  /// The resources' names as requests spell them, in order of first use.
  std::vector<Mention> mentions_;
  std::unordered_map<std::string, std::size_t> mention_index_;
};

}  // namespace

MultiModeInstance read_json(const Source& source, Warnings& warnings) {
  return NativeReader(source, warnings).read(parse_json);
}

MultiModeInstance read_yaml(const Source& source, Warnings& warnings) {
  return NativeReader(source, warnings).read(parse_yaml);
}

}  // namespace tauplus::reading
