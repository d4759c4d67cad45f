#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "cli/written_family.hpp"
#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "workflows/family/family_folder.hpp"

namespace tauplus::cli {
namespace {

struct GenerateFlags {
  std::string config, folder, shard, format, check;
  std::vector<std::string> merge;
  ConfigOverrides overrides;
  FamilyOptions options;
  bool ignore_bounds = false;
};

/// Runs `work` and prints its warnings, even if it then fails.
template <typename Work>
auto with_warnings(Work work) {
  PrintedWarnings warnings;
  return work(warnings.list);
}

/// The shell turns an unquoted pattern into many words, so --base takes all that follow it. If the
/// config has no place of its own, it is the last YAML file among them, or else the last word.
std::string take_config(std::vector<std::string>& bases) {
  if (bases.size() < 2) return "";
  const auto last_yaml = std::find_if(
      bases.rbegin(), bases.rend() - 1,
      [](const std::string& word) { return word.ends_with(".yaml") || word.ends_with(".yml"); });
  const auto found = last_yaml == bases.rend() - 1 ? bases.end() - 1 : last_yaml.base() - 1;
  std::string config = *found;
  bases.erase(found);
  return config;
}

Exit run_write(GenerateFlags flags) {
  if (flags.config.empty()) flags.config = take_config(flags.overrides.bases);
  if (flags.config.empty()) throw Error("generate needs a CONFIG, or --check or --merge");
  if (flags.folder.empty()) throw Error("generate needs -o DIR, the folder to write");
  if (!flags.shard.empty()) flags.options.shard = parse_shard(flags.shard);
  if (!flags.format.empty()) flags.overrides.settings.push_back("format=" + flags.format);
  const Family family = with_warnings([&](Warnings& warnings) {
    return Family(load_config(flags.config, flags.overrides, warnings), warnings);
  });
  ProgressLine line;
  const FamilyWritten written =
      write_family(family, flags.folder, interruptible(flags.options, line, "generated"));
  line.clear();
  return report_written(written, flags.folder);
}

Exit run_merge(const GenerateFlags& flags) {
  if (flags.folder.empty() && flags.merge.size() > 1) {
    throw Error("--merge of several folders needs -o DIR, the folder to write");
  }
  const std::string& folder = flags.folder.empty() ? flags.merge[0] : flags.folder;
  const FamilyWritten written = with_warnings([&](Warnings& warnings) {
    ProgressLine line;
    return merge_family({flags.merge.begin(), flags.merge.end()}, folder,
                        interruptible(flags.options, line, "merged shard"), warnings);
  });
  if (written.missing.empty()) return report_written(written, folder);
  fmt::print(stderr, "tauplus: missing shards: {}; run them and merge again\n",
             shard_numbers(written.missing));
  return Exit::negative;
}

Exit run_check(const GenerateFlags& flags) {
  const FamilyChecked checked = with_warnings([&](Warnings& warnings) {
    ProgressLine line;
    return check_family(flags.check, interruptible(flags.options, line, "checked"), warnings);
  });
  if (checked.stopped) {
    fmt::print(stderr, "tauplus: interrupted\n");
    return Exit::negative;
  }
  std::size_t serious = 0;
  for (const FamilyDifference& difference : checked.differences) {
    fmt::print("{}: {}\n", to_string(difference.kind), plain_line(difference.file));
    if (difference.kind != FamilyDifference::Kind::bounds) ++serious;
  }
  if (serious > 0) {
    fmt::print("{} does not match its config\n", flags.check);
    return Exit::negative;
  }
  const bool same_bounds = checked.differences.empty();
  fmt::print("{}: all {} instances match the config{}\n", flags.check, checked.instances,
             same_bounds ? "" : ", but this release's solver gives other bounds");
  return same_bounds || flags.ignore_bounds ? Exit::done : Exit::negative;
}

Action define_generate(CLI::App& app) {
  auto flags = std::make_shared<GenerateFlags>();
  auto* config = app.add_option("CONFIG", flags->config, "The family's config, in YAML");
  auto* folder = app.add_option("-o,--output", flags->folder, "The family's folder");
  folder->type_name("DIR");
  auto* base =
      app.add_option("--base", flags->overrides.bases, "Base files, in place of the config's")
          ->type_name("GLOB");
  auto* set = app.add_option("--set", flags->overrides.settings, "Change one key of the config")
                  ->type_name("KEY=VALUE")
                  ->allow_extra_args(false);
  auto* format =
      app.add_option("--format", flags->format, "json, yaml, sm, smt, mm, rcp, sch or dzn");
  auto* shard = app.add_option("--shard", flags->shard, "Write only part I of N")->type_name("I/N");
  app.add_option("--threads", flags->options.threads, "Default: one per core")
      ->check(CLI::Range(0, 4096));
  app.add_flag("--force", flags->options.force,
               "Replace another family, or write beside other files");
  auto* merge = app.add_option("--merge", flags->merge, "Join the shards in these folders");
  merge->type_name("DIR")->excludes(config, base, set, format, shard);
  auto* check =
      app.add_option("--check", flags->check, "Regenerate a family and list what differs");
  check->type_name("DIR")->excludes(config, base, set, format, shard, merge, folder);
  app.add_flag("--ignore-bounds", flags->ignore_bounds, "Pass the check if only bounds differ")
      ->needs(check);
  app.footer(
      "Examples:\n"
      "  tauplus generate samples/quickstart.yaml -o family\n"
      "  tauplus generate samples/paper.yaml --base 'samples/bases/*.sm' --set seed=2 -o paper\n"
      "  tauplus generate --check paper");
  return [flags] {
    if (!flags->check.empty()) return run_check(*flags);
    return flags->merge.empty() ? run_write(*flags) : run_merge(*flags);
  };
}

const Command generate_command{"generate", "Generate a family of instances from a config",
                               define_generate};

}  // namespace
}  // namespace tauplus::cli
