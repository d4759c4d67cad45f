#include <cstdlib>

#include "formats/export/linear_model.hpp"
#include "formats/text/output.hpp"

namespace tauplus::writing {
namespace {

/// Some readers cut long lines.
constexpr std::size_t lp_terms_per_line = 8;

void write_lp_row(Output& out, const LinearModel& model, const LinearModel::Row& row) {
  out << ' ' << row.name << ':';
  if (row.terms.empty()) out << " 0 " << model.variables[0];
  for (std::size_t k = 0; k < row.terms.size(); ++k) {
    const LinearModel::Term& term = row.terms[k];
    if (k > 0 && k % lp_terms_per_line == 0) out << "\n  ";
    out << (term.factor < 0 ? " - " : k == 0 ? " " : " + ");
    if (std::abs(term.factor) != 1) out << std::abs(term.factor) << ' ';
    out << model.variables[term.variable];
  }
  using Sense = LinearModel::Sense;
  out << (row.sense == Sense::equal     ? " = "
          : row.sense == Sense::at_most ? " <= "
                                        : " >= ")
      << row.bound << '\n';
}

}  // namespace

std::string write_lp(const LinearModel& model) {
  Output out;
  for (const std::string& remark : model.remarks) out << "\\ " << remark << '\n';
  const std::string& objective = model.variables[0];
  out << "Minimize\n objective: " << objective << "\nSubject To\n";
  for (const LinearModel::Row& row : model.rows) write_lp_row(out, model, row);
  out << "Bounds\n 0 <= " << objective << " <= " << model.horizon << "\nGenerals\n " << objective
      << "\nBinaries";
  for (std::size_t v = 1; v < model.variables.size(); ++v) {
    out << (v % lp_terms_per_line == 1 ? "\n " : " ") << model.variables[v];
  }
  out << "\nEnd\n";
  return out.take();
}

}  // namespace tauplus::writing
