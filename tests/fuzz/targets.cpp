#include "tests/fuzz/targets.hpp"

#include <optional>
#include <stdexcept>
#include <string>

#include "formats/bounds_table.hpp"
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
#include "formats/schedule/schedule_reading.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/numbers.hpp"
#include "formats/table/table.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "formats/text/workbook.hpp"
#include "formats/text/zip.hpp"
#include "model/lag_network.hpp"
#include "validator/validator.hpp"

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

const Instance& five_activities() {
  static const Instance instance =
      read_back("5 1\n4\n0 0 2 2 3\n3 2 1 4\n4 3 1 5\n2 1 1 5\n0 0 0\n");
  return instance;
}

Report check_schedule_text(const Source& source, const ScheduleOptions& options) {
  ScheduleEvidence evidence;
  return validate(five_activities(), read_schedule(source, five_activities(), options, &evidence));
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

void table(std::string_view bytes) {
  const auto source = unless_refused([&] { return decode_source("input", std::string(bytes)); });
  if (!source) return;
  const auto takes_any = [](const table::Header& /*header*/) { return true; };
  const auto header = table::find_header(source->text, takes_any, {&table::wide_blanks, 1});
  for (const table::Row& row : header ? header->rows() : std::vector<table::Row>()) {
    std::string written;
    for (const std::string& cell : row.cells) {
      table::number_in(cell, table::marks_beside(header->separator));
      table::heading_key(cell);
      written += csv_cell(cell) + ',';
    }
    require(table::record_length(written) == written.size(), "a written row is cut");
    require(table::cell_texts(written, ',').size() == row.cells.size() + 1, "cells are lost");
  }
  unless_refused([&] { return read_bounds_table(*source); });
}

void workbook(std::string_view bytes) {
  any_instance("PK\3\4" + std::string(bytes));
  ZipFiles files = unzip_xml("input", write_workbook("Sheet", {}));
  files["xl/_rels/workbook.xml.rels"] =
      R"(<R><R Id="rId1" Type="worksheet" Target="0.xml"/><R Id="a" Type="sharedStrings" Target="1.xml"/>)"
      R"(<R Id="b" Type="styles" Target="2.xml"/></R>)";
  for (const char* part : {"xl/0.xml", "xl/1.xml", "xl/2.xml"}) {
    const std::string_view content = bytes.substr(0, bytes.find('\f'));
    files[part] = content.empty() ? "<a/>" : content;
    bytes.remove_prefix(std::min(bytes.size(), content.size() + 1));
  }
  const std::string packed = zip_files(files);
  any_instance(packed);
  schedule(packed);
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
  const Instance& instance = five_activities();
  unless_refused([&] {
    const Source source = decode_source("input", std::string(bytes));
    if (const auto table = read_results_table(source)) {
      for (const ResultRow& row : table->rows) {
        unless_refused([&] {
          return validate(instance, ScheduleReading(source, row, instance, {}).stated());
        });
      }
    }
    return check_schedule_text(source, {});
  });
  for (const ScheduleOptions& options :
       {ScheduleOptions{.select = "last"}, ScheduleOptions{.order = true},
        ScheduleOptions{.expects_modes = true, .mode_counts = {1, 2, 2, 1, 1}}}) {
    unless_refused(
        [&] { return check_schedule_text(decode_source("input", std::string(bytes)), options); });
  }
}

void pattern(std::string_view bytes) {
  const ScheduleOptions options{.pattern = std::string(text::take_line(bytes))};
  unless_refused(
      [&] { return check_schedule_text(decode_source("input", std::string(bytes)), options); });
}

}  // namespace tauplus::fuzz
