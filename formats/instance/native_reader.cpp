#include <fmt/format.h>

#include <deque>
#include <exception>
#include <unordered_set>
#include <utility>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/native.hpp"
#include "formats/instance/native_fields.hpp"
#include "formats/instance/native_lags.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

constexpr std::array<std::string_view, 9> instance_keys{
    "format", "version", "name", "horizon", "resources", "budgets", "activities", "lags", "meta"};
constexpr std::array<std::string_view, 2> resource_keys{"name", "capacity"};
constexpr std::array<std::string_view, 2> budget_keys{"name", "limit"};
constexpr std::array<std::string_view, 10> activity_keys{
    "id",    "duration", "name",     "requests",     "consumption",
    "modes", "release",  "deadline", "predecessors", "successors"};
constexpr std::array<std::string_view, 3> mode_keys{"duration", "requests", "consumption"};

/// YAML has no closing mark, so a file that is cut inside a line may still parse. Only a cut in an
/// upper limit can take schedules away.
void check_yaml_end(Draft& draft, std::string_view whole) {
  const std::string_view content = whole.substr(0, whole.find_last_not_of(" \t\n") + 1);
  const std::string line = text::lower(text::trim(content.substr(content.rfind('\n') + 1)));
  const auto place = static_cast<Place>(text::line_at(content, content.size()));
  if (line.empty() || line.find('#') != std::string::npos) return;
  if (line.ends_with(':')) {
    return draft.warn(place,
                      "the file ends with a key and no value; check that it is not truncated");
  }
  if (whole.ends_with('\n') || line == "..." || line.find_last_of("]}\"'") == line.size() - 1)
    return;
  constexpr std::string_view remark =
      "the file ends inside a line and may be truncated; if it is whole, add a line end";
  if (text::contains_any(line, {"within:", "capacity:", "horizon:", "deadline:", "limit:"})) {
    return draft.doubt(place, remark);
  }
  draft.warn(place, remark);
}

/// Takes the items of the lists as the parser delivers them, so that no tree of a large file
/// is ever held. The lists may come in any order, so names are resolved at the end.
class NativeReader {
 public:
  using Parse = Node (*)(const Source&, const DocumentOptions&);

  explicit NativeReader(const Input& input) : input_(input), draft_(input, Draft::Places::lines) {}

  MultiModeInstance read(Parse parse) {
    DocumentOptions options;
    options.warnings = &input_.warnings;
    options.take_item = [this](std::string_view key, const Node& item) { return take(key, item); };
    const Node root = parse(input_.source, options);
    check_format(root);
    read_top(Record(draft_, root, "the instance", instance_keys));
    if (first_error_) std::rethrow_exception(first_error_);
    if (parse == parse_yaml) check_yaml_end(draft_, input_.source.text);
    unroll_cycles();
    resolve_modes();
    lags_.resolve(draft_);
    return draft_.finish(Draft::Repeats::keep);
  }

 private:
  struct Repeating {
    std::size_t resource;
    Cycle cycle;
    Place place;
  };
  struct Use {
    std::size_t activity, mode, mention;
    Amount amount;
    Place place;
  };

