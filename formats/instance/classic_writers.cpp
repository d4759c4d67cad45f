#include "formats/instance/classic_writers.hpp"

#include <algorithm>

#include "formats/export/time_windows.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"
#include "model/lag_network.hpp"

namespace tauplus::writing {
namespace {

constexpr std::string_view stars =
    "************************************************************************\n";

/// The constant request for every resource, used or not.
std::vector<Amount> request_row(const Instance& instance, std::size_t j) {
  std::vector<Amount> row(instance.resources().size());
  for (const Request& need : instance.activity(j).requests) row[need.resource] = need.amount.at(0);
  return row;
}

void columns(Output& out, const std::vector<Amount>& values, std::size_t width) {
  for (const Amount value : values) out << Column{value, width};
}

std::vector<Amount> capacity_row(const Instance& instance) {
  std::vector<Amount> row;
  for (const Resource& resource : instance.resources()) row.push_back(resource.capacity.at(0));
  return row;
}

Column number_from_one(std::size_t index, std::size_t width) {
  return {static_cast<std::int64_t>(index + 1), width};
}

void resource_caption(Output& out, const Instance& instance) {
  for (std::size_t r = 0; r < instance.resources().size(); ++r) out << "  R " << r + 1;
  out << '\n';
}

/// Line for line as PSPLIB has it, since many programs find the figures by their line.
void psplib_header(Output& out, const Instance& instance) {
  const auto jobs = static_cast<std::int64_t>(instance.size());
  const Time path = std::min(critical_path(instance).value_or(0), max_time);
  out << stars << "file with basedata            : " << plain_line(instance.name()) << '\n'
      << "initial value random generator: 0\n"
      << stars << "projects                      :  1\n"
      << "jobs (incl. supersource/sink ):  " << jobs << '\n'
      << "horizon                       :  ";
  const auto horizon = instance.horizon();
  out << (horizon ? std::to_string(*horizon) : "?") << "\nRESOURCES\n"
      << "  - renewable                 :  " << instance.resources().size() << "   R\n"
      << "  - nonrenewable              :  0   N\n"
      << "  - doubly constrained        :  0   D\n"
      << stars << "PROJECT INFORMATION:\npronr.  #jobs rel.date duedate tardcost  MPM-Time\n    1"
      << Column{std::max<std::int64_t>(jobs - 2, 0), 7} << Column{0, 7} << Column{path, 9}
      << Column{0, 9} << Column{path, 9} << '\n';
}

/// Everything above the first job's requests.
void psplib_opening(Output& out, const Instance& instance) {
  psplib_header(out, instance);
  out << stars << "PRECEDENCE RELATIONS:\njobnr.    #modes  #successors   successors\n";
  const auto arcs = distances(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    out << number_from_one(j, 4) << Column{1, 9} << Column{std::ssize(arcs[j]), 11} << "        ";
    for (const Distance& arc : arcs[j]) out << number_from_one(arc.to, 4);
    out << '\n';
  }
  out << stars << "REQUESTS/DURATIONS:\njobnr. mode duration";
  resource_caption(out, instance);
  out << "------------------------------------------------------------------------\n";
}

Output& psplib_job(Output& out, const Instance& instance, std::size_t j) {
  return out << number_from_one(j, 3) << Column{1, 7} << Column{instance.activity(j).duration, 6};
}

void psplib_availabilities_heading(Output& out, const Instance& instance) {
  out << stars << "RESOURCEAVAILABILITIES:\n";
  resource_caption(out, instance);
}

void dzn_items(Output& out, const std::vector<Amount>& values) {
  for (std::size_t k = 0; k < values.size(); ++k) out << (k == 0 ? " " : ", ") << values[k];
}

void dzn_successors(Output& out, const std::vector<std::vector<Distance>>& arcs) {
  out << "suc = [";
  for (std::size_t j = 0; j < arcs.size(); ++j) {
    std::vector<Amount> successors;
    for (const Distance& arc : arcs[j]) successors.push_back(static_cast<Amount>(arc.to + 1));
    dzn_items(out << (j == 0 ? " {" : ",\n        {"), successors);
    out << " }";
  }
  out << " ];\n";
}

void dzn_distances(Output& out, const std::vector<std::vector<Distance>>& arcs) {
  std::string_view opening = "dcons = [| ";
  for (std::size_t j = 0; j < arcs.size(); ++j) {
    for (const Distance& arc : arcs[j]) {
      out << std::exchange(opening, "\n         | ") << j + 1 << ", " << arc.length << ", "
          << arc.to + 1;
    }
  }
  out << " |];\n";
}

}  // namespace

std::vector<std::vector<Distance>> distances(const Instance& instance) {
  std::vector<std::vector<Distance>> arcs(instance.size());
  for (const Lag& lag : instance.lags()) {
    const Time duration = instance.activity(lag.from).duration;
    arcs[lag.from].push_back({lag.to, duration + lag.after});
    if (lag.within) arcs[lag.to].push_back({lag.from, -(duration + *lag.within)});
  }
  return arcs;
}

std::string write_sm(const Instance& instance) {
  Output out;
  psplib_opening(out, instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    columns(psplib_job(out, instance, j) << "   ", request_row(instance, j), 5);
    out << '\n';
  }
  psplib_availabilities_heading(out, instance);
  columns(out, capacity_row(instance), 5);
  out << '\n' << stars;
  return out.take();
}

std::string write_smt(const Instance& instance) {
  if (instance.resources().empty()) return write_sm(instance);
  Output out;
  psplib_opening(out, instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const Activity& activity = instance.activity(j);
    psplib_job(out, instance, j);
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

Time smt_periods(const Instance& instance) {
  // A row of one value would look like .sm.
  return std::max<Time>(2, instance.horizon().value_or(last_capacity_change(instance) + 1));
}

std::string write_rcp(const Instance& instance) {
  Output out;
  out << instance.size() << ' ' << instance.resources().size() << '\n';
  columns(out, capacity_row(instance), 4);
  out << '\n';
  const auto arcs = distances(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    columns(out << Column{instance.activity(j).duration, 4}, request_row(instance, j), 4);
    out << Column{std::ssize(arcs[j]), 4};
    for (const Distance& arc : arcs[j]) out << ' ' << arc.to + 1;
    out << '\n';
  }
  return out.take();
}

std::string write_sch(const Instance& instance) {
  Output out;
  out << instance.size() - 2 << '\t' << instance.resources().size() << "\t0\t0\n";
  const auto arcs = distances(instance);
  for (std::size_t j = 0; j < instance.size(); ++j) {
    out << j << "\t1\t" << arcs[j].size();
    for (const Distance& arc : arcs[j]) out << '\t' << arc.to;
    for (const Distance& arc : arcs[j]) out << "\t[" << arc.length << ']';
    out << '\n';
  }
  for (std::size_t j = 0; j < instance.size(); ++j) {
    out << j << "\t1\t" << instance.activity(j).duration;
    for (const Amount amount : request_row(instance, j)) out << '\t' << amount;
    out << '\n';
  }
  std::string_view separator;
  for (const Amount capacity : capacity_row(instance)) {
    out << std::exchange(separator, "\t") << capacity;
  }
  out << '\n';
  return out.take();
}

std::string write_dzn(const Instance& instance) {
  const bool plain = std::all_of(instance.lags().begin(), instance.lags().end(), is_plain_arc);
  std::vector<Amount> durations;
  std::vector<std::vector<Amount>> requests(instance.resources().size());
  for (std::size_t j = 0; j < instance.size(); ++j) {
    durations.push_back(instance.activity(j).duration);
    const std::vector<Amount> row = request_row(instance, j);
    for (std::size_t r = 0; r < row.size(); ++r) requests[r].push_back(row[r]);
  }
  Output out;
  out << "% " << plain_line(instance.name()) << ", for the model "
      << (plain ? "rcpsp" : "rcpsp_max") << "\nn_res = " << requests.size() << ";\n";
  dzn_items(out << (plain ? "rc" : "rcap") << " = [", capacity_row(instance));
  out << " ];\nn_tasks = " << instance.size() << ";\n";
  dzn_items(out << (plain ? "d" : "dur") << " = [", durations);
  out << " ];\nrr = [|";
  for (std::size_t r = 0; r < requests.size(); ++r) {
    dzn_items(out << (r == 0 ? "" : "\n      |"), requests[r]);
  }
  out << " |];\n";
  (plain ? dzn_successors : dzn_distances)(out, distances(instance));
  return out.take();
}

}  // namespace tauplus::writing
