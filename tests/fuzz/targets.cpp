#include "tests/fuzz/targets.hpp"

#include <optional>
#include <stdexcept>
#include <string>

#include "formats/export/time_windows.hpp"
#include "formats/instance/dzn.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/instance/native.hpp"
#include "formats/instance/number_rows.hpp"
#include "formats/instance/psplib.hpp"
#include "formats/instance/tasks/task_table.hpp"
#include "formats/instance/write_instance.hpp"
#include "formats/schedule/results/results_table.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "model/lag_network.hpp"
#include "validator/validator.hpp"
#include "formats/schedule/schedule_reading.hpp"

namespace tauplus::fuzz {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// What the action gives, or none if it refuses.
template <typename Action>
auto unless_refused(const Action& action) -> std::optional<decltype(action())> {
  try {
    return action();
  } catch (const Error&) {
    return std::nullopt;
  }
}

Instance read_back(const std::string& written) {
  Warnings warnings;
  return read_any_instance(decode_source("input", written), warnings).base();
}

void check_round_trips(const Instance& instance) {
  require(read_back(write_instance(instance, InstanceFormat::json)) == instance, "JSON differs");
  if (writing::sufficient_horizon(instance) > 200 || instance.horizon() > 200) return;
  require(read_back(write_instance(instance, InstanceFormat::yaml)) == instance, "YAML differs");
  for (const InstanceFormat format : {InstanceFormat::sm, InstanceFormat::smt, InstanceFormat::rcp,
                                      InstanceFormat::sch, InstanceFormat::dzn}) {
    Warnings warnings;
    const auto written = unless_refused([&] {
      return write_instance(instance, format, {true, true}, warnings);
    });
    if (!written) continue;
    require(critical_path(read_back(*written)) == critical_path(instance), "the lags differ");
  }
  unless_refused([&] { return write_instance(instance, InstanceFormat::mzn); });
}

template <typename Read>
void check_reader(std::string_view bytes, const Read& read) {
  Warnings warnings, doubts;
  const auto instance = unless_refused([&] {
    return read(reading::Input{decode_source("input", std::string(bytes)), {}, warnings, doubts});
  });
  if (!instance) return;
  const Source written{"input", write_instance(*instance, InstanceFormat::json)};
  require(read_any_instance(written, warnings) == *instance, "the modes differ");
  check_round_trips(instance->with_modes(choose_modes(*instance, ModeRule::shortest)));
}

}  // namespace

void text(std::string_view bytes) {
  require(parse_json({"input", json_string(bytes)}).kind == Node::Kind::string, "bad escape");
  require(xml_text(bytes).find('<') == std::string::npos, "markup in XML text");
  require(!csv_cell(bytes).starts_with('='), "a formula in CSV");
  require(excerpt(bytes).find('\n') == std::string::npos, "a line end in an excerpt");
  const auto source = unless_refused([&] { return decode_source("input", std::string(bytes)); });
  if (!source) return;
  require(source->text.find('\r') == std::string::npos, "a carriage return is left");
  require(parse_json({"input", json_string(source->text)}).text == source->text, "not UTF-8");
}

void json(std::string_view bytes) {
  check_reader(bytes, reading::read_json);
}

void yaml(std::string_view bytes) {
  check_reader(bytes, reading::read_yaml);
}

void psplib(std::string_view bytes) {
  check_reader(bytes, reading::read_psplib);
}

void number_rows(std::string_view bytes) {
  check_reader(bytes, reading::read_number_rows);
}

void dzn(std::string_view bytes) {
  check_reader(bytes, reading::read_dzn);
}

void task_table(std::string_view bytes) {
  check_reader(bytes, reading::read_task_table);
}

void any_instance(std::string_view bytes) {
  check_reader(bytes, [](const reading::Input& input) {
    return read_any_instance(input.source, input.warnings);
  });
}

void schedule(std::string_view bytes) {
  static const Instance instance =
      read_back("5 1\n4\n0 0 2 2 3\n3 2 1 4\n4 3 1 5\n2 1 1 5\n0 0 0\n");
  unless_refused([&] {
    const Source source = decode_source("input", std::string(bytes));
    if (const auto table = read_results_table(source)) {
      for (const ResultRow& row : table->rows) {
        unless_refused([&] { return validate(instance, ScheduleReading(source, row, instance, {}).stated()); });
      }
    }
    return validate(instance, read_schedule(source, instance));
  });
}

}  // namespace tauplus::fuzz
