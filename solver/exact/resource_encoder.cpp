#include "solver/exact/resource_encoder.hpp"
#include "solver/modes/single_mode_relaxation.hpp"

#include <algorithm>

namespace tauplus::solver {

ResourceEncoder::ResourceEncoder(const Project& project, Encoding& encoding,
                                 const EncodingOptions& options)
    : project_(project),
      encoding_(encoding),
      options_(options),
      clash_(project),
      parts_(project.size()) {
  if (options.distances != nullptr) find_sequences();
}

void ResourceEncoder::find_sequences() {
  const Distances& distance = *options_.distances;
  const std::size_t size = project_.size();
  precedes_.resize(size * size);
  const auto mark = [&](std::size_t first, std::size_t via, Time lead) {
    for (std::size_t j = 0; j < size; ++j) {
      if (distance(via, j) == Distances::unrelated || distance(via, j) + lead < 0) continue;
      precedes_[first * size + j] = true;
    }
  };
  for (std::size_t j = 0; j < size; ++j) mark(j, j, -project_.longest(j));
  // Distances assume the shortest mode, but a lag from the finish holds in any.
  for_each_side(project_.lags(), [&](const Lag& lag, LagSide) {
    if (project_.is_plain() || lag.from_mode != 0 || lag.to_mode != 0) return;
    if (lag.type == LagType::finish_start) mark(lag.from, lag.to, lag.after);
  });
}

bool ResourceEncoder::encode(const Deadline& deadline) {
  std::vector<std::size_t> users;
  Time end = 0;
  for (std::size_t j = 0; j < project_.size(); ++j) {
    const auto is_idle = [](const Activity& mode) { return mode.requests.empty(); };
    if (std::ranges::all_of(project_.modes(j), is_idle)) continue;
    users.push_back(j);
    end = std::max(end, encoding_.finish(j).latest);
  }
  for (period_ = 0; period_ < end; ++period_) {
    if (deadline.passed()) return false;
    present_.clear();
    Time next = end;
    for (const std::size_t j : users) {
      if (period_ >= encoding_.finish(j).latest) continue;
      next = std::min(next, encoding_.start(j).earliest);
      if (period_ >= encoding_.start(j).earliest) present_.push_back(j);
      parts_[j].clear();
    }
    if (present_.empty()) period_ = next - 1;
    for (std::size_t a = 0; a < present_.size() && options_.distances != nullptr; ++a) {
      for (std::size_t b = 0; b < a; ++b) keep_apart(present_[a], present_[b]);
    }
    for (std::size_t r = 0; r < project_.relaxation().resources().size() && !present_.empty(); ++r)
      encode_resource(r);
  }
  return true;
}

bool ResourceEncoder::is_sequenced(std::size_t a, std::size_t b) const {
  return precedes_[a * project_.size() + b] || precedes_[b * project_.size() + a];
}

bool ResourceEncoder::is_apart(std::size_t a, std::size_t b) const {
  return options_.distances != nullptr && (is_sequenced(a, b) || clash_(a, b));
}

// The diagrams count only one activity of a group. Lags see to that for sequenced ones; this does
// for those that clash.
void ResourceEncoder::keep_apart(std::size_t a, std::size_t b) {
  if (!clash_(a, b) || is_sequenced(a, b)) return;
  const Literal first = runs(a);
  const Literal second = runs(b);
  encoding_.formula_.add({-first, -second});
}

Literal ResourceEncoder::runs(std::size_t activity) {
  return between(activity, encoding_.start(activity).by(period_),
                 encoding_.finish(activity).by(period_));
}

/// A literal that is true while a part of the activity has begun and not ended.
Literal ResourceEncoder::between(std::size_t activity, Literal has_begun, Literal has_ended) {
  if (has_begun == never || has_ended == always) return never;
  if (has_ended == never) return has_begun;
  if (has_begun == always) return -has_ended;
  for (const Part& part : parts_[activity]) {
    if (part.has_begun == has_begun && part.has_ended == has_ended) return part.literal;
  }
  Formula& formula = encoding_.formula_;
  const Literal inside = formula.add_variables();
  formula.add({-has_begun, has_ended, inside});
  formula.add({-inside, has_begun});
  formula.add({-inside, -has_ended});
  parts_[activity].push_back({has_begun, has_ended, inside});
  return inside;
}

std::vector<ResourceEncoder::Claim> ResourceEncoder::claims_on(std::size_t resource) const {
  std::vector<Claim> claims;
  for (const std::size_t j : present_) {
    Amount most = 0;
    for (const Activity& mode : project_.modes(j)) {
      if (const Profile* request = request_of(mode, resource))
        most = std::max(most, request->max());
    }
    if (most > 0) claims.push_back({j, most});
  }
  std::stable_sort(claims.begin(), claims.end(),
                   [](const Claim& a, const Claim& b) { return a.most > b.most; });
  return claims;
}

// A constant request counts whenever the mode asks for at least as much, so it counts before the
// mode is known.
void ResourceEncoder::add_terms(std::size_t activity, std::size_t resource, TermGroup& group) {
  const auto modes = project_.modes(activity);
  const auto level = [&](std::size_t m) {
    const Profile* request = request_of(modes[m], resource);
    return request != nullptr && request->is_constant() ? request->max() : 0;
  };
  std::vector<Amount> done;
  for (std::size_t m = 0; m < modes.size(); ++m) {
    const Profile* request = request_of(modes[m], resource);
    if (request == nullptr) continue;
    if (!request->is_constant()) {
      add_uneven_terms(activity, m, *request, group);
    } else if (std::ranges::count(done, level(m)) == 0) {
      const Amount amount = done.emplace_back(level(m));
      const Literal asks = encoding_.modes_.any_of(
          encoding_.formula_, activity, [&](std::size_t other) { return level(other) >= amount; });
      group.push_back({runs(activity), amount, asks});
    }
  }
}

// Each run of the request is widened over the neighbours that ask for at least as much. The largest
// true term is still the request, and the terms become true long before the start is fixed.
void ResourceEncoder::add_uneven_terms(std::size_t activity, std::size_t mode,
                                       const Profile& request, TermGroup& group) {
  const auto runs = request.steps();
  const Encoding::Event& start = encoding_.start(activity);
  const Time duration = project_.modes(activity)[mode].duration;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const Amount amount = runs[k].value;
    std::size_t first = k;
    std::size_t past = k + 1;
    while (first > 0 && runs[first - 1].value > amount) --first;
    if (amount == 0 || (first > 0 && runs[first - 1].value == amount)) continue;
    while (past < runs.size() && runs[past].value >= amount) ++past;
    const Time end = past < runs.size() ? runs[past].from : duration;
    const Literal literal =
        between(activity, start.by(period_ - runs[first].from), start.by(period_ - end));
    if (literal != never)
      group.push_back({literal, amount, encoding_.modes_.chosen(activity, mode)});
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
  const Amount capacity = project_.relaxation().resources()[resource].capacity.at(period_);
  if (most <= capacity) return;
  std::vector<TermGroup> groups(exclusive.size());
  for (std::size_t k = 0; k < exclusive.size(); ++k) {
    for (const Claim& claim : exclusive[k]) add_terms(claim.activity, resource, groups[k]);
  }
  add_capacity_diagram(encoding_.formula_, std::move(groups), capacity,
                       encoding_.resource_switch(resource));
}

}  // namespace tauplus::solver
