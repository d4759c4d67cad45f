#include "solver/bounds/clashes.hpp"

namespace tauplus::solver {

Clashes::Clashes(const Instance& instance) : least_(instance.size() * instance.resources().size()) {
  for (const Resource& resource : instance.resources()) most_.push_back(resource.capacity.max());
  for (std::size_t j = 0; j < instance.size(); ++j) {
    lasts_.push_back(instance.activity(j).duration > 0);
    for (const Request& request : instance.activity(j).requests) {
      least_[j * most_.size() + request.resource] = request.amount.min();
    }
  }
}

}  // namespace tauplus::solver
