#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace tauplus::generator {

/// The capacity that is still free, as steps, so that long durations cost nothing extra.
class Skyline {
 public:
  explicit Skyline(const std::vector<Resource>& resources);

  /// The first start from `from` on at which the activity's requests fit, if there is one.
  std::optional<Time> first_fit(const Activity& activity, Time from) const;
  /// A resource's steps, from the one that holds `period` on.
  std::span<const Profile::Step> from(std::size_t resource, Time period) const;
  void occupy(const Activity& activity, Time start) { add(activity, start, -1); }
  void release(const Activity& activity, Time start) { add(activity, start, 1); }

 private:
  void add(const Activity& activity, Time start, Amount sign);

  std::vector<std::vector<Profile::Step>> free_;
};

}  // namespace tauplus::generator
