#pragma once

#include <string>

#include "model/multi_mode.hpp"

namespace tauplus {

/// 32 hexadecimal digits that identify the scheduling problem, and never change between releases.
/// They ignore all names and ids, `meta`, the order of activities, resources and lags, how a lag is
/// spelt, dummies and resources that constrain nothing, and a horizon too late to matter.
/// docs/indicators.md has the details.
std::string fingerprint(const Instance& instance);
std::string fingerprint(const MultiModeInstance& instance);

}  // namespace tauplus
