#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "formats/schedule/envelopes.hpp"
#include "formats/schedule/field_names.hpp"
#include "formats/schedule/mip_variables.hpp"
#include "formats/text/document.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

const Node* member_among(const Node& map, std::string_view keys) {
  const auto found = std::find_if(map.children.begin(), map.children.end(), [&](const Node& one) {
    return one.is_scalar() && is_among(text::lower(one.key), keys);
  });
  return found == map.children.end() ? nullptr : &*found;
}

/// Takes `"x": 1`, `"x": {"value": 1}` and `{"name": "x", "value": 1}`.
void list_variables(const Node& node, Unwrapped& listing) {
  const Node* value = node.is_scalar() ? &node : member_among(node, "x value varvalue");
  const Node* name = member_among(node, "varname name");
  if (value != nullptr && number_in(value->text) && (name != nullptr || !node.key.empty())) {
    listing.variables.push_back(
        {fmt::format("{} {}", name == nullptr ? node.key : name->text, value->text), value->line});
    return;
  }
  for (const Node& child : node.children) list_variables(child, listing);
}

SolverAnswer gurobi_answer(const Node& info, bool has_values) {
  constexpr std::int64_t optimal = 2;
  constexpr std::int64_t infeasible = 3;
  const auto figure = [&](std::string_view key) {
    const Node* member = info.find(key);
    return member == nullptr ? std::nullopt : number_in(member->text);
  };
  SolverAnswer answer{.solver = "Gurobi", .unmistakable = true, .bound = figure("ObjBound")};
  if (has_values) {
    answer.status = figure("Status") == optimal ? Status::optimal : Status::feasible;
  } else {
    answer.status = figure("Status") == infeasible ? Status::infeasible : Status::unknown;
  }
  return answer;
}

Unwrapped with_answer(Unwrapped listing, const SolverAnswer& answer) {
  // The values under such a status are those of a relaxation.
  if (answer.has_no_solution()) listing.variables.clear();
  listing.form = fmt::format("the output of {}", answer.solver);
  listing.status = answer.status;
  listing.answer = answer;
  return listing;
}

}  // namespace

std::optional<Unwrapped> unwrap_cplex(const Reading& reading, const Source& source) {
  const std::string_view content = source.text;
  if (content.substr(0, 1024).find("<CPLEXSolution") == std::string_view::npos) return std::nullopt;
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(
      content.data(), content.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    reading.fail(text::line_at(content, static_cast<std::size_t>(parsed.offset)),
                 fmt::format("found damaged XML ({}), expected a solution of CPLEX",
                             text::lower(parsed.description())));
  }
  const auto objective = [](pugi::xml_node solution) {
    return number_in(solution.child("header").attribute("objectiveValue").value());
  };
  pugi::xml_node best = document.child("CPLEXSolution");
  for (const pugi::xml_node other : document.child("CPLEXSolutions").children("CPLEXSolution")) {
    if (best.empty() || objective(other) < objective(best)) best = other;
  }
  const std::string status = best.child("header").attribute("solutionStatusString").value();
  Unwrapped listing;
  std::size_t line = 1;
  std::size_t counted = 0;
  for (const pugi::xml_node variable : best.child("variables").children("variable")) {
    const auto offset = static_cast<std::size_t>(variable.offset_debug());
    line += text::line_at(content.substr(counted), offset - counted) - 1;
    counted = offset;
    listing.variables.push_back({fmt::format("{} {}", variable.attribute("name").value(),
                                             variable.attribute("value").value()),
                                 line});
  }
  SolverAnswer answer{"CPLEX", solver_status(text::lower(status))};
  if (listing.variables.empty() && !answer.has_no_solution()) answer.status = Status::unknown;
  return with_answer(std::move(listing), answer);
}

std::optional<Unwrapped> unwrap_json_variables(const Reading& reading, const Source& source) {
  const auto has = [&](std::string_view part) {
    return source.text.find(part) != std::string::npos;
  };
  if (!has("{") || !has("\":") ||
      !(has("\"SolutionInfo\"") || has_exported_variables(reading, source.text))) {
    return std::nullopt;
  }
  const Node root = parse_json(source, {.keep_duplicate_keys = true});
  Unwrapped listing;
  SolverAnswer answer;
  const Node* info = root.find("SolutionInfo");
  const Node* variables = info == nullptr ? &root : root.find("Vars");
  if (variables != nullptr) list_variables(*variables, listing);
  if (info != nullptr) {
    answer = gurobi_answer(*info, !listing.variables.empty());
  } else if (const Node* status = root.find("status"); status != nullptr && status->is_scalar()) {
    answer.status = solver_status(text::lower(status->text));
  }
  return with_answer(std::move(listing), answer);
}

}  // namespace tauplus::schedules
