#include "formats/instance/instance_io.hpp"
#include "model/error.hpp"
#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

// Pickles hold these rows, so fields are only ever appended.
using StepRows = std::vector<std::pair<Time, Amount>>;
using RequestRows = std::vector<std::pair<std::size_t, StepRows>>;
using ModeRow = std::tuple<Time, RequestRows, std::vector<Amount>>;
using ActivityRow =
    std::tuple<std::string, std::string, std::vector<ModeRow>, Time, std::optional<Time>>;
using ResourceRows = std::vector<std::pair<std::string, StepRows>>;
using LagRows = std::vector<std::tuple<std::size_t, std::size_t, Time, std::optional<Time>,
                                       std::string, std::uint16_t, std::uint16_t>>;
using BudgetRows = std::vector<std::pair<std::string, Amount>>;

Profile profile_of(const StepRows& rows, const std::string& owner) {
  std::vector<Profile::Step> steps;
  for (const auto& [from, value] : rows) steps.push_back({from, value});
  try {
    return Profile::from_steps(std::move(steps));
  } catch (const Error& error) {
    throw Error(owner + ": " + error.what());
  }
}

StepRows step_rows(const Profile& profile) {
  StepRows rows;
  for (const Profile::Step& step : profile.steps()) rows.emplace_back(step.from, step.value);
  return rows;
}

Mode mode_of(const ModeRow& row, const std::string& id) {
  Mode mode{std::get<0>(row), {}, std::get<2>(row)};
  for (const auto& [resource, steps] : std::get<1>(row)) {
    mode.requests.push_back({resource, profile_of(steps, "activity " + id)});
  }
  return mode;
}

MultiModeInstance build_model(const std::string& name, std::optional<Time> horizon,
                              const std::string& meta, const ResourceRows& resources,
                              const std::vector<ActivityRow>& activities, const LagRows& lags,
                              const BudgetRows& limits) {
  InstanceData data{.name = name, .horizon = horizon, .meta = meta};
  for (const auto& [label, steps] : resources) {
    data.resources.push_back({label, profile_of(steps, "resource " + label)});
  }
  for (const auto& [from, to, after, within, type, from_mode, to_mode] : lags) {
    data.lags.push_back(
        {from, to, after, within, parse_lag_type(type).value(), from_mode, to_mode});
  }
  std::vector<Budget> budgets;
  for (const auto& [label, limit] : limits) budgets.push_back({label, limit});
  std::vector<std::vector<Mode>> modes;
  bool plain = budgets.empty();
  for (const auto& [id, label, rows, release, deadline] : activities) {
    std::vector<Mode>& own = modes.emplace_back();
    for (const ModeRow& row : rows) own.push_back(mode_of(row, id));
    if (own.empty()) throw Error("activity " + id + ": found no modes, expected at least one");
    plain = plain && own.size() == 1;
    data.activities.push_back({id, own[0].duration, own[0].requests, label, release, deadline});
  }
  if (plain) return MultiModeInstance(Instance(std::move(data)));
  return {std::move(data), std::move(modes), std::move(budgets)};
}

ResourceRows resource_rows(const MultiModeInstance& model) {
  ResourceRows rows;
  for (const Resource& resource : model.base().resources()) {
    rows.emplace_back(resource.name, step_rows(resource.capacity));
  }
  return rows;
}

std::vector<ActivityRow> activity_rows(const MultiModeInstance& model) {
  std::vector<ActivityRow> rows;
  for (std::size_t j = 0; j < model.base().size(); ++j) {
    std::vector<ModeRow> modes;
    for (std::size_t m = 0; m < model.mode_count(j); ++m) {
      const Mode mode = model.mode(j, m);
      RequestRows requests;
      for (const Request& request : mode.requests) {
        requests.emplace_back(request.resource, step_rows(request.amount));
      }
      modes.emplace_back(mode.duration, std::move(requests), mode.consumption);
    }
    const Activity& activity = model.base().activity(j);
    rows.emplace_back(activity.id, activity.name, std::move(modes), activity.release,
                      activity.deadline);
  }
  return rows;
}

LagRows lag_rows(const MultiModeInstance& model) {
  LagRows rows;
  for (const Lag& lag : model.lags()) {
    rows.emplace_back(lag.from, lag.to, lag.after, lag.within, to_string(lag.type), lag.from_mode,
                      lag.to_mode);
  }
  return rows;
}

BudgetRows budget_rows(const MultiModeInstance& model) {
  BudgetRows rows;
  for (const Budget& budget : model.budgets()) rows.emplace_back(budget.name, budget.limit);
  return rows;
}

MultiModeInstance with_rule(Call& call, const MultiModeInstance& model, std::string_view rule) {
  return MultiModeInstance(
      single_mode(model, model.base().name(), call.warnings, parse_mode_rule(rule)));
}

}  // namespace

void bind_model(nb::module_& module) {
  using Model = MultiModeInstance;
  nb::class_<Model>(module, "Model")
      .def("name", [](const Model& model) { return model.base().name(); })
      .def("horizon", [](const Model& model) { return model.base().horizon(); })
      .def("meta", [](const Model& model) { return model.base().data().meta; })
      .def("size", [](const Model& model) { return model.base().size(); })
      .def("has_choices", &Model::has_choices)
      .def("resources", resource_rows)
      .def("activities", activity_rows)
      .def("lags", lag_rows)
      .def("budgets", budget_rows);
  module.def("build_model", build_model, WithoutGil());
  module.def("with_modes", with_rule, WithoutGil());
}

}  // namespace tauplus::python
