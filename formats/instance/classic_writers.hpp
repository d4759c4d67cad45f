#pragma once

#include <string>

#include "formats/instance_view.hpp"

// The writers of the formats that know activities by their position only. Each takes an instance
// that fit_to_format has passed.

namespace tauplus::writing {

/// .sm and .mm are one layout.
std::string write_psplib(const InstanceView& instance);
std::string write_smt(const InstanceView& instance);
std::string write_rcp(const InstanceView& instance);
std::string write_sch(const InstanceView& instance);
/// For MiniZinc's benchmark mrcpsp if there are modes or budgets, else for rcpsp or rcpsp_max.
std::string write_dzn(const InstanceView& instance);

/// How many availabilities write_smt gives for each resource.
Time smt_periods(const InstanceView& instance);

/// Whether the lags say only that one activity starts after another has finished.
bool is_plain_precedence(const InstanceView& instance);

/// A mode's constant request for every resource, used or not, and then its use of every budget.
std::vector<Amount> request_row(const InstanceView& instance, std::size_t j, std::size_t mode);
/// The capacities, and then the budgets' limits.
std::vector<Amount> capacity_row(const InstanceView& instance);

}  // namespace tauplus::writing
