#include <map>

#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/mip_variables.hpp"

namespace tauplus::schedules {
namespace {

/// Keeps the one family of 0-1 variables that can give about every activity a time, if there is
/// one.
void keep_time_indexed(const Reading& reading, std::vector<MipVariable>& variables) {
  using Family = std::pair<std::string_view, std::size_t>;
  const auto family = [](const MipVariable& one) {
    return Family{one.name.stem, one.name.indices.size()};
  };
  std::map<Family, std::size_t> ones;
  std::map<Family, bool> other_values;
  for (const MipVariable& variable : variables) {
    const std::int64_t value = whole_number_in(variable.value.text).value_or(-1);
    if (value == 1) ++ones[family(variable)];
    if (value != 0 && value != 1) other_values[family(variable)] = true;
  }
  std::erase_if(ones, [&](const auto& entry) {
    return other_values[entry.first] || 2 * entry.second <= reading.real_activities() ||
           entry.second > reading.instance.size();
  });
  std::erase_if(variables, [&](const MipVariable& one) {
    return ones.size() != 1 || !ones.contains(family(one));
  });
}

}  // namespace

Candidates read_time_indexed(const Reading& reading, const ScheduleText& file) {
  if (std::ranges::none_of(file.lines(), [](const TextLine& line) {
        return !line.comment && find_indexed_name(line.text);
      })) {
    return {};
  }
  MipValues values = mip_values(file);
  keep_time_indexed(reading, values.variables);
  if (values.variables.empty()) return {};
  const SolverAnswer answer = solver_answer(file.source().text);
  if (answer.has_no_solution()) return {};
  Candidate found = from_variables(reading, answer, values);
  found.uses_all_from = 1;
  return only(std::move(found));
}

}  // namespace tauplus::schedules
