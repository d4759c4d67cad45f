#include <algorithm>

#include "formats/text/files.hpp"
#include "web/operations.hpp"
#include "workflows/check/verdict_text.hpp"
#include "workflows/input.hpp"

namespace tauplus::web {
namespace {

constexpr std::size_t most_sentences = 200;

struct Checked {
  /// The request's part that decides the verdicts.
  Json asked;
  Verdicts all;
  /// Without schedules, each "verdict" only names an instance.
  bool has_schedules = false;
};

Checked run_check(const Json& asked) {
  const std::filesystem::path instances = asked.at("instances").get<std::string>();
  const std::filesystem::path schedules = asked.value("schedules", "");
  CheckOptions options = check_options(asked);
  options.on_progress = [](std::size_t done, std::size_t total) {
    report_count("checked", done, total);
  };
  if (!schedules.empty() || std::filesystem::is_directory(instances / "witnesses")) {
    return {asked, check_paths(instances, schedules, options), true};
  }
  Checked listed{asked};
  listed.all.single = !std::filesystem::is_directory(instances);
  for (const std::filesystem::path& file :
       instance_paths({instances}, listed.all.notes, options.reading)) {
    listed.all.verdicts.push_back({.instance = file_stem(file), .instance_file = file});
  }
  return listed;
}

const Checked& checked(const Json& request) {
  static Checked last;
  if (last.asked != request.at("check")) last = run_check(request.at("check"));
  return last;
}

Json verdict_row(const Verdict& verdict) {
  const std::vector<Violation>& violations = verdict.report.violations;
  std::vector<std::string> sentences;
  for (std::size_t k = 0; k < std::min(most_sentences, violations.size()); ++k) {
    sentences.push_back(describe(violations[k]));
  }
  return {{"report", verdict_json(verdict)},
          {"headline", verdict_headline(verdict)},
          {"sentences", sentences},
          {"warnings", verdict.warnings}};
}

}  // namespace

Json sort_files(const Json& request, Warnings&) {
  const CheckOptions options = check_options(request);
  const Json& paths = request.at("paths");
  std::vector<bool> are_instances;
  for (const Json& path : paths) {
    are_instances.push_back(holds_instance(path.get<std::string>(), options));
    report_count("read", are_instances.size(), paths.size());
  }
  return {{"are_instances", are_instances}};
}

Json check(const Json& request, Warnings& warnings) {
  const auto& [asked, all, has_schedules] = checked(request);
  warnings = all.notes;
  if (!all.unscheduled.empty()) warnings.push_back(unscheduled_text(all));
  Json answer{{"single", all.single}, {"rows", Json::array()}};
  for (const Verdict& verdict : all.verdicts) {
    Json row = has_schedules ? verdict_row(verdict) : Json::object();
    row["instance"] = verdict.instance;
    row["file"] = verdict.instance_file.native();
    answer["rows"].push_back(std::move(row));
  }
  if (has_schedules) answer.update({{"summary", summary_text(all)}, {"csv", verdicts_csv(all)}});
  return answer;
}

const Verdict& checked_row(const Json& request) {
  return checked(request).all.verdicts.at(request.at("row"));
}

}  // namespace tauplus::web
