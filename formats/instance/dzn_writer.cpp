#include "formats/distance_table.hpp"
#include "formats/instance/classic_writers.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/output.hpp"

namespace tauplus::writing {
namespace {

using DznRows = std::vector<std::vector<Amount>>;

void dzn_items(Output& out, const std::vector<Amount>& values) {
  for (std::size_t k = 0; k < values.size(); ++k) out << (k == 0 ? " " : ", ") << values[k];
}

void dzn_list(Output& out, std::string_view name, const std::vector<Amount>& values) {
  dzn_items(out << name << " = [", values);
  out << " ];\n";
}

void dzn_sets(Output& out, std::string_view name, const DznRows& sets) {
  out << name << " = [";
  for (std::size_t k = 0; k < sets.size(); ++k) {
    dzn_items(out << (k == 0 ? " {" : ",\n        {"), sets[k]);
    out << " }";
  }
  out << " ];\n";
}

void dzn_matrix(Output& out, std::string_view name, const DznRows& rows) {
  out << name << " = [|";
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (k > 0) out << '\n' << std::string(name.size() + 4, ' ') << '|';
    dzn_items(out, rows[k]);
  }
  out << " |];\n";
}

}  // namespace

std::string write_dzn(const InstanceView& instance) {
  const std::vector<Amount> capacities = capacity_row(instance);
  const DistanceTable table(instance);
  std::vector<Amount> durations;
  DznRows requests(capacities.size()), modes(instance.size()), successors(instance.size());
  DznRows distances;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    for (std::size_t m = 0; m < instance.mode_count(j); ++m) {
      durations.push_back(instance.duration(j, m));
      modes[j].push_back(std::ssize(durations));
      const std::vector<Amount> row = request_row(instance, j, m);
      for (std::size_t r = 0; r < row.size(); ++r) requests[r].push_back(row[r]);
    }
  }
  const bool precedence = is_plain_precedence(instance);
  for (const DistanceTable::Arc& arc : table.arcs()) {
    const auto to = static_cast<Amount>(arc.to + 1);
    if (precedence) {
      successors[arc.from].push_back(to);
    } else {
      distances.push_back({static_cast<Amount>(arc.from + 1), table.lengths(arc)[0], to});
    }
  }

  const bool rcpsp = instance.is_plain() && precedence;
  Output out;
  out << "% " << plain_line(instance.base().name()) << ", for the model "
      << (rcpsp        ? "rcpsp"
          : precedence ? "mrcpsp"
                       : "rcpsp_max")
      << "\nn_res = " << capacities.size() << ";\n";
  dzn_list(out, rcpsp ? "rc" : "rcap", capacities);
  out << "n_tasks = " << instance.size() << ";\n";
  if (!instance.is_plain()) {
    std::vector<Amount> types(instance.resources().size(), 1);
    types.resize(capacities.size(), 2);
    dzn_list(out, "rtype", types);
    dzn_sets(out, "modes", modes);
    out << "n_opt = " << durations.size() << ";\n";
  }
  dzn_list(out, rcpsp ? "d" : "dur", durations);
  dzn_matrix(out, instance.is_plain() ? "rr" : "rreq", requests);
  if (precedence) {
    dzn_sets(out, rcpsp ? "suc" : "succ", successors);
  } else {
    dzn_matrix(out << "n_dc = " << distances.size() << ";\n", "dcons", distances);
  }
  return out.take();
}

}  // namespace tauplus::writing
