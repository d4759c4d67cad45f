#pragma once

#include <cstddef>
#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"
#include "model/support/random.hpp"

namespace tauplus::generator {

/// Moves the requests for one resource up and down, to fit a given schedule. A request moves as a
/// whole, so it keeps its shape and its zeros, and stays within the range that all of them span.
class RequestFit {
 public:
  /// The requests of the activities in `kept` stay as they are.
  RequestFit(InstanceData& data, const Starts& starts, std::size_t resource,
             const std::vector<std::size_t>& kept = {});

  /// Lowers requests until no period is overloaded. False if the range does not allow it.
  bool relieve(Random& random);
  /// Raises requests, and lowers some to make room for others, until their work reaches `goal` or
  /// the effort runs out.
  void fill(Work goal, Random& random);
  /// The total of all requests over their periods.
  Work work() const { return work_; }
  /// Writes the requests into the instance.
  void apply();

 private:
  struct User {
    Profile* amount = nullptr;
    /// The ranges of `free_` in which it requests anything, and how many periods they hold.
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    Time periods = 0;
    Amount shift = 0;
    Amount lowest_shift = 0;
    Amount highest_shift = 0;
  };

  void move(User& user, Amount by);
  /// Raises it by up to one stride. False if there is no room.
  bool raise(User& user);

  /// What is left of the capacity, between each two times at which it or a request may change.
  std::vector<Amount> free_;
  /// By their starts.
  std::vector<User> users_;
  Amount stride_ = 1;
  Work work_ = 0;
  std::size_t effort_ = 0;
};

}  // namespace tauplus::generator
