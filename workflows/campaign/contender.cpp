#include "workflows/campaign/contender.hpp"

#include <fmt/format.h>

#include <set>

#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "workflows/campaign/process.hpp"
#include "workflows/campaign/run_store.hpp"
#include "workflows/family/disk.hpp"

namespace tauplus::campaign {
namespace {

SolveOptions built_in_options(std::string_view name) {
  constexpr std::string_view ordered_tabu = "tabu:";
  if (name.starts_with(ordered_tabu)) {
    return {.algorithm = Algorithm::tabu,
            .paper = {.neighbourhoods = parse_neighbourhoods(name.substr(ordered_tabu.size()))}};
  }
  for (const auto& [method_name, method] :
       {std::pair("sat", ExactMethod::sat), std::pair("branching", ExactMethod::branching),
        std::pair("learning", ExactMethod::learning)}) {
    if (name == method_name) return {.algorithm = Algorithm::exact, .exact_method = method};
  }
  try {
    return {.algorithm = parse_algorithm(name)};
  } catch (const Error&) {
    throw Error(
        "expected spmt1, tabu, tabu:A,B (such as tabu:2swap,3select), auto, exact, sat, "
        "branching, learning or NAME=COMMAND");
  }
}

/// Scripts count by their content, and large programs by their size and time.
std::string hash_of_files(const std::vector<std::string>& words) {
  constexpr std::uintmax_t most_bytes = 1U << 20U;
  std::string state;
  for (const std::string& word : words) {
    std::error_code no_file;
    const std::uintmax_t size = std::filesystem::file_size(word, no_file);
    if (no_file) continue;
    const auto changed = std::filesystem::last_write_time(word, no_file).time_since_epoch();
    state += size <= most_bytes ? generator::read_bytes(word).value_or("")
                                : fmt::format("{} {}", size, changed.count());
  }
  return short_hash(state);
}

void require_solver_name(const std::string& name) {
  if (name.empty() || name != plain_line(name)) {
    throw Error("the name must be one line of text, and not empty");
  }
}

Contender function_contender(const SolverFunction& function) {
  require_solver_name(function.name);
  if (!function.solve) throw Error("there is no function to call");
  // An empty command would pass it off as one of ours, whose bounds count as proved.
  return {.name = function.name,
          .command_text = function.identity.empty() ? "a function" : function.identity,
          .function = &function};
}

Contender parse_contender(std::string_view given, Warnings& warnings) {
  const std::size_t equals = given.find('=');
  Contender contender{std::string(text::trim(given.substr(0, equals)))};
  require_solver_name(contender.name);
  if (equals == std::string_view::npos) {
    contender.built_in = built_in_options(contender.name);
    return contender;
  }
  contender.command_text = text::trim(given.substr(equals + 1));
  contender.command.emplace(contender.command_text, warnings);
  contender.command->require_known_placeholders();
  std::vector<std::string> files = contender.command->words();
  files[0] = find_program(files[0]);
  contender.program_hash = hash_of_files(files);
  return contender;
}

}  // namespace

std::vector<Contender> parse_contenders(const CampaignOptions& options, Warnings& warnings) {
  std::vector<Contender> contenders;
  std::set<std::string> names;
  const auto add = [&](const std::string& name, const auto& make) {
    try {
      contenders.push_back(make());
      if (!names.insert(contenders.back().name).second) throw Error("this name is given twice");
    } catch (const Error& error) {
      throw Error(fmt::format("solver {}: {}", excerpt(name), error.what()));
    }
  };
  for (const std::string& given : options.solvers) {
    add(given.substr(0, given.find('=')), [&] { return parse_contender(given, warnings); });
  }
  for (const SolverFunction& function : options.functions) {
    add(function.name, [&] { return function_contender(function); });
  }
  return contenders;
}

}  // namespace tauplus::campaign
