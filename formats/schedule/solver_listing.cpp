#include "formats/schedule/solver_listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "formats/schedule/field_names.hpp"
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
void list_variables(const Node& node, SolverListing& listing) {
  const Node* value = node.is_scalar() ? &node : member_among(node, "x value varvalue");
  const Node* name = member_among(node, "varname name");
  if (value != nullptr && number_in(value->text) && (name != nullptr || !node.key.empty())) {
    listing.rows.push_back(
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

}  // namespace

std::optional<SolverListing> cplex_listing(const Reading& reading, std::string_view content) {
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
  SolverListing listing{{.solver = "CPLEX", .unmistakable = true}};
  std::size_t line = 1;
  std::size_t counted = 0;
  for (const pugi::xml_node variable : best.child("variables").children("variable")) {
    const auto offset = static_cast<std::size_t>(variable.offset_debug());
    line += text::line_at(content.substr(counted), offset - counted) - 1;
    counted = offset;
    listing.rows.push_back({fmt::format("{} {}", variable.attribute("name").value(),
                                        variable.attribute("value").value()),
                            line});
  }
  listing.answer.status = solver_status(text::lower(status));
  if (listing.rows.empty() && !listing.answer.has_no_solution())
    listing.answer.status = Status::unknown;
  return listing;
}

SolverListing json_listing(const Source& source) {
  const Node root = parse_json(source, {.keep_duplicate_keys = true});
  SolverListing listing;
  const Node* info = root.find("SolutionInfo");
  const Node* variables = info == nullptr ? &root : root.find("Vars");
  if (variables != nullptr) list_variables(*variables, listing);
  if (info != nullptr) {
    listing.answer = gurobi_answer(*info, !listing.rows.empty());
  } else if (const Node* status = root.find("status"); status != nullptr && status->is_scalar()) {
    listing.answer.status = solver_status(text::lower(status->text));
  }
  return listing;
}

}  // namespace tauplus::schedules
