#include "solver/exact/resource_encoder.hpp"

#include <algorithm>

namespace tauplus::solver {

ResourceEncoder::ResourceEncoder(const Instance& instance, Encoding& encoding,
                                 const EncodingOptions& options)
    : instance_(instance),
      encoding_(encoding),
      options_(options),
      clash_(instance),
      parts_(instance.size()) {}

bool ResourceEncoder::encode(const Deadline& deadline) {
  const Windows& windows = encoding_.windows();
  const Time end = makespan(instance_, windows.latest);
  for (period_ = 0; period_ < end; ++period_) {
    if (deadline.passed()) return false;
    present_.clear();
    Time next = end;
    for (std::size_t j = 0; j < instance_.size(); ++j) {
      const Activity& activity = instance_.activity(j);
      if (activity.requests.empty() || period_ >= windows.latest[j] + activity.duration) continue;
      next = std::min(next, windows.earliest[j]);
      if (period_ >= windows.earliest[j]) present_.push_back(j);
      parts_[j].clear();
    }
    if (present_.empty()) period_ = next - 1;
    for (std::size_t a = 0; a < present_.size() && options_.distances != nullptr; ++a) {
      for (std::size_t b = 0; b < a; ++b) keep_apart(present_[a], present_[b]);
    }
    for (std::size_t r = 0; r < instance_.resources().size() && !present_.empty(); ++r)
      encode_resource(r);
  }
  return true;
}

bool ResourceEncoder::is_sequenced(std::size_t a, std::size_t b) const {
  const Distances& distance = *options_.distances;
  return distance(a, b) >= instance_.activity(a).duration ||
         distance(b, a) >= instance_.activity(b).duration;
}

bool ResourceEncoder::is_apart(std::size_t a, std::size_t b) const {
  return options_.distances != nullptr && (is_sequenced(a, b) || clash_(a, b));
}

// The diagrams count only one activity of a group. Lags see to that for sequenced ones; this does
// for those that clash.
void ResourceEncoder::keep_apart(std::size_t a, std::size_t b) {
  if (!clash_(a, b) || is_sequenced(a, b)) return;
  const Literal first = runs_part(a, 0, instance_.activity(a).duration);
  const Literal second = runs_part(b, 0, instance_.activity(b).duration);
  encoding_.formula_.add({-first, -second});
}

/// A literal that is true when the current period is one of the activity's from `begin` to `end`.
Literal ResourceEncoder::runs_part(std::size_t activity, Time begin, Time end) {
  const Literal has_begun = encoding_.starts_by(activity, period_ - begin);
  const Literal has_ended = encoding_.starts_by(activity, period_ - end);
  if (has_begun == never || has_ended == always) return never;
  if (has_ended == never) return has_begun;
  if (has_begun == always) return -has_ended;
  for (const Part& part : parts_[activity]) {
    if (part.begin == begin && part.end == end) return part.literal;
  }
  Formula& formula = encoding_.formula_;
  const Literal runs = formula.add_variables();
  formula.add({-has_begun, has_ended, runs});
  formula.add({-runs, has_begun});
  formula.add({-runs, -has_ended});
  parts_[activity].push_back({begin, end, runs});
  return runs;
}

std::vector<ResourceEncoder::Claim> ResourceEncoder::claims_on(std::size_t resource) const {
  std::vector<Claim> claims;
  for (const std::size_t j : present_) {
    for (const Request& request : instance_.activity(j).requests) {
      if (request.resource == resource)
        claims.push_back({j, &request.amount, request.amount.max()});
    }
  }
  std::stable_sort(claims.begin(), claims.end(),
                   [](const Claim& a, const Claim& b) { return a.most > b.most; });
  return claims;
}

// Each run of the request is widened over the neighbours that ask for at least as much. The largest
// true term is still the request, and the terms become true long before the start is fixed.
void ResourceEncoder::add_terms(const Claim& claim, TermGroup& group) {
  const auto runs = claim.request->steps();
  const Time duration = instance_.activity(claim.activity).duration;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const Amount amount = runs[k].value;
    std::size_t first = k;
    std::size_t past = k + 1;
    while (first > 0 && runs[first - 1].value > amount) --first;
    if (amount == 0 || (first > 0 && runs[first - 1].value == amount)) continue;
    while (past < runs.size() && runs[past].value >= amount) ++past;
    const Literal literal = runs_part(claim.activity, runs[first].from,
                                      past < runs.size() ? runs[past].from : duration);
    if (literal != never) group.push_back({literal, amount});
  }
}

void ResourceEncoder::encode_resource(std::size_t resource) {
  std::vector<std::vector<Claim>> exclusive;
  Amount most = 0;
  for (const Claim& claim : claims_on(resource)) {
    const auto joined = std::find_if(exclusive.begin(), exclusive.end(), [&](const auto& members) {
      return std::all_of(members.begin(), members.end(), [&](const Claim& other) {
        return is_apart(claim.activity, other.activity);
      });
    });
    if (joined != exclusive.end()) {
      joined->push_back(claim);
    } else {
      exclusive.push_back({claim});
      most += claim.most;
    }
  }
  const Amount capacity = instance_.resources()[resource].capacity.at(period_);
  if (most <= capacity) return;
  std::vector<TermGroup> groups(exclusive.size());
  for (std::size_t k = 0; k < exclusive.size(); ++k) {
    for (const Claim& claim : exclusive[k]) add_terms(claim, groups[k]);
  }
  add_capacity_diagram(encoding_.formula_, std::move(groups), capacity,
                       encoding_.resource_switch(resource));
}

}  // namespace tauplus::solver
