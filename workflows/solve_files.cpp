#include "workflows/solve_files.hpp"

#include <fmt/format.h>

#include <chrono>
#include <fstream>
#include <map>

#include "formats/text/files.hpp"
#include "model/error.hpp"
#include "model/option.hpp"
#include "workflows/input.hpp"
#include "workflows/output.hpp"

namespace tauplus {
namespace {

namespace fs = std::filesystem;

/// Checking and writing take less than this share of what reading did.
constexpr double writing_to_reading = 0.5;
/// However slow the reading, the search keeps this share of the limit.
constexpr double least_search_share = 0.25;

/// True if it found a schedule.
bool solve_file(const fs::path& file, const fs::path& output, const SolveFilesRequest& request,
                Warnings& warnings) {
  const auto begin = std::chrono::steady_clock::now();
  const LoadedInstance loaded = load_instance(file, request.reading, warnings);
  SolveRequest one{request.options, request.mode_rule, {}, loaded.file, loaded.doubts};
  if (!request.warm_start.empty()) one.warm_start = load_source(request.warm_start);
  if (std::optional<double>& limit = one.options.time_limit) {
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - begin;
    limit =
        std::max(*limit - (1 + writing_to_reading) * reading.count(), *limit * least_search_share);
  }
  const Solved solved = solve_instance(loaded.instance, one, warnings);
  if (solved.solution.starts || !is_table_name(output)) {
    write_output(output, schedule_file_text(output, loaded.instance, solved.solution));
  } else {
    warnings.push_back(output.native() +
                       ": not written, because there is no schedule to put in a table");
  }
  if (!solved.fixed_modes.empty()) {
    warnings.emplace_back(
        "bounds and proofs hold for the chosen modes only, so the schedule file claims none");
  }
  const auto tell = [&](const std::string& text) {
    if (request.on_result) request.on_result(text);
  };
  tell(solve_summary(loaded.instance.base().name(), solved));
  if (!request.proof.empty()) {
    tell(
        write_proof(loaded.instance, solved, request.proof, request.proof_before, request.options) +
        "\n");
  }
  return solved.solution.starts.has_value();
}

bool is_our_schedule(const fs::path& file) {
  std::string head(64, '\0');
  std::ifstream(file).read(head.data(), static_cast<std::streamsize>(head.size()));
  return head.find(R"("format": "tauplus-schedule")") != std::string::npos;
}

std::vector<fs::path> schedule_files_for(const std::vector<fs::path>& files,
                                         const fs::path& folder) {
  std::error_code failure;
  if (folder == "-" || fs::is_regular_file(folder, failure)) {
    throw Error(fmt::format("several instances need a folder for their schedules: {}",
                            spell({"output", "DIR"})));
  }
  std::vector<fs::path> outputs;
  std::map<fs::path, fs::path> taken;
  for (const fs::path& file : files) {
    const fs::path& output = outputs.emplace_back(folder / (file_stem(file) + ".json"));
    if (const auto [other, fresh] = taken.emplace(output, file); !fresh) {
      throw Error(
          output.native(), 0,
          fmt::format("would be the schedule of both {} and {}; solve them into two folders",
                      other->second.native(), file.native()));
    }
    require_not_input(output, {file});
    if (fs::exists(output, failure) && !is_our_schedule(output)) {
      throw Error(output.native(), 0,
                  "is not a schedule that tauplus wrote, and would be lost; choose another folder");
    }
  }
  fs::create_directories(folder, failure);
  if (failure) throw Error(folder.native(), 0, "cannot make the folder: " + failure.message());
  return outputs;
}

}  // namespace

SolvedFiles solve_files(const SolveFilesRequest& request, Warnings& warnings) {
  const std::vector<fs::path> files = instance_paths(request.instances, warnings, request.reading);
  std::error_code absent;
  const bool single = files.size() == 1 && files == request.instances;
  const bool into_folder =
      !single || fs::is_directory(request.output, absent) || !request.output.has_filename();
  if (!single && (!request.warm_start.empty() || !request.proof.empty())) {
    throw Error(
        fmt::format("{} and {} take one instance", spell({"warm_start"}), spell({"proof"})));
  }
  const std::vector<fs::path> outputs =
      into_folder ? schedule_files_for(files, request.output) : std::vector{request.output};
  SolvedFiles count;
  if (single) {
    const std::vector<fs::path> inputs{files[0], request.warm_start};
    require_writable(outputs[0], inputs);
    require_schedule_name(outputs[0]);
    for (const char* extension : {".cnf", ".drat"}) {
      if (!request.proof.empty()) require_writable(request.proof + extension, inputs);
    }
  }
  for (std::size_t k = 0; k < files.size(); ++k) {
    const bool stopped = k > 0 && request.options.stop && request.options.stop();
    try {
      ++(!stopped && solve_file(files[k], outputs[k], request, warnings) ? count.scheduled
                                                                         : count.unscheduled);
    } catch (const Error& error) {
      if (single || !request.on_error) throw;
      request.on_error(error.what());
      ++count.failed;
    }
  }
  return count;
}

}  // namespace tauplus
