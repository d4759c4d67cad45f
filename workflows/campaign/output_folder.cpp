#include "workflows/campaign/output_folder.hpp"

#include <fmt/format.h>

#include <array>
#include <string_view>

#include "model/error.hpp"
#include "workflows/campaign/published.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/output.hpp"

namespace tauplus::campaign {
namespace {

namespace fs = std::filesystem;

/// How we know a file as ours, from this release or an earlier one.
struct Signature {
  std::string_view file, start, inside = {};

  bool is_met_by(const fs::path& path) const {
    const std::optional<std::string> bytes = generator::read_bytes(path);
    return bytes && (bytes->empty() ||
                     (bytes->starts_with(start) && bytes->find(inside) != std::string::npos));
  }
};

constexpr std::array<Signature, 7> report_signatures{{
    {"results.csv",
     "instance,solver,seed,outcome,makespan,seconds,lower_bound,gap_percent,detail\n"},
    {"best_known.csv", "instance,status,lower_bound,upper_bound,lower_by,upper_by,schedule,"},
    {"summary.csv", "factor,level,solver,runs,solved,mean_seconds,"},
    {"pairs.csv", "solver,against,wins,ties,losses,"},
    {"summary.tex", "% ", "\nsolver & feasible & time (s) & gap"},
    {"report.html", "<!DOCTYPE html>", ": tauplus report</title>"},
    {remembered_bounds_file, remembered_bounds_title},
}};

constexpr Signature schedule_signature{"", "{\n  \"format\": \"tauplus-schedule\",\n"};

[[noreturn]] void fail_not_ours(const fs::path& file) {
  throw Error(file.native(), 0,
              "is in the way, and is not a file as a campaign wrote it, so it is never replaced; "
              "move it, or choose another output folder");
}

}  // namespace

void require_own_output(const Family& family, const CampaignOptions& options) {
  std::error_code absent;
  const fs::path instances = family.members[0].file.parent_path();
  for (const fs::path& input : {options.instances, instances, instances / "../witnesses"}) {
    for (const fs::path& output : {options.output, options.output / "best"}) {
      if (!fs::equivalent(input, output, absent)) continue;
      throw Error(output.native(), 0, "the results need a folder apart from the instances'");
    }
  }
  for (const Signature& signature : report_signatures) {
    const fs::path file = options.output / signature.file;
    if (!fs::exists(file, absent)) continue;
    if (options.bounds && signature.file != remembered_bounds_file) {
      require_not_input(file, {*options.bounds});
    }
    if (!signature.is_met_by(file)) fail_not_ours(file);
  }
  // Other commands write schedules too, so the folder itself must be a campaign's.
  const bool campaign = fs::exists(options.output / "results.csv", absent);
  for (const Member& member : family.members) {
    const fs::path file = options.output / best_schedule_file(member);
    if (!fs::exists(file, absent)) continue;
    const bool has_runs = fs::is_directory(options.output / "runs", absent);
    if (!(campaign || has_runs) || !schedule_signature.is_met_by(file)) fail_not_ours(file);
  }
}

std::string best_schedule_file(const Member& member) {
  // The instance's own stem, by which `validate` pairs two folders.
  return fmt::format("best/{}.json", member.name);
}

}  // namespace tauplus::campaign
