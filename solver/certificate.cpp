#include "solver/certificate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <iterator>
#include <memory>

#include "model/error.hpp"
#include "model/option.hpp"
#include "solver/bounds/time_frame.hpp"
#include "solver/exact/encoding.hpp"
#include "solver/exact/sat_solver.hpp"

namespace tauplus {
namespace {

using solver::Encoding;
using solver::Windows;

/// From the lags where they leave room; else as wide as can be, and the formula refutes the lags.
/// None if an activity is longer than the time that there is.
std::optional<Windows> plain_windows(const Instance& instance, const LagNetwork& network,
                                     Time last) {
  Windows windows{network.longest_paths().earliest, {}};
  if (!windows.earliest.empty() && makespan(instance, windows.earliest) <= last) {
    for (const Time tail : network.tails()) windows.latest.push_back(last - tail);
    return windows;
  }
  windows.earliest.assign(instance.size(), 0);
  for (const Activity& activity : instance.activities()) {
    if (activity.duration > last) return std::nullopt;
    windows.latest.push_back(last - activity.duration);
  }
  return windows;
}

std::string dimacs(const solver::Project& project, const Encoding& encoding) {
  std::string text =
      "c Each line 'c starts J FIRST LAST V' is about the J-th activity of the instance. It "
      "starts\n"
      "c from FIRST to LAST, and for T below LAST variable V + T - FIRST means: at T or earlier.\n";
  if (!project.is_plain()) {
    text +=
        "c 'c finishes' says the same of its finish. 'c modes J V' means that variable V + M - 1\n"
        "c is true when it runs in mode M.\n";
  }
  const auto out = std::back_inserter(text);
  const auto describe = [&](const char* word, std::size_t j, const Encoding::Event& event) {
    fmt::format_to(out, "c {} {} {} {} {}\n", word, j + 1, event.earliest, event.latest,
                   event.earliest == event.latest ? 0 : event.first);
  };
  for (std::size_t j = 0; j < project.size(); ++j) {
    describe("starts", j, encoding.start(j));
    if (project.modes(j).size() == 1) continue;
    describe("finishes", j, encoding.finish(j));
    fmt::format_to(out, "c modes {} {}\n", j + 1, encoding.modes().chosen(j, 0));
  }
  fmt::format_to(out, "p cnf {} {}\n", encoding.formula().variables(),
                 encoding.formula().clauses());
  for (const solver::Literal literal : encoding.formula().literals()) {
    fmt::format_to(out, "{}{}", literal, literal == 0 ? '\n' : ' ');
  }
  return text;
}

std::string refute(const Encoding& encoding, const std::string& claim, const SolveOptions& options,
                   const solver::Deadline& deadline) {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::tmpfile(), close);
  if (!file) throw Error("cannot create a temporary file for the proof");
  auto answer = solver::SatSolver::Answer::unknown;
  if (solver::SatSolver sat(file.get()); sat.load(encoding.formula(), deadline)) {
    answer = sat.solve({}, options.conflicts.value_or(UINT64_MAX), deadline);
  }
  if (answer == solver::SatSolver::Answer::satisfiable) {
    throw Error(fmt::format("cannot prove that {}: it is false", claim));
  }
  if (answer == solver::SatSolver::Answer::unknown) {
    throw Error(fmt::format("did not prove that {} within the limits", claim));
  }
  const bool written = std::fflush(file.get()) == 0 && std::ferror(file.get()) == 0;
  std::string proof(written ? std::ftell(file.get()) : 0, '\0');
  std::rewind(file.get());
  if (!written || std::fread(proof.data(), 1, proof.size(), file.get()) != proof.size()) {
    throw Error("cannot keep the proof in a temporary file; is the disk full?");
  }
  // CaDiCaL leaves out the empty clause when the formula already has it.
  if (proof != "0\n" && !proof.ends_with("\n0\n")) proof += "0\n";
  return proof;
}

Certificate certify_project(const solver::Project& project, std::optional<Time> end,
                            const SolveOptions& options) {
  const Instance& instance = project.relaxation();
  const solver::Deadline deadline(options.time_limit, options.stop);
  const Time sufficient = solver::sufficient_horizon(project);
  const Time last = end ? std::min(std::max<Time>(*end, 0) - 1, sufficient) : sufficient;
  const std::string claim =
      end ? fmt::format("no schedule ends before {}", *end) : "there is no schedule";
  const std::string header =
      fmt::format("c Claim: {}.\nc The models are the schedules that end by {}.\n", claim, last);
  const LagNetwork network(instance);
  const auto windows = plain_windows(instance, network, last);
  if (!windows) return {header + "c An activity is longer than that.\np cnf 0 1\n0\n", "0\n"};

  const auto distances =
      critical_path(instance) ? solver::Distances::of_lags(network) : std::nullopt;
  const auto encoding = Encoding::make(
      project, *windows,
      {options.memory_limit_mb << 20U, distances ? &*distances : nullptr, false, last}, deadline);
  if (!encoding) {
    throw Error(fmt::format("cannot encode the claim that {} within {}", claim,
                            deadline.passed() ? "the time limit"
                                              : fmt::format("{} MB ({})", options.memory_limit_mb,
                                                            spell({"memory_limit"}))));
  }
  return {header + dimacs(project, *encoding), refute(*encoding, claim, options, deadline)};
}

}  // namespace

Certificate certify(const Instance& instance, std::optional<Time> end,
                    const SolveOptions& options) {
  return certify_project(instance, end, options);
}

Certificate certify(const MultiModeInstance& instance, std::optional<Time> end,
                    const SolveOptions& options) {
  return certify_project(solver::Project(instance), end, options);
}

}  // namespace tauplus
