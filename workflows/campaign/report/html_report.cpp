#include "workflows/campaign/report/html_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/drawing/label.hpp"
#include "formats/drawing/render.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/campaign/report/profiles.hpp"
#include "workflows/campaign/report/result_tables.hpp"

namespace tauplus::campaign {
namespace {

constexpr std::size_t most_gantt_charts = 24;

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, Arial, sans-serif; color: #1f2933; background: #fff;
       max-width: 1140px; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; }
h1 { margin-bottom: 0; }
h2 { margin-top: 1.8em; border-bottom: 1px solid #cfd8e1; }
h3 { font-size: 1em; margin: 1.4em 0 .4em; }
p { color: #5b6672; margin: .5em 0; }
a { color: #0072b2; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
th, td { padding: .2em .8em; text-align: left; vertical-align: top; }
th { position: sticky; top: 0; background: #e3e7eb; }
tbody tr:nth-child(even) { background: #f3f6f9; }
.number { text-align: right; }
.scroll { overflow: auto; max-height: 36em; }
.charts { display: flex; flex-wrap: wrap; gap: 14px 28px; align-items: start; }
svg { max-width: 100%; height: auto; }
summary { cursor: pointer; margin: .4em 0; }
@media print { .scroll { max-height: none; } }
</style>
)";

std::string indicator_section(const Results& results) {
  std::string charts, constant;
  for (std::size_t k = 0; k < indicator_keys().size(); ++k) {
    std::vector<double> values;
    for (const InstanceResults& instance : results.instances) {
      if (const auto value = instance.indicators[k].value) values.push_back(*value);
    }
    if (values.empty()) continue;
    const std::string key(indicator_keys()[k]);
    if (std::equal(values.begin() + 1, values.end(), values.begin())) {
      constant += fmt::format("{}{} {:g}", constant.empty() ? "" : ", ", key, values[0]);
    } else {
      charts += histogram(key, values);
    }
  }
  return fmt::format("<h2>Spread of the indicators</h2>\n<div class=\"charts\">\n{}</div>\n{}",
                     charts,
                     constant.empty() ? "" : "<p>The same throughout: " + constant + ".</p>\n");
}

std::string profile_section(const Results& results) {
  std::string charts;
  for (const ProfileChart& chart : profile_charts(results)) {
    charts += drawing::svg_document(performance_profile(chart), chart.title);
  }
  return fmt::format("<h2>Performance profiles</h2>\n<div class=\"charts\">\n{}</div>\n", charts);
}

/// The run's own schedule, or the best known one where it gave none.
std::string gantt_details(const Family& family, const InstanceResults& instance, const Run& run,
                          bool open) {
  const Run best{.starts = {instance.best_starts.begin(), instance.best_starts.end()},
                 .modes = instance.best_modes};
  const RenderOptions options{.view = View::gantt,
                              .schedule = (run.starts.empty() ? best : run).schedule()};
  std::string picture;
  try {
    Warnings given_before;
    const Problem problem = family.load(instance.member, given_before);
    picture = render(run.starts.empty() ? problem.whole() : problem.posed(), options);
  } catch (const Error& error) {
    picture = fmt::format("<p>{}</p>", xml_text(error.what()));
  }
  return fmt::format(
      "<details{}><summary>{}: {} by {}, seed {}</summary>\n<p>{}. {}</p>\n{}</details>\n",
      open ? " open" : "", xml_text(run.instance), to_string(run.outcome), xml_text(run.solver),
      run.seed, xml_text(run.detail),
      run.starts.empty() ? "The run gave no schedule; this is the best known one."
                         : "These are the run's starts.",
      picture);
}

std::string failure_section(const Family& family, const Results& results) {
  const Table table = failure_table(results);
  std::string html = "<h2>What went wrong</h2>\n";
  if (table.rows.empty()) return html + "<p>Nothing: no run failed.</p>\n";
  html += as_html(table) + fmt::format("<h3>Gantt charts (at most {})</h3>\n", most_gantt_charts);
  std::size_t drawn = 0;
  for (const bool own_schedules : {true, false}) {
    for (const InstanceResults& instance : results.instances) {
      for (const Run& run : instance.runs) {
        if (!run.failed() || run.starts.empty() == own_schedules || drawn == most_gantt_charts)
          continue;
        if (!own_schedules && !instance.upper.value) continue;
        html += gantt_details(family, instance, run, drawn++ == 0);
        if (!own_schedules) break;
      }
    }
  }
  return html;
}

Table settings_table(const Results& results) {
  constexpr auto left = Table::Align::left;
  Table table{"Solvers", {{"solver", left}, {"time limit (s)"}, {"command", left}}};
  std::set<std::vector<std::string>> seen;
  for (const InstanceResults& instance : results.instances) {
    for (const Run& run : instance.runs) {
      const std::vector<std::string> row{run.solver, fmt::format("{}", run.time_limit),
                                         run.command.empty() ? "built in" : run.command};
      if (seen.insert(row).second) table.rows.push_back(row);
    }
  }
  return table;
}

std::string result_section(const Family& family, const Results& results) {
  std::string html =
      "<h2>Results</h2>\n<p>Every schedule went through the validator. The means in a table are "
      "over the same instances: wall time over those that all solvers ran, and the gap to the best "
      "known makespan over those that all solved, which \"gap over\" counts.</p>\n";
  for (const Table& table : summary_tables(family, results)) html += as_html(table);
  return html + as_html(settings_table(results));
}

}  // namespace

std::string html_report(const Family& family, const Results& results) {
  std::string overview = drawing::counted(results.instances.size(), "instance", "instances");
  std::string body;
  if (!results.solvers.empty()) {
    overview += ", " + drawing::counted(results.solvers.size(), "solver", "solvers");
    body = result_section(family, results) + profile_section(results) +
           failure_section(family, results);
  }
  return fmt::format(
      "{0}<title>{1}: tauplus report</title>\n</head>\n<body>\n<h1>{1}</h1>\n<p>{2}</p>\n{3}{4}"
      "<h2>Instances</h2>\n{5}</body>\n</html>\n",
      page_head, xml_text(family.name), overview, body, indicator_section(results),
      as_html(makespan_table(results)));
}

}  // namespace tauplus::campaign
