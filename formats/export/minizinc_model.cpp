#include "formats/export/minizinc_model.hpp"

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"

namespace tauplus::writing {
namespace {

constexpr std::string_view minizinc_constraints = R"(
array[Activity] of var 0..max(latest): start;
var 0..horizon: makespan;

constraint forall(j in Activity)(start[j] >= earliest[j] /\ start[j] <= latest[j]);
constraint makespan = max(j in Activity)(start[j] + duration[j]);
constraint forall(k in index_set_1of2(distance))(
  start[distance[k, 1]] + distance[k, 3] <= start[distance[k, 2]]);
constraint forall(r in index_set(peak))(
  let {
    array[int] of int: runs = [k | k in index_set_1of2(run) where run[k, 1] = r];
    array[int] of int: dips = [k | k in index_set_1of2(dip) where dip[k, 1] = r];
  } in
  if length(runs) = 0 then true
  elseif exists(k in runs)(run[k, 5] > peak[r]) then false
  else cumulative(
    [start[run[k, 2]] + run[k, 3] | k in runs] ++ [dip[k, 2] | k in dips],
    [run[k, 4] | k in runs] ++ [dip[k, 3] | k in dips],
    [run[k, 5] | k in runs] ++ [dip[k, 4] | k in dips],
    peak[r])
  endif);

solve :: int_search(start, dom_w_deg, indomain_min) minimize makespan;

output ["start = \(start);\nmakespan = \(makespan);\n"];
)";

void minizinc_list(Output& out, std::string_view type, std::string_view name,
                   const std::vector<std::int64_t>& values) {
  out << "array[" << type << "] of int: " << name << " = [";
  for (std::size_t k = 0; k < values.size(); ++k) {
    out << (k == 0 ? "" : k % 20 == 0 ? ",\n  " : ", ") << values[k];
  }
  out << "];\n";
}

/// A two-dimensional array. Unlike [| |], array2d is well-typed when it has no rows.
class MiniZincTable {
 public:
  void add(std::initializer_list<std::int64_t> row) {
    std::string_view separator = rows_++ == 0 ? "\n  " : ",\n  ";
    for (const std::int64_t value : row) cells_ << std::exchange(separator, ", ") << value;
  }

  void write(Output& out, std::string_view remark, std::string_view name, int width) {
    out << "\n% " << remark << "\narray[int, 1.." << width << "] of int: " << name
        << " = array2d(1.." << rows_ << ", 1.." << width << ", [" << cells_.text() << "]);\n";
  }

 private:
  Output cells_;
  std::size_t rows_ = 0;
};

std::int64_t from_one(std::size_t index) {
  return static_cast<std::int64_t>(index) + 1;
}

void minizinc_distances(Output& out, const Instance& instance) {
  MiniZincTable table;
  for (const Lag& lag : instance.lags()) {
    const Time duration = instance.activity(lag.from).duration;
    table.add({from_one(lag.from), from_one(lag.to), duration + lag.after});
    if (lag.within) table.add({from_one(lag.to), from_one(lag.from), -(duration + *lag.within)});
  }
  table.write(out, "Lags: from, to, least distance between their starts.", "distance", 3);
}

void minizinc_resources(Output& out, const Instance& instance, Time horizon) {
  MiniZincTable runs;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    for (const Request& need : instance.activity(j).requests) {
      need.amount.for_each_run(instance.activity(j).duration, [&](Time from, Time to, Amount use) {
        if (use > 0) runs.add({from_one(need.resource), from_one(j), from, to - from, use});
      });
    }
  }
  MiniZincTable dips;
  std::vector<Amount> peaks;
  for (const Resource& resource : instance.resources()) {
    const Amount peak = peaks.emplace_back(resource.capacity.truncated(horizon).max());
    resource.capacity.for_each_run(horizon, [&](Time from, Time to, Amount offer) {
      if (offer < peak) dips.add({std::ssize(peaks), from, to - from, peak - offer});
    });
  }
  runs.write(out, "Runs of equal requests: resource, activity, offset, length, amount.", "run", 5);
  minizinc_list(out << "\n% The largest capacity of each resource.\n", "int", "peak", peaks);
  dips.write(out, "Where it is lower: resource, from, length, by how much.", "dip", 4);
}

}  // namespace

std::string write_mzn(const Instance& instance) {
  const TimeWindows windows = time_windows(instance);
  std::vector<Time> durations;
  durations.reserve(instance.size());
  for (const Activity& activity : instance.activities()) durations.push_back(activity.duration);
  Output out;
  out << "% RCPSP/tau+ model of the instance " << excerpt(instance.name()) << ", by tauplus.\n"
      << "% Activities and resources count from 1 in the instance's order.\n"
      << "include \"cumulative.mzn\";\n\nint: horizon = " << windows.horizon
      << ";\nset of int: Activity = 1.." << instance.size() << ";\n";
  minizinc_list(out, "Activity", "duration", durations);
  minizinc_list(out, "Activity", "earliest", windows.earliest);
  minizinc_list(out, "Activity", "latest", windows.latest);
  minizinc_distances(out, instance);
  minizinc_resources(out, instance, windows.horizon);
  out << minizinc_constraints;
  return out.take();
}

}  // namespace tauplus::writing
