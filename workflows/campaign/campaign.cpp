#include "workflows/campaign/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "formats/schedule/schedule_io.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "workflows/campaign/output_folder.hpp"
#include "workflows/campaign/published.hpp"
#include "workflows/campaign/report/comparison.hpp"
#include "workflows/campaign/report/html_report.hpp"
#include "workflows/campaign/report/plot_files.hpp"
#include "workflows/campaign/report/result_tables.hpp"
#include "workflows/campaign/runner.hpp"
#include "workflows/campaign/shard_plan.hpp"

namespace tauplus {
namespace campaign {
namespace {

void check_options(const CampaignOptions& options) {
  constexpr double most_seconds = 1e9;
  if (!(options.time_limit > 0 && options.time_limit <= most_seconds)) {
    throw Error("the time limit must be a number of seconds above 0");
  }
  if (options.grace && !(*options.grace >= 0 && *options.grace <= most_seconds)) {
    throw Error("the grace must be a number of seconds, 0 or more");
  }
  const std::set<std::uint64_t> distinct(options.seeds.begin(), options.seeds.end());
  if (distinct.empty() || distinct.size() != options.seeds.size()) {
    throw Error("the seeds must be one or more different numbers");
  }
  if (options.plots == PictureFormat::dot || options.plots == PictureFormat::html) {
    throw Error("the format of the plots must be svg, pdf or png");
  }
  if (options.shard && (options.merge || (options.solvers.empty() && options.functions.empty()))) {
    throw Error("a shard needs a solver, and cannot merge");
  }
}

/// A shard takes whole instances, so that the solvers on one are timed on the same machine.
Family part_of(Family family, const Shard& shard) {
  const std::vector<Member> all = std::exchange(family.members, {});
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (shard.holds(k)) family.members.push_back(all[k]);
  }
  return family;
}

/// A shard lists its runs in results.csv only while it has the folder to itself. In a shared folder
/// that file would pass for the whole campaign's, so it waits for the merge.
bool owns_results_file(const std::filesystem::path& output, const Shard& shard) {
  if (std::filesystem::exists(output / "report.html")) return false;
  if (!has_other_shards(output, shard)) return true;
  std::filesystem::remove(output / "results.csv");
  return false;
}

void write_best_schedules(const Family& family, const Results& results,
                          const CampaignOptions& options) {
  std::filesystem::create_directories(options.output / "best");
  parallel_for(results.instances.size(), options.jobs, [&](std::size_t k) {
    const InstanceResults& found = results.instances[k];
    const std::filesystem::path file = options.output / best_schedule_file(found.member);
    // One that is there would have been the best known, if it were valid.
    if (!found.upper.value) return static_cast<void>(std::filesystem::remove(file));
    Warnings given_before;
    const Solution best{.status = found.status(),
                        .starts = found.best_starts,
                        .lower_bound = found.lower.value,
                        .modes = found.best_modes};
    write_file(file, write_schedule(family.load(found.member, given_before).whole(), best));
  });
}

/// Returns the tables for the terminal.
std::string write_reports(const Family& family, const Results& results,
                          const CampaignOptions& options, Warnings& warnings) {
  const std::vector<Table> summaries = summary_tables(family, results);
  std::string text, latex;
  for (const Table& table : summaries) {
    text += (text.empty() ? "" : "\n") + as_text(table);
    latex += (latex.empty() ? "" : "\n") + as_latex(table);
  }
  write_best_schedules(family, results, options);
  write_file(options.output / "best_known.csv", as_csv(best_known_table(results)));
  write_file(options.output / "summary.csv", as_csv(summary_data(family, results)));
  write_file(options.output / "pairs.csv", as_csv(pair_data(results)));
  write_file(options.output / "summary.tex", latex);
  write_file(options.output / "report.html", html_report(family, results));
  write_plot_files(family, results, options, warnings);
  return text;
}

CampaignSummary conduct(const CampaignOptions& options) {
  check_options(options);
  CampaignSummary summary;
  const std::vector<Contender> contenders = parse_contenders(options, summary.warnings);
  Family whole = find_family(options, summary.warnings);
  require_own_output(whole, options);
  add_published_bounds(whole, options, summary.warnings);
  const auto plans = options.merge ? load_plans(options.output) : std::vector<ShardPlan>();
  std::filesystem::create_directories(options.output);
  remember_bounds(whole, options);
  const Family family = part_of(std::move(whole), options.shard.value_or(Shard{}));
  if (!options.merge && !contenders.empty()) make_due_runs(family, contenders, options, summary);

  std::vector<std::string> order;
  order.reserve(contenders.size());
  for (const Contender& contender : contenders) order.push_back(contender.name);
  for (const ShardPlan& plan : plans)
    order.insert(order.end(), plan.solvers.begin(), plan.solvers.end());
  const Results results =
      gather_results(family, options.output, order, options.jobs, summary.warnings);
  summary.failures = failure_lines(results, RunStore(options.output));
  if (options.shard && !owns_results_file(options.output, *options.shard)) return summary;
  for (const ShardPlan& plan : plans) {
    const std::vector<Shard> missing = missing_shards(plan, results);
    summary.missing.insert(summary.missing.end(), missing.begin(), missing.end());
  }
  if (!summary.missing.empty()) return summary;
  write_file(options.output / "results.csv", as_csv(run_table(results)));
  if (!options.shard) summary.tables = write_reports(family, results, options, summary.warnings);
  return summary;
}

}  // namespace
}  // namespace campaign

CampaignSummary run_campaign(const CampaignOptions& options) {
  try {
    CampaignSummary summary = campaign::conduct(options);
    // Each instance is read more than once.
    std::set<std::string> seen;
    std::erase_if(summary.warnings,
                  [&](const std::string& text) { return !seen.insert(text).second; });
    return summary;
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(error.path1().string(), 0, error.code().message());
  }
}

}  // namespace tauplus