  /// An error waits, since a file of another kind or version deserves to be told so instead.
  bool take(std::string_view key, const Node& item) {
    if (first_error_) return true;
    try {
      if (text::equal_ignoring_case(key, "lags")) lags_.read(draft_, item);
      if (text::equal_ignoring_case(key, "activities")) read_activity(item);
      if (text::equal_ignoring_case(key, "resources")) read_resource(item);
      if (text::equal_ignoring_case(key, "budgets")) read_budget(item);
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
    if (version == nullptr) return;
    const auto number = Node{Node::Kind::number, 0, "", version->text}.integer().value_or(0);
    if (number != 1 && number != 2) {
      draft_.fail(version->line, fmt::format("found {} for the version, expected 1 or 2; a newer "
                                             "tauplus may read this file",
                                             describe(*version)));
    }
  }

  void read_top(const Record& top) {
    top.required("activities");
    for (const std::string_view key : {"resources", "budgets", "activities", "lags"}) {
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
    const Node& capacity = record.required("capacity");
    if (capacity.is_map()) {
      cycles_.push_back(
          {draft_.data.resources.size(), cycle_field(draft_, capacity), capacity.line});
    }
    draft_.add_resource(
        item.line, std::move(name),
        capacity.is_map() ? 0 : profile_field(draft_, capacity, "the capacity", {}));
  }

  void read_budget(const Node& item) {
    const Record record(draft_, item, "a budget", budget_keys);
    const std::string& name = text_field(draft_, record.required("name"), "the name");
    if (name.empty() || !budget_names_.insert(name).second) {
      draft_.fail(item.line,
                  fmt::format("found the budget {}, expected a name of its own", excerpt(name)));
    }
    draft_.add_budget(item.line, name,
                      integer_field(draft_, record.required("limit"), "the limit", 0, max_amount));
  }

  void read_activity(const Node& item) {
    const Record record(draft_, item, "an activity", activity_keys);
    const std::size_t index = draft_.data.activities.size();
    Activity& activity =
        draft_.add_activity(item.line, id_field(draft_, record.required("id"), "the id"), 0);
    if (const Node* name = record.optional("name")) {
      activity.name = text_field(draft_, *name, "the name");
    }
    if (const Node* release = record.optional("release")) {
      activity.release = integer_field(draft_, *release, "the release date", 0, max_time);
    }
    if (const Node* deadline = record.optional("deadline")) {
      activity.deadline = integer_field(draft_, *deadline, "the deadline", 0, max_time);
    }
    lags_.read_neighbours(draft_, record, activity.id);
    if (const Node* modes = record.optional("modes")) return read_modes(record, *modes, index);
    Mode mode = read_mode(record, index, 0);
    activity.duration = mode.duration;
    activity.requests = std::move(mode.requests);
  }

  void read_modes(const Record& activity, const Node& list, std::size_t index) {
    for (const std::string_view key : mode_keys) {
      if (const Node* both = activity.optional(key)) {
        draft_.fail(both->line,
                    fmt::format("found '{}' beside 'modes', expected it in each mode", key));
      }
    }
    if (!list.is_list() || list.children.empty()) {
      draft_.fail(list.line, fmt::format("found {} for modes, expected a list of one mode or more",
                                         describe(list)));
    }
    draft_.modes.resize(index + 1);
    for (const Node& item : list.children) {
      const Record record(draft_, item, "a mode", mode_keys);
      draft_.add_mode(item.line, read_mode(record, index, draft_.modes.back().size()));
    }
  }

  std::span<const Node> amounts(const Record& record, std::string_view key,
                                std::string_view of) const {
    const Node* map = record.optional(key);
    if (map == nullptr) return {};
    if (!map->is_map()) {
      draft_.fail(map->line, fmt::format("found {} for {}, expected a map from {}' names",
                                         describe(*map), key, of));
    }
    return map->children;
  }

  /// Its requests hold mentions for now, and its consumption waits in `uses_`.
  Mode read_mode(const Record& record, std::size_t activity, std::size_t number) {
    Mode mode;
    mode.duration = integer_field(draft_, record.required("duration"), "the duration", 0, max_time);
    const std::span<const Node> requests = amounts(record, "requests", "resources");
    mode.requests.reserve(requests.size());
    for (const Node& request : requests) {
      mode.requests.push_back(
          {requested_.add(request), profile_field(draft_, request, "a request", mode.duration)});
    }
    for (const Node& use : amounts(record, "consumption", "budgets")) {
      uses_.push_back({activity, number, consumed_.add(use),
                       integer_field(draft_, use, "a consumption", 0, max_amount), use.line});
    }
    return mode;
  }

  void unroll_cycles() {
    std::int64_t steps = 0;
    for (const auto& [resource, cycle, place] : cycles_) {
      if (!draft_.data.horizon) {
        draft_.fail(place, "found a repeating capacity and no 'horizon', expected one to end it");
      }
      steps += cycle.steps_until(*draft_.data.horizon);
      draft_.within(place, "a number of steps in repeating capacities,", steps, 0,
                    max_repeated_steps);
      draft_.data.resources[resource].capacity = cycle.until(*draft_.data.horizon);
    }
  }

  void resolve_modes() {
    std::vector<std::string> resources, budgets;
    for (const Resource& resource : draft_.data.resources) resources.push_back(resource.name);
    for (const Budget& budget : draft_.budgets) budgets.push_back(budget.name);
    const auto resource_of = requested_.resolve(draft_, resources, budgets, "consumption");
    const auto budget_of = consumed_.resolve(draft_, budgets, resources, "requests");
    const auto resolve = [&](std::vector<Request>& requests) {
      for (Request& request : requests) request.resource = resource_of[request.resource];
    };
    std::vector<Activity>& activities = draft_.data.activities;
    for (Activity& activity : activities) resolve(activity.requests);
    if (draft_.modes.empty() && budgets.empty()) return;
    draft_.modes.resize(activities.size());
    std::int64_t consumptions = 0;
    for (std::size_t j = 0; j < activities.size(); ++j) {
      std::vector<Mode>& modes = draft_.modes[j];
      for (Mode& mode : modes) resolve(mode.requests);
      if (modes.empty())
        modes.push_back({activities[j].duration, std::move(activities[j].requests), {}});
      consumptions += std::ssize(modes) * std::ssize(budgets);
    }
    draft_.within(nowhere, "a number of modes times budgets,", consumptions, 0, max_consumptions);
    for (std::vector<Mode>& modes : draft_.modes) {
      for (Mode& mode : modes) mode.consumption.resize(budgets.size());
    }
    for (const Use& use : uses_) {
      Amount& amount = draft_.modes[use.activity][use.mode].consumption[budget_of[use.mention]];
      if (amount != 0) draft_.fail(use.place, "found one budget consumed twice, expected it once");
      amount = use.amount;
    }
  }

  const Input& input_;
  Draft draft_;
  std::exception_ptr first_error_;
  NativeLags lags_;
  std::vector<Repeating> cycles_;
  std::deque<Use> uses_;
  std::unordered_set<std::string> budget_names_;
  Mentions requested_{"a request for the unknown resource", "resources"};
  Mentions consumed_{"a consumption of the unknown budget", "budgets"};
};

}  // namespace

MultiModeInstance read_json(const Input& input) {
  return NativeReader(input).read(parse_json);
}

MultiModeInstance read_yaml(const Input& input) {
  return NativeReader(input).read(parse_yaml);
}

}  // namespace tauplus::reading
