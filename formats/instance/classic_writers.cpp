#include "formats/instance/classic_writers.hpp"

#include <algorithm>

#include "formats/distance_table.hpp"
#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"
#include "model/lag_network.hpp"

namespace tauplus::writing {
namespace {

constexpr std::string_view stars =
    "************************************************************************\n";

void columns(Output& out, const std::vector<Amount>& values, std::size_t width) {
  for (const Amount value : values) out << Column{value, width};
}

Column count_column(std::size_t count, std::size_t width) {
  return {static_cast<std::int64_t>(count), width};
}

void resource_caption(Output& out, const InstanceView& instance) {
  for (std::size_t r = 0; r < instance.resources().size(); ++r) out << "  R " << r + 1;
  for (std::size_t b = 0; b < instance.budgets().size(); ++b) out << "  N " << b + 1;
  out << '\n';
}

/// Other programs need a number, so an instance without a horizon gets one that costs no optimum.
std::optional<Time> psplib_horizon(const InstanceView& instance) {
  if (instance.base().horizon()) return instance.base().horizon();
  const Time sufficient = sufficient_horizon(instance);
  return sufficient <= max_time ? std::optional(sufficient) : std::nullopt;
}

/// Line for line as PSPLIB has it, since many programs find the figures by their line.
void psplib_header(Output& out, const InstanceView& instance, const DistanceTable& table) {
  const auto jobs = static_cast<std::int64_t>(instance.size());
  const Time path =
      std::min(critical_path(Instance(table.relaxed_network())).value_or(0), max_time);
  const std::string name = plain_line(instance.base().name());
  const auto horizon = psplib_horizon(instance);
  out << stars << "file with basedata            : "
      << (name.find_first_not_of(" :") == std::string::npos ? "n/a" : name);
  // Our reader knows this remark, so that a schedule that ends later stays valid.
  if (horizon && !instance.base().horizon()) out << " (no deadline at " << *horizon << ')';
  out << "\ninitial value random generator: 0\n"
      << stars << "projects                      :  1\n"
      << "jobs (incl. supersource/sink ):  " << jobs << '\n'
      << "horizon                       :  " << (horizon ? std::to_string(*horizon) : "?")
      << "\nRESOURCES\n"
      << "  - renewable                 :  " << instance.resources().size() << "   R\n"
      << "  - nonrenewable              :  " << instance.budgets().size() << "   N\n"
      << "  - doubly constrained        :  0   D\n"
      << stars << "PROJECT INFORMATION:\npronr.  #jobs rel.date duedate tardcost  MPM-Time\n    1"
      << Column{std::max<std::int64_t>(jobs - 2, 0), 7} << Column{0, 7} << Column{path, 9}
      << Column{0, 9} << Column{path, 9} << '\n';
}

/// Everything above the first job's requests.
void psplib_opening(Output& out, const InstanceView& instance) {
  const DistanceTable table(instance);
  psplib_header(out, instance, table);
  out << stars << "PRECEDENCE RELATIONS:\njobnr.    #modes  #successors   successors\n";
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const auto arcs = table.arcs_from(j);
    out << count_column(j + 1, 4) << count_column(instance.mode_count(j), 9)
        << count_column(arcs.size(), 11) << "        ";
    for (const DistanceTable::Arc& arc : arcs) out << count_column(arc.to + 1, 4);
    out << '\n';
  }
  out << stars << "REQUESTS/DURATIONS:\njobnr. mode duration";
  resource_caption(out, instance);
  out << "------------------------------------------------------------------------\n";
}

Output& psplib_mode(Output& out, const InstanceView& instance, std::size_t j, std::size_t mode) {
  return (mode == 0 ? out << count_column(j + 1, 3) : out << "   ")
         << count_column(mode + 1, 7) << Column{instance.duration(j, mode), 6};
}

void psplib_availabilities_heading(Output& out, const InstanceView& instance) {
  out << stars << "RESOURCEAVAILABILITIES:\n";
  resource_caption(out, instance);
}

}  // namespace

