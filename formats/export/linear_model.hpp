#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/instance_view.hpp"

namespace tauplus::writing {

/// No exported 0-1 model has more coefficients than this.
inline constexpr std::int64_t max_model_coefficients = 30'000'000;

/// Minimise the first variable, an integer from 0 to `horizon`; all others are 0 or 1.
struct LinearModel {
  enum class Sense : char { at_most = 'L', equal = 'E', at_least = 'G' };
  struct Term {
    std::size_t variable = 0;
    std::int64_t factor = 0;
  };
  struct Row {
    std::string name;
    Sense sense = Sense::equal;
    std::int64_t bound = 0;
    /// At most one for each variable, and none with the factor 0.
    std::vector<Term> terms;
  };

  /// Lines of printable text for the top of the file.
  std::vector<std::string> remarks;
  Time horizon = 0;
  std::vector<std::string> variables;
  std::vector<Row> rows;
};

/// Kusakabe and Nakamori's time-indexed model: x_J_T is 1 when the J-th activity, counted from 1,
/// starts at T. Where there are modes to choose, x_J_M_T says that it does so in mode M, as in
/// Talbot's model. No name in it comes from the user. Throws Error past max_model_coefficients.
LinearModel time_indexed_model(const InstanceView& instance);

/// In CPLEX's LP format, and in free MPS.
std::string write_lp(const LinearModel& model);
std::string write_mps(const LinearModel& model);

}  // namespace tauplus::writing
