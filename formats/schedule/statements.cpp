#include <algorithm>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/forms.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

/// Where `words` says "makespan N" of this schedule, the index of N.
std::optional<std::size_t> makespan_position(const Cells& words) {
  constexpr std::string_view of_something_else =
      "initial known bks lower upper bound lb ub average mean avg worst previous old reference "
      "target max maximum path cpm expected baseline unconstrained deviation gap iteration";
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    for (const std::string& word : words_of(words[k])) {
      if (is_among(word, of_something_else)) return std::nullopt;
    }
    if (!names_makespan(words[k]) &&
        !(k > 0 && names_makespan(std::string(words[k - 1]) + " " + std::string(words[k])))) {
      continue;
    }
    const std::size_t next = k + (is_among(text::lower(words[k + 1]), "is of") ? 2 : 1);
    if (next < words.size() && number_in(words[next])) return next;
  }
  return std::nullopt;
}

std::optional<Status> stated_status(const Cells& words) {
  if (words.size() == 1) return status_called(words[0]);
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    if (text::equal_ignoring_case(words[k], "status")) return status_called(words[k + 1]);
  }
  return std::nullopt;
}

}  // namespace

Statements find_statements(const Reading& reading, const TextLines& lines) {
  Statements found;
  bool plain_makespan = false;
  for (const TextLine& line : lines) {
    if (!has_letter(line.text)) continue;
    const Cells words = split_loosely(line.text);
    if (words.empty() || (!line.comment && reading.activity_called(words[0]))) continue;
    if (const auto status = stated_status(words)) found.status = status;
    const auto at = number_in(words[0]) ? std::nullopt : makespan_position(words);
    // "Optimal makespan" beside a plain "Makespan" is a figure to compare with.
    if (!at || (plain_makespan && *at > 1)) continue;
    found.makespan = reading.whole_number({words[*at], line.number}, "a makespan");
    plain_makespan = *at == 1;
  }
  return found;
}

std::optional<Status> status_called(std::string_view words) {
  std::string name;
  for (const std::string& word : words_of(words)) name += word;
  if (is_among(name, "optimal optimum optimalsolution")) return Status::optimal;
  if (is_among(name, "feasible satisfied satisfiable sat allsolutions")) return Status::feasible;
  if (is_among(name, "infeasible unsatisfiable unsat")) return Status::infeasible;
  if (is_among(name, "unknown timeout timelimit notsolved error unbounded unsatorunbounded")) {
    return Status::unknown;
  }
  return std::nullopt;
}

bool is_summary_label(std::string_view cell) {
  constexpr std::string_view labels =
      "makespan cmax total sum objective obj fo status cost runtime time seconds elapsed cpu gap "
      "bound optimal optimum horizon seed iterations duration";
  const std::vector<std::string> words = words_of(cell);
  return names_makespan(cell) ||
         std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_among(word, labels); });
}

}  // namespace tauplus::schedules