std::vector<Amount> request_row(const InstanceView& instance, std::size_t j, std::size_t mode) {
  std::vector<Amount> row(instance.resources().size());
  for (const Request& need : instance.requests(j, mode)) row[need.resource] = need.amount.at(0);
  for (const Amount amount : instance.consumption(j, mode)) row.push_back(amount);
  return row;
}

std::vector<Amount> capacity_row(const InstanceView& instance) {
  std::vector<Amount> row;
  for (const Resource& resource : instance.resources()) row.push_back(resource.capacity.at(0));
  for (const Budget& budget : instance.budgets()) row.push_back(budget.limit);
  return row;
}

bool is_plain_precedence(const InstanceView& instance) {
  const auto has_maximum = [](const Lag& lag) { return lag.within.has_value(); };
  if (std::ranges::any_of(instance.lags(), has_maximum)) return false;
  const DistanceTable table(instance);
  return std::ranges::all_of(table.arcs(), [&](auto& arc) { return table.is_precedence(arc); });
}

std::string write_psplib(const InstanceView& instance) {
  Output out;
  psplib_opening(out, instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      columns(psplib_mode(out, instance, j, m) << "   ", request_row(instance, j, m), 5);
      out << '\n';
    }
  }
  psplib_availabilities_heading(out, instance);
  columns(out, capacity_row(instance), 5);
  out << '\n' << stars;
  return out.take();
}

std::string write_smt(const InstanceView& instance) {
  if (instance.resources().empty()) return write_psplib(instance);
  Output out;
  psplib_opening(out, instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.base().activity(j);
    psplib_mode(out, instance, j, 0);
    std::vector<Profile> profiles(activity.duration == 0 ? 0 : instance.resources().size());
    for (const Request& need : activity.requests) profiles[need.resource] = need.amount;
    for (std::size_t r = 0; r < profiles.size(); ++r) {
      if (r > 0) out << "\n                ";
      columns(out, profiles[r].values(activity.duration), 4);
    }
    out << '\n';
  }
  psplib_availabilities_heading(out, instance);
  const Time periods = smt_periods(instance);
  for (const Resource& resource : instance.resources()) {
    columns(out, resource.capacity.values(periods), 4);
    out << '\n';
  }
  out << stars;
  return out.take();
}

Time smt_periods(const InstanceView& instance) {
  Time periods = instance.base().horizon().value_or(0);
  if (!instance.base().horizon()) {
    periods = std::max(sufficient_horizon(instance), last_capacity_change(instance) + 1);
  }
  // A row of one value would look like .sm.
  return std::max<Time>(2, periods);
}

std::string write_rcp(const InstanceView& instance) {
  Output out;
  out << instance.size() << ' ' << instance.resources().size() << '\n';
  columns(out, capacity_row(instance), 4);
  out << '\n';
  const DistanceTable table(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const auto arcs = table.arcs_from(j);
    columns(out << Column{instance.duration(j, 0), 4}, request_row(instance, j, 0), 4);
    out << count_column(arcs.size(), 4);
    for (const DistanceTable::Arc& arc : arcs) out << ' ' << arc.to + 1;
    out << '\n';
  }
  return out.take();
}

std::string write_sch(const InstanceView& instance) {
  Output out;
  out << instance.size() - 2 << '\t' << instance.resources().size() << '\t'
      << instance.budgets().size() << "\t0\n";
  const DistanceTable table(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const auto arcs = table.arcs_from(j);
    out << j << '\t' << instance.mode_count(j) << '\t' << arcs.size();
    for (const DistanceTable::Arc& arc : arcs) out << '\t' << arc.to;
    for (const DistanceTable::Arc& arc : arcs) {
      std::string_view before = "\t[";
      for (const Time length : table.lengths(arc)) out << std::exchange(before, " ") << length;
      out << ']';
    }
    out << '\n';
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    out << j;
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      out << '\t' << m + 1 << '\t' << instance.duration(j, m);
      for (const Amount amount : request_row(instance, j, m)) out << '\t' << amount;
      out << '\n';
    }
  }
  std::string_view separator;
  for (const Amount capacity : capacity_row(instance)) {
    out << std::exchange(separator, "\t") << capacity;
  }
  out << '\n';
  return out.take();
}

}  // namespace tauplus::writing
