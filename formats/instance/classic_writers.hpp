#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

// The writers of the formats that know activities by their position only. Each takes an instance
// that fit_to_format has passed.

namespace tauplus::writing {

std::string write_sm(const Instance& instance);
std::string write_smt(const Instance& instance);
std::string write_rcp(const Instance& instance);
std::string write_sch(const Instance& instance);
std::string write_dzn(const Instance& instance);

/// How many availabilities write_smt gives for each resource.
Time smt_periods(const Instance& instance);

inline bool is_plain_arc(const Lag& lag) {
  return lag.after == 0 && !lag.within;
}

/// start(to) >= start(origin) + length, for the origin in whose list it stands.
struct Distance {
  std::size_t to = 0;
  Time length = 0;
};

/// For each activity, its lags as start-to-start distances; a `within` is one that leads back.
std::vector<std::vector<Distance>> distances(const Instance& instance);

}  // namespace tauplus::writing
