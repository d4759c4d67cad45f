#include "solver/bounds/clashes.hpp"
#include "solver/modes/single_mode_relaxation.hpp"

#include <algorithm>

namespace tauplus::solver {

Clashes::Clashes(const Project& project) {
  for (const Resource& resource : project.relaxation().resources()) {
    most_.push_back(resource.capacity.max());
  }
  least_.resize(project.size() * most_.size());
  for (std::size_t j = 0; j < project.size(); ++j) {
    lasts_.push_back(project.shortest(j) > 0);
    // The relaxation requests a resource only if every mode does.
    for (const Request& common : project.relaxation().activity(j).requests) {
      Amount& least = least_[j * most_.size() + common.resource] = max_amount;
      for (const Activity& mode : project.modes(j)) {
        least = std::min(least, request_of(mode, common.resource)->min());
      }
    }
  }
}

}  // namespace tauplus::solver
