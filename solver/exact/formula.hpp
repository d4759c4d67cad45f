#pragma once

#include <climits>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

namespace tauplus::solver {

/// As in DIMACS: a variable from 1, or its negative. Two further values are the constants.
using Literal = int;
inline constexpr Literal always = INT_MAX;
inline constexpr Literal never = -INT_MAX;

/// Clauses, held compactly so that their size is known before a SAT solver takes them in.
class Formula {
 public:
  /// Thrown as soon as the solver's likely memory would pass the limit.
  struct TooLarge {};

  explicit Formula(std::size_t memory_limit) : memory_limit_(memory_limit) {}

  /// Returns the first of `count` new variables.
  Literal add_variables(std::size_t count = 1) {
    charge(count, bytes_per_variable);
    const Literal first = variables_ + 1;
    variables_ += static_cast<int>(count);
    return first;
  }

  void add(std::initializer_list<Literal> clause) { add_clause({clause.begin(), clause.size()}); }
  void add_clause(std::span<const Literal> clause) {
    for (const Literal literal : clause) {
      if (literal == always) return;
    }
    charge(1, bytes_per_clause);
    for (const Literal literal : clause) {
      if (literal != never) literals_.push_back(literal);
    }
    literals_.push_back(0);
    ++clauses_;
  }

  int variables() const { return variables_; }
  std::size_t clauses() const { return clauses_; }
  /// Each clause, ended by 0.
  std::span<const Literal> literals() const { return literals_; }

  /// What CaDiCaL takes, with room for what it learns.
  static constexpr std::size_t bytes_per_variable = 320;
  static constexpr std::size_t bytes_per_clause = 220;

 private:
  void charge(std::size_t count, std::size_t each) {
    const bool too_many = count + variables_ >= static_cast<std::size_t>(always) / 2;
    if (too_many || count > (memory_limit_ - bytes_) / each) throw TooLarge{};
    bytes_ += count * each;
  }

  std::size_t memory_limit_;
  std::size_t bytes_ = 0;
  int variables_ = 0;
  std::size_t clauses_ = 0;
  std::vector<Literal> literals_;
};

}  // namespace tauplus::solver
