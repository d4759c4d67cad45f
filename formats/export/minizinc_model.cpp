#include "formats/export/minizinc_model.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"

namespace tauplus::writing {
namespace {

constexpr std::string_view minizinc_constraints = R"(
array[Activity] of var 0..max(latest): start;
var 0..horizon: makespan;
array[Activity] of var int: finish = [start[j] + duration[j, mode[j]] | j in Activity];

function var int: time(int: j, int: end) = if end = 1 then finish[j] else start[j] endif;
function var bool: is_in(int: j, int: m) = m = 0 \/ mode[j] = m;
function var int: chosen(int: k, int: c) = [run[k, 3 * m + c] | m in Mode][mode[run[k, 2]]];

constraint forall(j in Activity)(
  start[j] >= earliest[j] /\ start[j] <= latest[j] /\ finish[j] <= deadline[j]);
constraint makespan = max(finish);
constraint forall(k in index_set_1of2(lag))(
  is_in(lag[k, 1], lag[k, 6]) /\ is_in(lag[k, 3], lag[k, 7]) ->
    time(lag[k, 1], lag[k, 2]) + lag[k, 5] <= time(lag[k, 3], lag[k, 4]));
constraint forall(r in index_set(peak))(
  let {
    array[int] of int: runs = [k | k in index_set_1of2(run) where run[k, 1] = r];
    array[int] of int: dips = [k | k in index_set_1of2(dip) where dip[k, 1] = r];
  } in
  if length(runs) = 0 then true
  elseif exists(k in runs)(lb(chosen(k, 2)) > peak[r]) then false
  else forall(k in runs)(chosen(k, 2) <= peak[r]) /\ cumulative(
    [start[run[k, 2]] + chosen(k, 0) | k in runs] ++ [dip[k, 2] | k in dips],
    [chosen(k, 1) | k in runs] ++ [dip[k, 3] | k in dips],
    [chosen(k, 2) | k in runs] ++ [dip[k, 4] | k in dips],
    peak[r])
  endif);
)";

constexpr std::string_view minizinc_budgets = R"(constraint forall(b in index_set(limit))(
  sum(j in Activity)(consumption[(b - 1) * card(Activity) + j, mode[j]]) <= limit[b]);
)";

constexpr std::string_view minizinc_one_mode = R"(
array[Activity] of int: mode = [1 | j in Activity];

solve :: int_search(start, dom_w_deg, indomain_min) minimize makespan;

output ["start = \(start);\nmakespan = \(makespan);\n"];
)";

constexpr std::string_view minizinc_mode_choice = R"(
array[Activity] of var Mode: mode;
constraint forall(j in Activity)(mode[j] <= modes[j]);

solve :: int_search(mode ++ start, dom_w_deg, indomain_min) minimize makespan;

output ["start = \(start);\nmode = \(mode);\nmakespan = \(makespan);\n"];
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
  void add(const std::vector<std::int64_t>& row) {
    std::string_view separator = rows_++ == 0 ? "\n  " : ",\n  ";
    for (const std::int64_t value : row) cells_ << std::exchange(separator, ", ") << value;
  }

  void write(Output& out, std::string_view remark, std::string_view name, std::size_t width) {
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

/// A value for each of `width` modes. Those that the activity lacks repeat its last.
template <typename Value>
std::vector<std::int64_t> by_mode(const InstanceView& instance, std::size_t j, std::size_t width,
                                  const Value& value) {
  std::vector<std::int64_t> row(width);
  for (std::size_t m = 0; m < width; ++m) row[m] = value(std::min(m, instance.mode_count(j) - 1));
  return row;
}

void minizinc_lags(Output& out, const InstanceView& instance) {
  MiniZincTable table;
  for (const Lag& lag : instance.lags()) {
    const std::int64_t from = from_one(lag.from), from_end = lag.leaves_finish() ? 1 : 0;
    const std::int64_t to = from_one(lag.to), to_end = lag.reaches_finish() ? 1 : 0;
    table.add({from, from_end, to, to_end, lag.after, lag.from_mode, lag.to_mode});
    if (!lag.within) continue;
    table.add({to, to_end, from, from_end, -*lag.within, lag.to_mode, lag.from_mode});
  }
  table.write(out,
              "From, its end (0 start, 1 finish), to, its end, least gap, their modes (0 any).",
              "lag", 7);
}

/// The k-th runs of all modes share a row, and so one task of the cumulative constraint.
void add_runs(MiniZincTable& table, const InstanceView& instance, std::size_t j,
              std::size_t width) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::int64_t>> rows;
  for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
    for (const Request& need : instance.requests(j, m)) {
      std::size_t k = 0;
      need.amount.for_each_run(instance.duration(j, m), [&](Time from, Time to, Amount use) {
        if (use == 0) return;
        std::vector<std::int64_t>& row = rows[{need.resource, k++}];
        if (row.empty()) row = {from_one(need.resource), from_one(j)};
        row.resize(2 + 3 * m);
        row.insert(row.end(), {from, to - from, use});
      });
    }
  }
  for (auto& entry : rows) {
    entry.second.resize(2 + 3 * width);
    table.add(entry.second);
  }
}

