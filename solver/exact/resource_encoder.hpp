#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "solver/bounds/clashes.hpp"
#include "solver/exact/capacity_diagram.hpp"
#include "solver/exact/encoding.hpp"

namespace tauplus::solver {

/// Adds the capacity of each resource in each period to an encoding.
class ResourceEncoder {
 public:
  ResourceEncoder(const Project& project, Encoding& encoding, const EncodingOptions& options);

  /// False if the deadline passes. Throws Formula::TooLarge.
  bool encode(const Deadline& deadline);

 private:
  /// What one activity may ask of a resource in the current period.
  struct Claim {
    std::size_t activity = 0;
    Amount most = 0;
  };

  void find_sequences();
  std::vector<Claim> claims_on(std::size_t resource) const;
  void encode_resource(std::size_t resource);
  void add_terms(std::size_t activity, std::size_t resource, TermGroup& group);
  void add_uneven_terms(std::size_t activity, std::size_t mode, const Profile& request,
                        TermGroup& group);
  bool is_sequenced(std::size_t a, std::size_t b) const;
  bool is_apart(std::size_t a, std::size_t b) const;
  void keep_apart(std::size_t a, std::size_t b);
  Literal runs(std::size_t activity);
  Literal between(std::size_t activity, Literal has_begun, Literal has_ended);

  const Project& project_;
  Encoding& encoding_;
  const EncodingOptions& options_;
  Clashes clash_;
  /// For each ordered pair, whether the first finishes before the second starts. Given distances.
  std::vector<bool> precedes_;
  Time period_ = 0;
  /// The activities that may run in the period.
  std::vector<std::size_t> present_;
  /// For each of them, the literals made so far for parts of it running in the period.
  struct Part {
    Literal has_begun = never;
    Literal has_ended = never;
    Literal literal = never;
  };
  std::vector<std::vector<Part>> parts_;
};

}  // namespace tauplus::solver
