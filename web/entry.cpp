#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <new>

#include "model/option.hpp"
#include "web/operations.hpp"

extern "C" void tauplus_progress(const char* text, double share);

namespace tauplus::web {
namespace {

/// As the page labels its fields.
std::string spell_as_field(const Option& option) {
  std::string label = option.name;
  std::ranges::replace(label, '_', ' ');
  if (option.value.empty()) return fmt::format("the option “{}”", label);
  return fmt::format("the option “{}: {}”", label, option.value);
}

Json perform(const Json& request, Warnings& warnings) {
  static const std::map<std::string, Json (*)(const Json&, Warnings&)> operations{
      {"sort", sort_files},     {"check", check},     {"draw", draw_row},
      {"repair", repair_row},   {"solve", solve_row}, {"generate", generate},
      {"options", list_options}};
  return operations.at(request.at("operation"))(request, warnings);
}

Json readings_json(const AmbiguousInput& doubt) {
  Json readings = Json::array();
  for (const PossibleReading& reading : doubt.readings) {
    Json options = Json::object();
    for (const auto& [name, value] : reading.options) {
      const std::string earlier = options.contains(name) ? options.value(name, "") + "\n" : "";
      options[name] = value.empty() ? Json(true) : Json(earlier + value);
    }
    readings.push_back({{"description", reading.description}, {"options", options}});
  }
  return readings;
}

Json answer_to(const char* request) {
  Warnings warnings;
  Json answer;
  try {
    answer = perform(Json::parse(request), warnings);
  } catch (const AmbiguousInput& doubt) {
    answer = {{"error", doubt.what()}, {"readings", readings_json(doubt)}};
  } catch (const Error& error) {
    answer = {{"error", error.what()}};
  } catch (const std::bad_alloc&) {
    answer = {{"error", "this needs more memory than a web page has; use the tauplus command"}};
  } catch (const std::exception& fault) {
    answer = {{"error", fmt::format("a defect in tauplus: {}", fault.what())}};
  }
  answer["warnings"] = warnings;
  return answer;
}

}  // namespace

void report_progress(const std::string& text, double share) {
  tauplus_progress(text.c_str(), share);
}

void report_count(const char* verb, std::size_t done, std::size_t total) {
  report_progress(fmt::format("{} {} of {}", verb, done, total),
                  static_cast<double>(done) / static_cast<double>(total));
}

std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace tauplus::web

/// The one function that the worker calls. The answer lasts until the next call.
extern "C" const char* tauplus_run(const char* request) {
  using namespace tauplus::web;
  static std::string answer;
  tauplus::set_option_speller(spell_as_field);
  answer = json_text(answer_to(request));
  return answer.c_str();
}
