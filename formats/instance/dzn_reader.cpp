#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "formats/instance/dzn.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading {
namespace {

class DznReader {
 public:
  DznReader(Draft& draft, const std::deque<DznAssignment>& assignments) : draft_(draft) {
    for (const DznAssignment& assignment : assignments) {
      if (named_.emplace(usual_name(assignment), &assignment).second) continue;
      draft.fail(assignment.place,
                 fmt::format("found a duplicate assignment to {}", assignment.name));
    }
  }

  void read() {
    const std::size_t resources = count("n_res", 0, max_resources);
    const std::size_t tasks = count("n_tasks", 1, max_activities);
    const bool has_modes = named_.contains("modes") || named_.contains("n_opt");
    const std::size_t options = has_modes ? count("n_opt", 1, Table::most_rows) : tasks;
    const std::vector<bool> is_budget =
        has_modes || named_.contains("rtype") ? budget_columns(resources) : std::vector<bool>();
    add_capacities(draft_, get("rc").place, numbers("rc", resources, resources), is_budget);
    const auto durations = numbers("d", options, options);
    const auto requests = numbers("rr", resources * options, options);
    const Place duration_place = get("d").place;
    const Place request_place = get("rr").place;
    std::vector<Cell> cells(1 + resources);
    const auto option = [&](std::size_t k) {
      cells[0] = durations[k];
      draft_.within(duration_place, "the duration", cells[0], 0, max_time);
      for (std::size_t r = 0; r < resources; ++r) cells[1 + r] = requests[r * options + k];
      return mode_from(draft_, request_place, cells, is_budget);
    };
    draft_.reserve(std::min(tasks, options), 0);
    if (has_modes) read_mode_sets(tasks, options, option);
    for (std::size_t j = 0; j < tasks && !has_modes; ++j) {
      add_job(draft_, duration_place, static_cast<std::int64_t>(j + 1), option(j),
              !is_budget.empty());
    }
    draft_.index_ids();
    if (named_.contains("dcons")) read_distances();
    if (named_.contains("suc") || !named_.contains("dcons")) read_successor_sets();
  }

 private:
  /// rcpsp_max and mrcpsp have other names for what rcpsp has too.
  std::string usual_name(const DznAssignment& assignment) const {
    std::string name = text::lower(assignment.name);
    if (name == "rcap") return "rc";
    if (name == "dur") return "d";
    if (name == "rreq") return "rr";
    if (name == "succ") return "suc";
    constexpr std::array<std::string_view, 11> known{
        "n_res", "n_tasks", "rc", "d", "rr", "suc", "dcons", "n_dc", "rtype", "modes", "n_opt"};
    if (std::find(known.begin(), known.end(), name) != known.end()) return name;
    draft_.fail(
        assignment.place,
        fmt::format("found {}, which belongs to another problem's model; expected n_res, rc, "
                    "n_tasks, d, rr and suc (rcpsp), rcap, dur and dcons (rcpsp_max), or rtype, "
                    "modes, succ, n_opt and rreq (mrcpsp)",
                    excerpt(assignment.name)));
  }

  const DznAssignment& get(const std::string& name) const {
    const auto entry = named_.find(name);
    if (entry == named_.end()) {
      draft_.fail(nowhere, fmt::format("found no assignment to {} (is the file truncated?), "
                                       "expected the data of rcpsp, rcpsp_max or mrcpsp",
                                       name == "suc"  ? "suc, succ or dcons"
                                       : name == "rr" ? "rr or rreq"
                                                      : name));
    }
    return *entry->second;
  }

  /// `size` numbers, in rows of `width` if they are written as a matrix.
  std::span<const Cell> numbers(const std::string& name, std::size_t size,
                                std::size_t width) const {
    const DznAssignment& value = get(name);
    if (value.holds_sets) {
      draft_.fail(value.place, fmt::format("found sets in {}, expected numbers", value.name));
    }
    for (std::size_t k = 0; k < value.rows.size() && value.rows.size() > 1; ++k) {
      const Table::Row row = value.rows[k];
      if (row.size() == 0 || row.size() == width) continue;
      draft_.fail(row.place, fmt::format("found a row of {} numbers in {}, expected {}", row.size(),
                                         value.name, width));
    }
    if (value.rows.cells().size() != size) {
      draft_.fail(value.place, fmt::format("found {} numbers in {}, expected {}",
                                           value.rows.cells().size(), value.name, size));
    }
    return value.rows.cells();
  }

  std::size_t count(const std::string& name, std::int64_t least, std::size_t most) const {
    const Cell value = numbers(name, 1, 1)[0];
    return draft_.within(get(name).place, name, value, least, static_cast<Cell>(most));
  }

