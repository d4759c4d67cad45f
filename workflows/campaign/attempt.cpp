#include "workflows/campaign/attempt.hpp"

#include <fmt/format.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <thread>

#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "workflows/campaign/answer.hpp"
#include "workflows/campaign/instance_copies.hpp"
#include "workflows/campaign/process.hpp"
#include "workflows/solve.hpp"

namespace tauplus::campaign {
namespace {

namespace fs = std::filesystem;

double deadline_of(const CampaignOptions& options) {
  return options.time_limit + options.grace.value_or(2 + options.time_limit / 10);
}

/// Times `work` in this process, and says whether its answer counts.
template <typename Work>
bool answers_in_time(Run& run, const CampaignOptions& options, const Work& work) {
  const auto began = std::chrono::steady_clock::now();
  try {
    work();
  } catch (const std::exception& error) {
    run.fail(Outcome::crash, error.what());
  }
  run.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  if (!run.failed() && run.seconds > deadline_of(options)) {
    run.fail(Outcome::timeout, "it answered too late");
  }
  return !run.failed();
}

/// Returns the conflicts spent.
std::uint64_t run_built_in(Run& run, SolveOptions settings, const MultiModeInstance& instance,
                           const CampaignOptions& options) {
  settings.time_limit = options.time_limit;
  settings.seed = run.seed;
  settings.explain = false;
  settings.stop = options.stop;
  const SolveRequest request{.options = std::move(settings)};
  Warnings notes;
  Solved solved;
  const auto work = [&] { solved = solve_instance(instance, request, notes); };
  if (!answers_in_time(run, options, work)) return 0;
  const Solution& solution = solved.solution;
  StatedSchedule stated{.status = solution.status, .lower_bound = solution.lower_bound};
  for (const Time start : solution.starts.value_or(Starts{})) stated.activities.push_back({start});
  for (std::size_t j = 0; j < solution.modes.size(); ++j) {
    stated.activities.at(j).mode = solution.modes[j] + 1;
  }
  judge(run, instance, stated);
  return solved.run.conflicts;
}

/// Empty for anything but a plain file: reading a pipe could block for ever.
std::string file_tail(const fs::path& file, std::uintmax_t most) {
  std::error_code absent;
  const std::uintmax_t size = fs::file_size(file, absent);
  if (absent) return "";
  std::string tail(std::min(size, most), '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(size - tail.size()));
  stream.read(tail.data(), static_cast<std::streamsize>(tail.size()));
  return tail;
}

/// The last line that speaks of an error, or else the last line. Some programs have only standard
/// output to tell.
std::string last_words(const Launch& launch) {
  constexpr std::size_t searched_bytes = 4096, longest = 300;
  std::string tail = file_tail(launch.err, searched_bytes);
  if (text::trim(tail).empty()) tail = file_tail(launch.out, searched_bytes);
  std::string_view said, error;
  for (std::string_view rest = text::trim(tail); !rest.empty();) {
    said = text::trim(text::take_line(rest));
    const std::string lower = text::lower(said);
    for (const char* word : {"error", "exception", "failed", "fatal"}) {
      if (lower.find(word) != std::string::npos) error = said;
    }
  }
  return said.empty() ? "" : ": " + plain_line((error.empty() ? said : error).substr(0, longest));
}

/// The solver gets copies, so it cannot damage the family.
Launch prepare_launch(const Run& run, const CommandTemplate& command, const InstanceCopies& copies,
                      const CampaignOptions& options, const fs::path& scratch) {
  Launch launch{.out = scratch / "stdout",
                .err = scratch / "stderr",
                .result = scratch / (command.names_output() ? "schedule.json" : "stdout"),
                .deadline = deadline_of(options),
                .stop = options.stop};
  std::map<std::string, std::string> values{{"output", launch.result},
                                            {"seed", std::to_string(run.seed)},
                                            {"time_limit", fmt::format("{}", options.time_limit)}};
  fs::create_directories(scratch / "in");
  for (const auto& [placeholder, extension] : command.instance_files()) {
    const fs::path file = scratch / "in" / fmt::format("{}.{}", run.instance, extension);
    write_file(file, copies.texts.at(extension));
    values[placeholder] = file;
  }
  launch.words = command.fill(values);
  return launch;
}

void run_function(Run& run, const SolverFunction& function, const MultiModeInstance& instance,
                  const CampaignOptions& options) {
  std::string answer;
  const auto work = [&] { answer = function.solve(instance, run.seed, options.time_limit); };
  if (answers_in_time(run, options, work)) judge_answer(run, instance, {}, std::move(answer));
}

void read_answer(Run& run, const MultiModeInstance& instance, const InstanceCopies& copies,
                 const Launch& launch) {
  if (text::trim(file_tail(launch.result, 4096)).empty()) {
    return run.fail(Outcome::unreadable, "it wrote no schedule" + last_words(launch));
  }
  judge_answer(run, instance, copies.padded, file_tail(launch.result, max_source_bytes));
}

void judge_ending(Run& run, const MultiModeInstance& instance, const InstanceCopies& copies,
                  const Launch& launch, const Ending& ending) {
  run.seconds = ending.seconds;
  switch (ending.kind) {
    case Ending::Kind::stopped:
      return;
    case Ending::Kind::timed_out:
      return run.fail(Outcome::timeout, fmt::format("still running after {:g} s", launch.deadline));
    case Ending::Kind::flooded:
      return run.fail(Outcome::unreadable,
                      fmt::format("ended after writing over {} MiB", most_output_bytes >> 20U));
    case Ending::Kind::signalled:
      return run.fail(Outcome::crash, fmt::format("signal {} ({}){}", ending.code,
                                                  strsignal(ending.code), last_words(launch)));
    case Ending::Kind::exited:
      break;
  }
  if (ending.code <= 1) read_answer(run, instance, copies, launch);
  // Like `tauplus solve`, a solver may exit with 1 when it says that it has no schedule.
  const bool no_schedule = run.outcome == Outcome::infeasible || run.outcome == Outcome::unknown;
  if (ending.code > 1 || (ending.code == 1 && !no_schedule)) {
    run.fail(Outcome::crash, fmt::format("exit status {}{}", ending.code, last_words(launch)));
  }
}

std::string log_of(const Launch& launch) {
  constexpr std::uintmax_t kept = 65536;
  std::string log = fmt::format("--- standard output\n{}\n--- standard error\n{}\n",
                                file_tail(launch.out, kept), file_tail(launch.err, kept));
  if (launch.result == launch.out) return log;
  return log + fmt::format("--- output file\n{}\n", file_tail(launch.result, kept));
}

/// Returns the log of a failed run.
std::string run_outside(Run& run, const CommandTemplate& command, const MultiModeInstance& instance,
                        const CampaignOptions& options, const fs::path& scratch) {
  std::optional<InstanceCopies> copies;
  try {
    Warnings given_before;
    copies.emplace(instance, command, given_before);
  } catch (const Error& error) {
    run.fail(Outcome::skipped, error.what());
    return "";
  }
  const Launch launch = prepare_launch(run, command, *copies, options, scratch);
  judge_ending(run, instance, *copies, launch, run_program(launch));
  std::string log = run.failed() ? log_of(launch) : "";
  // A batch system that cancels a job signals all its processes, the solver perhaps first. That is
  // no crash, so give our own signal time to arrive.
  if (run.outcome == Outcome::crash) std::this_thread::sleep_for(std::chrono::milliseconds(100));
  std::error_code ignored;
  fs::remove_all(scratch, ignored);
  return log;
}

}  // namespace

std::optional<Attempt> make_attempt(Run run, const Contender& contender,
                                    const MultiModeInstance& instance,
                                    const CampaignOptions& options, const fs::path& scratch) {
  std::string log;
  std::uint64_t conflicts = 0;
  if (contender.command) {
    log = run_outside(run, *contender.command, instance, options, scratch);
  } else if (contender.function != nullptr) {
    run_function(run, *contender.function, instance, options);
  } else {
    conflicts = run_built_in(run, contender.built_in, instance, options);
  }
  if (options.stop && options.stop()) return std::nullopt;
  return Attempt{std::move(run), std::move(log), conflicts};
}

}  // namespace tauplus::campaign
