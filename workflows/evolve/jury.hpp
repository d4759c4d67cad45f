#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/mutation/descendant.hpp"
#include "workflows/campaign/attempt.hpp"

namespace tauplus::evolution {

/// Runs of one solver that gave no figure, for one reason.
struct Failure {
  std::size_t runs = 0;
  std::string first_cause;
};
/// By solver and reason.
using Failures = std::map<std::pair<std::string, std::string>, Failure>;

/// An instance before the jury.
struct Candidate {
  generator::Descendant descendant;
  /// By solver, the runs of those that no seed affects.
  std::map<std::size_t, campaign::Attempt> seedless = {};
};

/// What all solvers did under one seed.
struct Trial {
  double score = 0;
  std::vector<campaign::Attempt> attempts;
};

/// The solvers of a config, and how their runs make a score. Under `hard` it is the least share of
/// its budget that one of them needs for a proof, or 1 plus the relative gap where none has one.
/// Under `apart` it is the percentage by which the first one's makespan exceeds the second's.
class Jury {
 public:
  /// Throws Error on a solver that is unknown, repeated or cannot be found.
  Jury(generator::EvolutionRecipe recipe, StopRequested stop, Warnings& warnings);

  /// None if a solver fails, which `failures` notes, or after a stop. Also none as soon as it is
  /// certain that the score is below `bar`. `scratch` is a folder for this call alone.
  std::optional<Trial> trial(Candidate& candidate, std::uint64_t seed, double bar,
                             const std::filesystem::path& scratch, Failures& failures) const;

  /// What figures() gives for each solver, as "NAME.makespan".
  std::vector<std::string> figure_names() const;
  /// Means over the trials; none where some trial has no value.
  std::vector<std::optional<double>> figures(const std::vector<Trial>& trials) const;
  /// The schedules of a trial, and the bounds of our own solvers.
  void teach(generator::Descendant& descendant, const Trial& trial) const;
  /// What a score is, as a noun phrase.
  std::string score_meaning() const;

 private:
  std::optional<campaign::Attempt> attempt(Candidate& candidate, std::size_t solver,
                                           std::uint64_t seed, std::optional<double> enough,
                                           const std::filesystem::path& scratch) const;
  bool counts(const campaign::Attempt& made, std::size_t solver, Failures& failures) const;
  double effort(const campaign::Attempt& made, std::size_t solver) const;
  double hardness(const campaign::Attempt& made, std::size_t solver,
                  const Candidate& candidate) const;

  generator::EvolutionRecipe recipe_;
  StopRequested stop_;
  std::vector<campaign::Contender> solvers_;
};

}  // namespace tauplus::evolution