void minizinc_resources(Output& out, const InstanceView& instance, Time horizon,
                        std::size_t width) {
  MiniZincTable runs;
  for (std::size_t j = 0; j < instance.size(); ++j) add_runs(runs, instance, j, width);
  MiniZincTable dips;
  std::vector<Amount> peaks;
  for (const Resource& resource : instance.resources()) {
    const Amount peak = peaks.emplace_back(resource.capacity.truncated(horizon).max());
    resource.capacity.for_each_run(horizon, [&](Time from, Time to, Amount offer) {
      if (offer < peak) dips.add({std::ssize(peaks), from, to - from, peak - offer});
    });
  }
  runs.write(out, "Equal requests: resource, activity, and for each mode offset, length, amount.",
             "run", 2 + 3 * width);
  minizinc_list(out << "\n% The largest capacity of each resource.\n", "int", "peak", peaks);
  dips.write(out, "Where it is lower: resource, from, length, by how much.", "dip", 4);
}

void minizinc_consumption(Output& out, const InstanceView& instance, std::size_t width) {
  MiniZincTable table;
  std::vector<Amount> limits;
  for (std::size_t b = 0; b < instance.budgets().size(); ++b) {
    limits.push_back(instance.budgets()[b].limit);
    for (std::size_t j = 0; j < instance.size(); ++j) {
      table.add(by_mode(instance, j, width, [&](auto m) { return instance.consumption(j, m)[b]; }));
    }
  }
  table.write(out, "For each budget and activity, what each mode uses.", "consumption", width);
  minizinc_list(out, "int", "limit", limits);
}

}  // namespace

std::string write_mzn(const InstanceView& instance) {
  const TimeWindows windows = time_windows(instance);
  std::vector<std::int64_t> modes, deadlines;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    modes.push_back(static_cast<std::int64_t>(instance.mode_count(j)));
    deadlines.push_back(instance.base().activity(j).deadline.value_or(windows.horizon));
  }
  const auto width = static_cast<std::size_t>(std::ranges::max(modes));
  MiniZincTable durations;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    durations.add(by_mode(instance, j, width, [&](auto m) { return instance.duration(j, m); }));
  }
  Output out;
  out << "% RCPSP/tau+ model of the instance " << excerpt(instance.base().name())
      << ", by tauplus.\n% Activities, modes and resources count from 1 in the instance's order.\n"
      << "include \"cumulative.mzn\";\n\nint: horizon = " << windows.horizon
      << ";\nset of int: Activity = 1.." << instance.size() << ";\nset of int: Mode = 1.." << width
      << ";\n";
  if (width > 1) minizinc_list(out, "Activity", "modes", modes);
  minizinc_list(out, "Activity", "earliest", windows.earliest);
  minizinc_list(out, "Activity", "latest", windows.latest);
  minizinc_list(out, "Activity", "deadline", deadlines);
  durations.write(out, "For each activity and mode.", "duration", width);
  minizinc_lags(out, instance);
  minizinc_resources(out, instance, windows.horizon, width);
  if (!instance.budgets().empty()) minizinc_consumption(out, instance, width);
  out << minizinc_constraints << (instance.budgets().empty() ? "" : minizinc_budgets)
      << (width > 1 ? minizinc_mode_choice : minizinc_one_mode);
  return out.take();
}

}  // namespace tauplus::writing
