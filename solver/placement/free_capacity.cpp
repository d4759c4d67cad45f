#include "solver/placement/free_capacity.hpp"

#include <algorithm>
#include <memory>

namespace tauplus::solver {

FreeCapacity::FreeCapacity(const PackedRequests& requests)
    : requests_(requests),
      demands_(requests.demands()),
      by_steps_(requests.is_by_steps()),
      capacities_(requests.guards().size() * requests.stride()),
      storage_(capacities_.size() + block_words) {
  void* words = storage_.data();
  std::size_t space = storage_.size() * sizeof(Word);
  std::align(block_words * sizeof(Word), capacities_.size() * sizeof(Word), words, space);
  planes_ = {static_cast<Word*>(words), static_cast<std::int32_t>(requests.guards().size()),
             requests.stride(), requests.guards().data()};
}

void FreeCapacity::set_capacities(const std::vector<Profile>& capacities) {
  if (by_steps_) {
    steps_.set_capacities(requests_, capacities);
    return;
  }
  const std::ptrdiff_t stride = planes_.stride;
  for (std::int32_t plane = 0; plane < planes_.count; ++plane) {
    std::fill_n(capacities_.begin() + plane * stride, stride, requests_.guards()[plane]);
  }
  for (std::size_t r = 0; r < capacities.size(); ++r) {
    const PackedRequests::Field field = requests_.fields()[r];
    Word* plane = capacities_.data() + field.plane * stride;
    capacities[r].for_each_run(requests_.periods(), [&](Time begin, Time end, Amount value) {
      for (Time t = begin; t < end; ++t) plane[t] |= static_cast<Word>(value) << field.shift;
    });
  }
  clear(planes_.stride);
}

void FreeCapacity::clear(Period end) {
  if (by_steps_) {
    steps_.clear();
    return;
  }
  const std::ptrdiff_t stride = planes_.stride;
  for (std::int32_t plane = 0; plane < planes_.count; ++plane) {
    std::copy_n(capacities_.data() + plane * stride, end, planes_.words + plane * stride);
  }
}

}  // namespace tauplus::solver
