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
      "target max maximum path cpm expected baseline unconstrained deviation gap iteration iter "
      "gen generation epoch";
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    for (const std::string& word : words_of(words[k])) {
      if (is_among(word, of_something_else)) return std::nullopt;
    }
    if (!names_makespan(words[k]) &&
        !(k > 0 && names_makespan(std::string(words[k - 1]) + " " + std::string(words[k])))) {
      continue;
    }
    const std::string after = text::lower(words[k + 1]);
    const std::size_t next = k + (is_among(after, "is of found value days hours periods") ? 2 : 1);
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

/// The figure below "Makespan" in a summary of one row, which stands apart from the starts.
std::optional<Cell> makespan_below(const TextLines& lines, std::size_t k) {
  if (k + 1 == lines.size() ||
      lines[k].text.find_first_of("0123456789") != std::string_view::npos ||
      (k + 2 < lines.size() && !has_letter(lines[k + 2].text))) {
    return std::nullopt;
  }
  const char separator = separator_of(lines[k].text);
  const auto cells_of = [&](const TextLine& line) {
    return separator == 0 ? Cells{trim_cell(line.text)} : split_at(line.text, separator);
  };
  const Cells names = cells_of(lines[k]);
  const Cells values = cells_of(lines[k + 1]);
  const auto is_start = [](std::string_view name) {
    return field_named(name, {}).field == ScheduleField::start;
  };
  if (names.size() != values.size() || std::any_of(names.begin(), names.end(), is_start))
    return std::nullopt;
  for (std::size_t c = 0; c < names.size(); ++c) {
    if (names_makespan(names[c]) && number_in(values[c]))
      return Cell{values[c], lines[k + 1].number};
  }
  return std::nullopt;
}

}  // namespace

Statements find_statements(const Reading& reading, const TextLines& lines) {
  Statements found;
  bool plain_makespan = false;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const TextLine& line = lines[k];
    if (!has_letter(line.text)) continue;
    const Cells words = split_loosely(line.text);
    if (words.empty() || (!line.comment && reading.activity_called(words[0]))) continue;
    if (const auto status = stated_status(words)) found.status = status;
    if (const auto below = makespan_below(lines, k)) {
      found.makespan =
          found.every_makespan.emplace_back(reading.whole_number(*below, "a makespan"));
    }
    const auto at = number_in(words[0]) ? std::nullopt : makespan_position(words);
    // "Optimal makespan" beside a plain "Makespan" is a figure to compare with.
    if (!at || (plain_makespan && *at > 1)) continue;
    found.makespan = found.every_makespan.emplace_back(
        reading.whole_number({words[*at], line.number}, "a makespan"));
    plain_makespan = *at == 1;
  }
  return found;
}

std::optional<Status> status_called(std::string_view words) {
  const std::string name = joined_words(words);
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
