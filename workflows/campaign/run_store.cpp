#include "workflows/campaign/run_store.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/instance/write_instance.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "model/option.hpp"
#include "validator/validator.hpp"

namespace tauplus::campaign {
namespace {

using RunJson = nlohmann::ordered_json;

constexpr int run_version = 1;

RunJson time_or_null(const std::optional<Time>& time) {
  return time ? RunJson(*time) : RunJson();
}

std::optional<Time> optional_time(const RunJson& value) {
  return value.is_null() ? std::nullopt : std::optional(value.get<Time>());
}

std::string run_stem(const Run& run) {
  return fmt::format("{}.{}", safe_file_name(run.solver), run.seed);
}

Run run_from(const RunJson& stored) {
  const auto outcome = parse_outcome(stored.at("outcome").get<std::string>());
  if (!outcome) throw Error("unknown outcome");
  Run run{.instance = stored.at("instance"),
          .solver = stored.at("solver"),
          .seed = stored.at("seed"),
          .fingerprint = stored.at("fingerprint"),
          .command = stored.at("command"),
          .time_limit = stored.at("time_limit"),
          .mode_rule = stored.value("mode_rule", ""),
          .program_hash = stored.value("program_hash", ""),
          .outcome = *outcome,
          .seconds = stored.at("seconds"),
          .makespan = optional_time(stored.at("makespan")),
          .lower_bound = optional_time(stored.at("lower_bound")),
          .detail = stored.at("detail")};
  for (const RunJson& start : stored.at("starts")) run.starts.push_back(optional_time(start));
  for (const std::size_t mode : stored.value("modes", ModeChoice())) run.modes.push_back(mode - 1);
  return run;
}

void check_stored_schedule(const Run& run, const MultiModeInstance& instance) {
  if (run.starts.empty() && !run.makespan && !run.solved()) return;
  const Report report = validate(instance, run.schedule());
  if ((run.makespan || run.solved()) && (!report.valid() || report.makespan != run.makespan)) {
    throw Error("its schedule does not bear it out");
  }
}

std::string why_another_instance(const Run& run, const Problem& problem) {
  const std::string rule(problem.rule() ? mode_rule_name(*problem.rule()) : "");
  if (run.mode_rule != rule && !run.mode_rule.empty()) {
    return fmt::format("this run was made with {}; use the same, or another output folder",
                       spell({"modes", run.mode_rule}));
  }
  return fmt::format("the instance has changed since this run{}; use another output folder",
                     problem.whole().has_choices() ? ", or " + spell({"modes"}) + " has" : "");
}

}  // namespace

// FNV-1a.
std::string short_hash(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325U;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
  return fmt::format("{:016x}", hash);
}

std::string instance_hash(const MultiModeInstance& instance) {
  return short_hash(write_instance(instance, InstanceFormat::json));
}

std::string safe_file_name(std::string_view name) {
  constexpr std::size_t longest = 150;
  std::string safe;
  for (const char letter : name) {
    const bool plain = text::is_letter(letter) || text::is_digit(letter) || letter == '_' ||
                       (!safe.empty() && std::string_view("-.,+=").find(letter) != name.npos);
    safe +=
        plain ? std::string(1, letter) : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
  }
  return safe.size() <= longest ? safe : safe.substr(0, longest) + "~" + short_hash(name);
}

void RunStore::save(const Run& run, std::string_view log) const {
  RunJson stored{{"format", "tauplus-run"},
                 {"version", run_version},
                 {"instance", run.instance},
                 {"solver", run.solver},
                 {"seed", run.seed},
                 {"fingerprint", run.fingerprint},
                 {"command", run.command},
                 {"time_limit", run.time_limit},
                 {"outcome", to_string(run.outcome)},
                 {"seconds", run.seconds},
                 {"makespan", time_or_null(run.makespan)},
                 {"lower_bound", time_or_null(run.lower_bound)},
                 {"detail", run.detail},
                 {"starts", RunJson::array()}};
  for (const auto& start : run.starts) stored["starts"].push_back(time_or_null(start));
  for (const std::size_t mode : run.modes) stored["modes"].push_back(mode + 1);
  if (!run.mode_rule.empty()) stored["mode_rule"] = run.mode_rule;
  if (!run.program_hash.empty()) stored["program_hash"] = run.program_hash;
  const std::filesystem::path folder = folder_ / safe_file_name(run.instance);
  std::filesystem::create_directories(folder);
  if (log.empty()) {
    std::filesystem::remove(log_file(run));
  } else {
    write_file(log_file(run), log);
  }
  write_file(folder / (run_stem(run) + ".json"),
             stored.dump(-1, ' ', false, RunJson::error_handler_t::replace) + "\n");
}

std::filesystem::path RunStore::log_file(const Run& run) const {
  return folder_ / safe_file_name(run.instance) / (run_stem(run) + ".log");
}

std::vector<Run> RunStore::load(const std::string& name, const Problem& problem,
                                Warnings& warnings) const {
  const std::filesystem::path folder = folder_ / safe_file_name(name);
  if (!std::filesystem::exists(folder)) return {};
  const std::string expected = instance_hash(problem.posed());
  std::vector<Run> runs;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::filesystem::path& file = entry.path();
    if (file.extension() != ".json" || file.filename().string().starts_with('.')) continue;
    std::string conflict;
    try {
      const RunJson stored = RunJson::parse(load_source(file).text);
      if (stored.at("version") > run_version) {
        conflict = "a later version of tauplus wrote this run";
      } else if (Run run = run_from(stored); run.fingerprint != expected) {
        conflict = why_another_instance(run, problem);
      } else {
        if (run.instance != name || run_stem(run) != file.stem()) throw Error("it was renamed");
        check_stored_schedule(run, problem.posed());
        runs.push_back(std::move(run));
      }
    } catch (const std::exception& error) {
      warnings.push_back(
          fmt::format("{}: damaged, so it counts as not run ({})", file.string(), error.what()));
    }
    if (!conflict.empty()) throw Error(file.string(), 0, conflict);
  }
  return runs;
}

}  // namespace tauplus::campaign
