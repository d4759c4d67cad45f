#include "formats/drawing/interactive/page_data.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "formats/drawing/label.hpp"
#include "formats/drawing/node_text.hpp"
#include "formats/drawing/resource_panels.hpp"
#include "formats/drawing/tight_lags.hpp"

namespace tauplus::drawing {
namespace {

using Json = nlohmann::json;

constexpr std::size_t most_listed_violations = 2000;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

const char* mark_name(Mark mark) {
  constexpr std::array names{"", "critical", "overloading", "explained", "broken"};
  return names.at(static_cast<std::size_t>(mark));
}

Json activity_data(const Scene& scene, std::size_t j) {
  const Activity& activity = scene.instance.activity(j);
  Json data{{"id", short_label(activity.id, 200)},
            {"name", short_label(activity.name, 400)},
            {"duration", activity.duration},
            {"start", or_null(scene.starts[j])},
            {"mark", mark_name(scene.activity_marks[j])},
            {"requests", Json::array()}};
  if (activity.release > 0) data["release"] = activity.release;
  if (activity.deadline) data["deadline"] = *activity.deadline;
  if (scene.modes.has_choice(j)) {
    data["durations"] = duration_list(scene, j);
    if (!scene.modes.chosen[j]) return data;
    data["mode"] = *scene.modes.chosen[j] + 1;
  }
  for (const Request& request : activity.requests) {
    data["requests"].push_back({request.resource, amount_range(request.amount)});
  }
  return data;
}

Json lag_data(const Scene& scene, std::size_t k) {
  const Lag& lag = scene.instance.lags()[k];
  Json data{{"from", lag.from}, {"to", lag.to}};
  if (lag.type != LagType::finish_start) data["type"] = to_string(lag.type);
  if (const std::string label = lag_label(scene, k); !label.empty()) data["label"] = label;
  if (scene.lag_marks[k] >= Mark::explained) data["mark"] = mark_name(scene.lag_marks[k]);
  if (const auto slack = lag_slack(scene, k)) data["slack"] = *slack;
  return data;
}

Json violation_data(const Instance& instance, const Violation& violation) {
  Json data{{"text", short_label(describe(violation), 600)}, {"activities", Json::array()}};
  std::vector<std::string> ids = violation.activities;
  ids.insert(ids.end(), {violation.activity, violation.from, violation.to});
  for (const std::string& id : ids) {
    if (const auto j = instance.find(id)) data["activities"].push_back(*j);
  }
  data["isLag"] = !violation.from.empty();
  if (violation.kind != Violation::Kind::capacity) return data;
  const std::vector<Resource>& resources = instance.resources();
  data["resource"] =
      std::ranges::find(resources, violation.resource, &Resource::name) - resources.begin();
  data["span"] = {violation.begin, violation.end};
  return data;
}

/// From time 0, or an earlier start, to the last finish or release date.
std::pair<Time, Time> scheduled_span(const Scene& scene) {
  std::pair<Time, Time> span{0, 1};
  for (std::size_t j = 0; j < scene.starts.size(); ++j) {
    if (!scene.starts[j]) continue;
    const Activity& activity = scene.instance.activity(j);
    span = {std::min(span.first, *scene.starts[j]),
            std::max({span.second, *scene.starts[j] + activity.duration, activity.release})};
  }
  return span;
}

Json chart_data(const Scene& scene) {
  const RenderOptions& options = scene.options;
  const auto [first, last] = scheduled_span(scene);
  const Time from = options.from.value_or(std::min(first, options.to.value_or(last) - 1));
  const Time to = options.to.value_or(std::max(last, from + 1));
  const Time begin = std::min(first, from);
  const Time end = std::max(last, to);
  // With a pixel for each period, no stretches are merged.
  const TimeAxis axis{begin, end, 0, static_cast<double>(end - begin)};
  Json levels = Json::array();
  for (std::size_t r = 0; r < scene.instance.resources().size(); ++r) {
    Json steps = Json::array();
    for (const Stretch& part : resource_stretches(scene, r, axis)) {
      steps.push_back({part.begin, part.end, part.use, part.capacity});
    }
    levels.push_back(std::move(steps));
  }
  constexpr std::array rows{"auto", "each", "packed"};
  constexpr std::array lags{"auto", "all", "tight"};
  return {{"span", {begin, end}},
          {"window", {from, to}},
          {"horizon", or_null(scene.instance.horizon())},
          {"levels", std::move(levels)},
          {"rows", rows.at(static_cast<std::size_t>(options.rows))},
          {"lags", lags.at(static_cast<std::size_t>(options.lags))}};
}

}  // namespace

std::string page_data(const Scene& scene, const Caption& caption,
                      const std::optional<Report>& report) {
  const Instance& instance = scene.instance;
  Json data{{"title", short_label(caption.title, 200)},
            {"subtitle", caption.subtitle},
            {"omissions", caption.omissions},
            {"notes", caption.notes},
            {"activities", Json::array_t(instance.size())},
            {"lags", Json::array_t(instance.lags().size())},
            {"resources", Json::array()},
            {"violations", Json::array()},
            {"violationCount", report ? Json(report->violations.size()) : Json()},
            {"chart", scene.scheduled ? chart_data(scene) : Json()}};
  for (const std::size_t j : scene.activities) data["activities"][j] = activity_data(scene, j);
  for (const std::size_t k : scene.lags) data["lags"][k] = lag_data(scene, k);
  for (const Resource& resource : instance.resources()) {
    data["resources"].push_back(short_label(resource.name, 80));
  }
  for (std::size_t k = 0; report && k < std::min(report->violations.size(), most_listed_violations);
       ++k) {
    data["violations"].push_back(violation_data(instance, report->violations[k]));
  }
  std::string text;
  for (const char letter : data.dump(-1, ' ', false, Json::error_handler_t::replace)) {
    // Else a name could close the script element.
    text += letter == '<' ? std::string_view("\\u003c") : std::string_view(&letter, 1);
  }
  return text;
}

}  // namespace tauplus::drawing