  std::vector<bool> budget_columns(std::size_t resources) const {
    std::vector<bool> is_budget;
    for (const Cell type : numbers("rtype", resources, resources)) {
      is_budget.push_back(draft_.within(get("rtype").place, "the rtype", type, 1, 2) == 2);
    }
    return is_budget;
  }

  const DznAssignment& task_sets(const std::string& name, std::size_t tasks) const {
    const DznAssignment& sets = get(name);
    if (sets.holds_numbers || sets.rows.size() != tasks || !sets.holds_sets ||
        sets.rows.cells().size() % 2 != 0) {
      draft_.fail(sets.place,
                  fmt::format("found {} sets in {}, expected one for each of {} tasks",
                              sets.holds_numbers ? 0 : sets.rows.size(), sets.name, tasks));
    }
    return sets;
  }

  /// mrcpsp numbers the modes of all tasks in one run, and calls them options.
  void read_mode_sets(std::size_t tasks, std::size_t options, const auto& option) {
    const Table& sets = task_sets("modes", tasks).rows;
    std::vector<bool> taken(options);
    for (std::size_t j = 0; j < tasks; ++j) {
      const Table::Row row = sets[j];
      std::set<std::size_t> members;
      for (std::size_t k = 0; k + 1 < row.size(); k += 2) {
        for (std::int64_t number = row[k]; number <= row[k + 1]; ++number) {
          const std::size_t member =
              draft_.within(row.place, "the mode", number, 1, static_cast<Cell>(options)) - 1;
          if (taken[member])
            draft_.fail(row.place,
                        fmt::format("found mode {} twice, expected it in one task", number));
          taken[member] = true;
          members.insert(member);
        }
      }
      if (members.empty())
        draft_.fail(row.place, fmt::format("found no mode for task {}, expected one", j + 1));
      draft_.add_activity(row.place, std::to_string(j + 1), 0);
      draft_.modes.emplace_back();
      for (const std::size_t member : members) draft_.add_mode(row.place, option(member));
    }
  }

  void read_successor_sets() {
    const DznAssignment& sets = task_sets("suc", draft_.data.activities.size());
    // A range is short to write, so the arcs are counted before any is stored.
    const auto ends = sets.rows.cells();
    std::int64_t arcs = 0;
    for (std::size_t k = 0; k < ends.size(); k += 2) {
      arcs += std::max<std::int64_t>(0, std::int64_t{ends[k + 1]} - ends[k] + 1);
    }
    draft_.within(sets.place, "a number of successors,", arcs, 0, max_lags);
    draft_.reserve(0, draft_.data.lags.size() + arcs);
    for (std::size_t j = 0; j < sets.rows.size(); ++j) {
      const Table::Row row = sets.rows[j];
      for (std::size_t k = 0; k + 1 < row.size(); k += 2) {
        for (std::int64_t id = row[k]; id <= row[k + 1]; ++id) {
          draft_.add_lag(row.place, {j, successor_index(draft_, row.place, id)});
        }
      }
    }
  }

  /// Each row is i, distance, j, and means start[i] + distance <= start[j].
  void read_distances() {
    const Table& rows = get("dcons").rows;
    const std::size_t size =
        named_.contains("n_dc") ? count("n_dc", 0, max_lags) : (rows.cells().size() + 2) / 3;
    numbers("dcons", 3 * size, 3);
    draft_.reserve(0, size);
    // With modes there is no one duration to take off.
    const bool from_start = named_.contains("modes");
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const Table::Row row = rows[r];
      for (std::size_t k = 0; k + 2 < row.size(); k += 3) {
        const std::size_t from =
            draft_.within(row.place, "the task", row[k], 1, std::ssize(draft_.data.activities)) - 1;
        const Time duration = from_start ? 0 : draft_.data.activities[from].duration;
        draft_.add_lag(row.place,
                       {from, successor_index(draft_, row.place, row[k + 2]), row[k + 1] - duration,
                        std::nullopt, from_start ? LagType::start_start : LagType::finish_start});
      }
    }
  }

  Draft& draft_;
  std::map<std::string, const DznAssignment*> named_;
};

}  // namespace

MultiModeInstance read_dzn(const Input& input) {
  Draft draft(input, Draft::Places::offsets);
  const std::deque<DznAssignment> assignments = parse_dzn(draft, input.source.text, input.start);
  DznReader(draft, assignments).read();
  return draft.finish(Draft::Repeats::drop);
}

}  // namespace tauplus::reading
