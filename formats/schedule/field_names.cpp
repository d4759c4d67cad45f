#include "formats/schedule/field_names.hpp"

#include <algorithm>
#include <array>

#include "formats/schedule/cells.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

constexpr std::string_view start_words =
    "start starts starting started begin begins beginning starttime starttimes startday startdate "
    "begintime startingtime startingtimes tstart inicio início debut début beginn anfang startzeit "
    "startzeiten inizio";
constexpr std::string_view finish_words =
    "finish finishes finishing finished end ends ending stop completion finishtime finishtimes "
    "endtime endtimes endday enddate finishdate completiontime tend fin fim ende endzeit fine";
constexpr std::string_view activity_words =
    "activity activities job jobs task tasks act node nodes operation op vorgang tarea tarefa "
    "atividade actividad tâche";
constexpr std::string_view id_words = "id ids nr no num number n° idx";
constexpr std::string_view joined_id_words =
    "jobid jobnr jobno jobnumber taskid tasknr taskno activityid activitynr activityno actid";
constexpr std::string_view filler_words = "at of the in per for by on is and with scheduled t";
constexpr std::string_view neutral_words =
    "selected chosen assigned execution assignment assignments selection choice list vector index "
    "rcpsp";
/// These two are of whole names, with their words joined.
constexpr std::string_view order_names =
    "order sequence seq permutation perm position pos rank activitylist activityorder joblist "
    "joborder tasklist taskorder prioritylist bestorder bestsequence al";
constexpr std::string_view vague_mode_names = "m mj mi md alt alternative option variant recipe";
/// These make a start or finish something other than the schedule's.
constexpr std::string_view bound_words = "earliest latest early late min max lb ub due release";

ScheduleField field_of_word(std::string_view word) {
  if (is_among(word, start_words)) return ScheduleField::start;
  if (is_among(word, finish_words)) return ScheduleField::finish;
  if (is_among(word, "mode modes modus modo")) return ScheduleField::mode;
  if (is_among(word, "duration durations dur dauer")) return ScheduleField::duration;
  return ScheduleField::ignored;
}

FieldName id_named(const std::vector<std::string>& words) {
  const auto count = [&](std::string_view list) {
    return static_cast<std::size_t>(std::count_if(
        words.begin(), words.end(), [&](const std::string& word) { return is_among(word, list); }));
  };
  const std::size_t activity = count(activity_words);
  const std::size_t id = count(id_words);
  const std::size_t joined = count(joined_id_words);
  const std::size_t weak = count("name names label index unnamed j i");
  if (activity + id + joined + weak < words.size()) return {};
  if (joined > 0 || (activity > 0 && id > 0)) return {ScheduleField::id, plain_rank + 1};
  if (weak == 0) return {ScheduleField::id, plain_rank};
  return {ScheduleField::id, activity > 0 || count("index unnamed") == 0 ? 2 : 1};
}

/// The letters of the literature: S_j, ST, F_j, C_j.
FieldName field_of_letters(const std::vector<std::string>& words) {
  if (words.size() > 2 || (words.size() == 2 && !is_among(words[1], "i j time"))) return {};
  if (is_among(words[0], "s st sj si")) return {ScheduleField::start, 2};
  if (is_among(words[0], "f ft fj fi cj")) return {ScheduleField::finish, 2};
  return {};
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const bool hump = before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z';
    if (has_letter({&c, 1})) {
      if (hump || !has_letter({&before, 1})) words.emplace_back();
      words.back() += text::lower(c);
    }
    before = c;
  }
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool is_unit_word(std::string_view word) {
  return is_among(word, "time times day days date dates period periods hour hours week weeks slot");
}

FieldName field_named(std::string_view name, const ScheduleOptions& options) {
  name = trim_cell(name);
  const auto given = [&](const std::string& option) {
    return !option.empty() && text::lower(option) == text::lower(name);
  };
  if (given(options.start_field)) return {ScheduleField::start, option_rank};
  if (given(options.id_field)) return {ScheduleField::id, option_rank};
  if (given(options.mode_field)) return {ScheduleField::mode, option_rank};
  if (options.order && is_among(joined_words(name), order_names))
    return {ScheduleField::start, plain_rank + 1};
  if (options.expects_modes && is_among(joined_words(name), vague_mode_names))
    return {ScheduleField::mode, 2};
  if (name.empty() || name == "#") return {ScheduleField::id, 1};
  const std::vector<std::string> words = words_of(name.substr(0, name.find_first_of("([", 1)));
  if (words.empty()) return {};
  FieldName found{ScheduleField::ignored, plain_rank};
  for (const std::string& word : words) {
    const ScheduleField field = field_of_word(word);
    if (field != ScheduleField::ignored) {
      if (found.field != ScheduleField::ignored) return {};
      found.field = field;
    } else if (is_among(word, bound_words) || is_among(word, "count total")) {
      return {};
    } else if (!is_unit_word(word) && !is_among(word, filler_words) &&
               !is_among(word, activity_words) && !is_among(word, id_words) &&
               !is_among(word, neutral_words)) {
      found.rank = 1;
    }
  }
  if (found.field != ScheduleField::ignored) return found;
  found = field_of_letters(words);
  return found.field != ScheduleField::ignored ? found : id_named(words);
}

std::string joined_words(std::string_view name) {
  std::string joined;
  for (const std::string& word : words_of(name)) joined += word;
  return joined;
}

bool names_instance_column(std::string_view name) {
  return is_among(joined_words(name),
                  "instance instancename instanceid instancefile inst file filename problem");
}

bool names_set_column(std::string_view name) {
  return is_among(joined_words(name),
                  "set setname dataset instanceset testset problemset benchmark benchmarkset "
                  "library family folder instancefolder directory dir instancedir");
}

bool names_makespan(std::string_view name) {
  std::string joined;
  for (const std::string& word : words_of(name.substr(0, name.find_first_of("([", 1)))) {
    if (!is_among(word, "final total value schedule solution days hours periods")) joined += word;
  }
  return is_among(joined, "makespan cmax projectduration projectmakespan");
}

std::string_view field_word(ScheduleField field) {
  constexpr std::array<std::string_view, 6> words{"-", "id", "start", "finish", "mode", "duration"};
  return words.at(static_cast<std::size_t>(field));
}

}  // namespace tauplus::schedules
