#include "solver/certificate.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "tests/solver/checks.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {
namespace {

using Clause = std::set<int>;

/// The clauses of a DIMACS or DRAT text. Deletions are ignored, which keeps unit propagation sound.
std::vector<Clause> clauses_of(const std::string& text) {
  std::vector<Clause> clauses;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line[0] == 'c' || line[0] == 'p' || line[0] == 'd') continue;
    Clause& clause = clauses.emplace_back();
    std::istringstream words(line);
    for (int literal = 0; words >> literal && literal != 0;) clause.insert(literal);
  }
  return clauses;
}

bool follows_by_unit_propagation(const std::vector<Clause>& clauses, Clause falsified) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Clause& clause : clauses) {
      int open = 0;
      int last = 0;
      for (const int literal : clause) {
        if (falsified.contains(literal)) continue;
        ++open;
        last = literal;
      }
      if (open == 0) return true;
      if (open == 1) changed |= falsified.insert(-last).second;
    }
  }
  return false;
}

bool is_refutation(const Certificate& certificate) {
  std::vector<Clause> clauses = clauses_of(certificate.formula);
  for (const Clause& lemma : clauses_of(certificate.proof)) {
    if (!follows_by_unit_propagation(clauses, lemma)) return false;
    if (lemma.empty()) return true;
    clauses.push_back(lemma);
  }
  return false;
}

TEST(Certificate, ProvesTheOptimumAndNothingBeyondIt) {
  int with_lemmas = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = random_instance(seed, {.activities = 3 + seed % 3});
    const auto optimum = optimum_of(instance);
    const Certificate certificate = certify(instance, optimum);
    ASSERT_TRUE(is_refutation(certificate)) << seed;
    with_lemmas += is_refutation({certificate.formula, "0\n"}) ? 0 : 1;
    if (!optimum) continue;
    for (const auto too_much : {std::optional(*optimum + 1), std::optional<Time>()}) {
      ASSERT_THAT(error_of([&] { certify(instance, too_much); }), ::testing::HasSubstr("false"));
    }
  }
  EXPECT_GT(with_lemmas, 10);
}

TEST(Certificate, HoldsOverAllModes) {
  int with_lemmas = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const MultiModeInstance instance = random_general_instance(seed, {.activities = 3 + seed % 2});
    const auto optimum = brute_force_optimum(instance);
    const Certificate certificate = certify(instance, optimum);
    ASSERT_TRUE(is_refutation(certificate)) << seed;
    with_lemmas += is_refutation({certificate.formula, "0\n"}) ? 0 : 1;
    if (!optimum) continue;
    ASSERT_THAT(error_of([&] { certify(instance, *optimum + 1); }), ::testing::HasSubstr("false"))
        << seed;
  }
  EXPECT_GT(with_lemmas, 10);
}

}  // namespace
}  // namespace tauplus::testing
