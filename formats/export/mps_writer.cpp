#include <numeric>

#include "formats/export/linear_model.hpp"
#include "formats/text/output.hpp"

namespace tauplus::writing {
namespace {

/// MPS lists the coefficients by variable, and the model holds them by row.
void write_mps_columns(Output& out, const LinearModel& model) {
  struct Entry {
    const LinearModel::Row* row;
    std::int64_t factor;
  };
  std::vector<std::size_t> next(model.variables.size() + 1);
  for (const LinearModel::Row& row : model.rows) {
    for (const LinearModel::Term& term : row.terms) ++next[term.variable + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Entry> entries(next.back());
  for (const LinearModel::Row& row : model.rows) {
    for (const LinearModel::Term& term : row.terms) {
      entries[next[term.variable]++] = {&row, term.factor};
    }
  }
  out << "COLUMNS\n MARKER 'MARKER' 'INTORG'\n " << model.variables[0] << " objective 1\n";
  for (std::size_t v = 0, k = 0; v < model.variables.size(); ++v) {
    for (; k < next[v]; ++k) {
      out << ' ' << model.variables[v] << ' ' << entries[k].row->name << ' ' << entries[k].factor
          << '\n';
    }
  }
  out << " MARKER 'MARKER' 'INTEND'\n";
}

}  // namespace

std::string write_mps(const LinearModel& model) {
  Output out;
  for (const std::string& remark : model.remarks) out << "* " << remark << '\n';
  // FREE after the name tells COIN-OR's reader not to expect fixed columns.
  out << "NAME tauplus FREE\nROWS\n N objective\n";
  for (const LinearModel::Row& row : model.rows) {
    out << ' ' << static_cast<char>(row.sense) << ' ' << row.name << '\n';
  }
  write_mps_columns(out, model);
  out << "RHS\n";
  for (const LinearModel::Row& row : model.rows) {
    if (row.bound != 0) out << " rhs " << row.name << ' ' << row.bound << '\n';
  }
  out << "BOUNDS\n";
  for (std::size_t v = 0; v < model.variables.size(); ++v) {
    out << " UP bound " << model.variables[v] << ' ' << (v == 0 ? model.horizon : 1) << '\n';
  }
  out << "ENDATA\n";
  return out.take();
}

}  // namespace tauplus::writing
