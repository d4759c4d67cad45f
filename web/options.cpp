#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "web/operations.hpp"

namespace tauplus::web {
namespace {

Time parse_first_period(const std::string& text) {
  Time period = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, period);
  if (parsed.ec != std::errc{} || parsed.ptr != end) {
    throw Error(fmt::format("found the first period {}, expected a whole number", excerpt(text)));
  }
  return period;
}

}  // namespace

CheckOptions check_options(const Json& request) {
  const Json& given = request.at("options");
  const auto word = [&](const char* name) { return given.value(name, std::string()); };
  CheckOptions options{.threads = 1,
                       .gap = given.contains("gap"),
                       .as_read = given.contains("as_read"),
                       .keep_stated = true};
  if (given.contains("modes")) options.mode_rule = parse_mode_rule(word("modes"));
  std::istringstream capacities(word("capacity"));
  for (std::string line; std::getline(capacities, line);) {
    if (!text::trim(line).empty()) options.reading.add_capacity(text::trim(line));
  }

  ScheduleOptions& schedule = options.schedule;
  if (given.contains("ids")) schedule.ids = parse_numbering(word("ids"));
  if (given.contains("omitted")) schedule.omitted = parse_omitted_dummy(word("omitted"));
  if (given.contains("columns")) schedule.columns = parse_schedule_columns(word("columns"));
  if (given.contains("first_period")) {
    schedule.first_period = parse_first_period(word("first_period"));
  }
  schedule.id_field = word("id_field");
  schedule.start_field = word("start_field");
  schedule.mode_field = word("mode_field");
  schedule.select = word("select");
  schedule.finishes = given.contains("finishes");
  schedule.inclusive_finish = given.contains("inclusive_finish");
  schedule.modes_from_0 = given.contains("modes_from_0");
  schedule.order = given.contains("order");
  return options;
}

}  // namespace tauplus::web
