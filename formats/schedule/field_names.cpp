#include "formats/schedule/field_names.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "formats/schedule/schedule_text.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {
namespace {

constexpr std::string_view start_words =
    "start starts starting started begin begins beginning starttime starttimes startday startdate "
    "begintime startingtime startingtimes tstart inicio debut beginn anfang startzeit "
    "startzeiten inizio";
constexpr std::string_view finish_words =
    "finish finishes finishing finished end ends ending stop completion finishtime finishtimes "
    "endtime endtimes endday enddate finishdate completiontime tend fin fim ende endzeit fine";
constexpr std::string_view activity_words =
    "activity activities job jobs task tasks act node nodes operation op vorgang tarea tarefa "
    "atividade actividad tache";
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
  if (is_among(word, "mode modes modus modo mrun")) return ScheduleField::mode;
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

FieldName field_of_name(std::string_view name) {
  if (name.empty() || name == "#") return {ScheduleField::id, 1};
  const std::vector<std::string> words = words_of(table::without_remarks(name));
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

bool sums_up(std::string_view cell) {
  return names_makespan(cell) ||
         has_word_among(cell,
                        "makespan cmax total sum objective obj fo status cost runtime time seconds "
                        "elapsed cpu gap bound optimal optimum horizon seed iterations duration") ||
         table::is_total_label(cell);
}

Label label_of_words(std::string_view words) {
  constexpr std::string_view other_times =
      "es ef ls lf est eft lst lft asap alap faz fez saz sez ready head heads tail tails deadline "
      "deadlines completed done critical path chain successor successors succ predecessor "
      "predecessors pred eligible";
  constexpr std::string_view other_things =
      "duration durations dur dauer d p mode modes resource resources res r usage use uses used "
      "load loads demand demands request requests requirement requirements capacity capacities "
      "available availability remaining profile precedence precedences arcs lag lags slack float "
      "priority priorities weight weights key keys order sequence permutation position rank level "
      "depth makespans fitness history convergence costs bounds tardiness lateness delay wait "
      "waiting machine machines worker workers size length idle breaks";
  const std::vector<std::string> all = words_of(words);
  const auto says = [&](std::string_view list) {
    return std::ranges::any_of(all, [&](const std::string& word) { return is_among(word, list); });
  };
  if (all.empty()) return Label::none;
  const bool says_schedule = says("schedule rescheduled constrained levelling leveling");
  if (says(bound_words) && !says_schedule && !says("solution")) return Label::other_times;
  if (says(start_words) || field_of_name(words).field == ScheduleField::start) return Label::starts;
  if (says(other_times) || says(finish_words)) return Label::other_times;
  // The header of a table of a search's progress, such as "Iteration Best".
  const bool counts_steps = all.size() > 1 && !has_digit(words) && names_search_step(all[0]);
  if (!says_schedule && (counts_steps || says(other_things))) return Label::other;
  return says_schedule || says("solution plan improved incumbent") ? Label::starts : Label::unknown;
}

/// The lines of a log differ only in their numbers, which none of the above looks at. So each
/// wording is looked up once.
template <auto LookUp>
auto remembered(std::string_view words) {
  constexpr std::size_t most_kept = 1024, longest = 256;
  if (words.size() > longest) return LookUp(words);
  thread_local std::unordered_map<std::string, decltype(LookUp(words))> known;
  std::string wording;
  for (const char c : words) {
    if (!text::is_digit(c) || !wording.ends_with('0')) wording += text::is_digit(c) ? '0' : c;
  }
  if (const auto found = known.find(wording); found != known.end()) return found->second;
  if (known.size() == most_kept) known.clear();
  return known.emplace(std::move(wording), LookUp(words)).first->second;
}

}  // namespace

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
  return remembered<field_of_name>(name);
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
  for (const std::string& word : words_of(table::without_remarks(name))) {
    if (!is_among(word, "final total value schedule solution days hours periods")) joined += word;
  }
  return is_among(joined, "makespan cmax projectduration projectmakespan");
}

bool is_summary_label(std::string_view cell) {
  return remembered<sums_up>(cell);
}

Label label_of(std::string_view words, const ScheduleOptions& options) {
  if (!options.start_field.empty() && field_named(words, options).rank == option_rank &&
      field_named(words, options).field == ScheduleField::start) {
    return Label::starts;
  }
  const bool is_order = options.order && is_among(joined_words(words), order_names);
  return is_order ? Label::starts : remembered<label_of_words>(words);
}

bool names_search_step(std::string_view word) {
  return has_word_among(word,
                        "iteration iter generation gen epoch step run seed restart trial node");
}

std::string_view field_word(ScheduleField field) {
  constexpr std::array<std::string_view, 6> words{"-", "id", "start", "finish", "mode", "duration"};
  return words.at(static_cast<std::size_t>(field));
}

}  // namespace tauplus::schedules
