#pragma once

#include <cstddef>
#include <vector>

#include "generator/stages/base.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// Activities that follow one another in the witness, the last of which ends it. They are few, and
/// where possible start at 0, abut, are linked already and run in their shortest modes.
std::vector<std::size_t> draw_chain(const Draft& draft, const Starts& witness, Random& random);

/// Makes the chain a path of finish-to-start lags that is as long as the witness, in all modes.
/// Returns how many gaps it had to bridge, by a minimum lag or a release date.
std::size_t link_chain(Draft& draft, const Base& base, const std::vector<std::size_t>& chain,
                       const Starts& witness);

/// Removes the plain arcs that a path through the linked chain implies.
void drop_implied_arcs(InstanceData& data, const std::vector<std::size_t>& chain);

}  // namespace tauplus::generator
