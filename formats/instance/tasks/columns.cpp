#include "formats/instance/tasks/columns.hpp"

#include <algorithm>

#include "formats/text/encoding.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

/// Each list of keys is one string, in order of preference. Besides English they have the German,
/// French and Spanish headings of Microsoft Project.
constexpr std::string_view id_keys =
    "id taskid activityid jobid # task# no nr n° nº number taskno tasknr tasknumber activityno "
    "activitynumber jobnr jobno taskcode activitycode code key uniqueid uid";
constexpr std::string_view name_keys =
    "task activity job taskname activityname jobname name vorgang vorgangsname tâche nomdelatâche "
    "nom tarea nombredetarea nombre tasks activities title label item step description "
    "taskdescription activitydescription";
constexpr std::string_view duration_keys =
    "duration dur durations taskduration activityduration originalduration plannedduration "
    "scheduledduration estimatedduration processingtime dauer durée duree duración duracion";
constexpr std::string_view vague_duration_keys =
    "time length estimate estimatedtime expectedtime activitytime periods";
constexpr std::string_view predecessor_keys =
    "predecessordetails predecessors predecessor pred preds immediatepredecessors "
    "immediatepredecessor "
    "predecessorids dependson dependencies dependency depends deps after prerequisites precededby "
    "precedence requires vorgänger prédécesseurs predecesoras";
constexpr std::string_view successor_keys =
    "successordetails successors successor succ succs immediatesuccessors followedby nachfolger "
    "successeurs sucesoras";
constexpr std::string_view resource_keys =
    "resourcenames resourcename resources resource ressourcennamen nomsressources "
    "nombresdelosrecursos";

std::vector<std::string> heading_words(std::string_view heading) {
  std::vector<std::string> words(1);
  for (const char c : text::lower(composed(heading))) {
    if (text::is_letter(c) || text::is_digit(c) || c == '#' ||
        static_cast<unsigned char>(c) >= 0x80) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

Unit heading_unit(std::string_view heading) {
  const std::vector<std::string> words = heading_words(heading);
  return words.empty() ? Unit::none : time_unit(words.back());
}

class ColumnPicker {
 public:
  explicit ColumnPicker(const std::vector<std::string>& headings) {
    for (const std::string& heading : headings) keys_.emplace_back(heading_key(heading));
  }

  /// Each column is picked once at most.
  Column pick(std::string_view wanted) {
    while (!wanted.empty()) {
      const std::string_view word = wanted.substr(0, wanted.find(' '));
      wanted.remove_prefix(std::min(wanted.size(), word.size() + 1));
      if (const Column column = pick_if([&](std::string_view key) { return key == word; }))
        return column;
    }
    return std::nullopt;
  }

  Column pick_if(const auto& fits) {
    const auto found = std::find_if(keys_.begin(), keys_.end(),
                                    [&](const auto& key) { return key && fits(*key); });
    if (found == keys_.end()) return std::nullopt;
    found->reset();
    return found - keys_.begin();
  }

 private:
  std::vector<std::optional<std::string>> keys_;
};

}  // namespace

std::string heading_key(std::string_view heading) {
  std::vector<std::string> words = heading_words(heading.substr(0, heading.find_first_of("([")));
  if (words.size() > 1 && words[0] == "#") words.erase(words.begin());
  if (words.size() > 1 && time_unit(words.back()) != Unit::none) words.pop_back();
  if (words.size() > 1 && words.back() == "in") words.pop_back();
  std::string key;
  for (const std::string& word : words) key += word;
  return key;
}

bool Columns::has(std::size_t column) const {
  const auto all = {id,       name,  duration,       predecessors, successors, resources, release,
                    deadline, level, outline_number, summary,      milestone,  active};
  return std::find(all.begin(), all.end(), column) != all.end();
}

Columns find_columns(const std::vector<std::string>& headings) {
  ColumnPicker picker(headings);
  Columns found;
  found.id = picker.pick(id_keys);
  found.has_own_ids = found.id.has_value();
  if (!found.id) found.id = picker.pick(name_keys);
  found.name = picker.pick(name_keys);
  found.predecessors = picker.pick(predecessor_keys);
  found.successors = picker.pick(successor_keys);
  if (!found.predecessors) {
    // Those by unique id or WBS name other numbers than the ids.
    found.predecessors = picker.pick_if([](std::string_view key) {
      return text::contains_any(key, {"predec", "preced", "depend"}) &&
             !text::contains_any(key, {"unique", "wbs"});
    });
  }
  found.duration = picker.pick(duration_keys);
  if (!found.duration && (found.predecessors || found.successors)) {
    found.duration = picker.pick(vague_duration_keys);
    if (!found.duration)
      found.duration = picker.pick_if([](std::string_view key) {
        return time_unit(key) != Unit::none || key.starts_with("duration") ||
               key.ends_with("duration");
      });
  }
  if (found.duration) found.duration_unit = heading_unit(headings[*found.duration]);
  found.resources = picker.pick(resource_keys);
  found.release = picker.pick("release releasedate releasetime notbefore startnoearlierthan");
  found.deadline = picker.pick("deadline finishnolaterthan stichtag");
  found.level = picker.pick("outlinelevel gliederungsebene niveauhiérarchique niveldeesquema");
  found.outline_number = picker.pick("outlinenumber wbs pspcode edt");
  found.summary = picker.pick("summary sammelvorgang");
  found.milestone = picker.pick("milestone meilenstein");
  found.active = picker.pick("active aktiv");
  found.has_starts = picker
                         .pick_if([](std::string_view key) {
                           return key.starts_with("start") ||
                                  text::is_among(key, {"begin", "finish", "end", "anfang"});
                         })
                         .has_value();
  return found;
}

bool is_planning_field(std::string_view heading) {
  const std::string key = heading_key(heading);
  return key.empty() ||
         text::is_among(
             key, {"work",   "effort", "priority", "mode",   "taskmode", "type",  "status",
                   "end",    "begin",  "due",      "es",     "ef",       "ls",    "lf",
                   "index",  "row",    "level",    "notes",  "note",     "phase", "critical",
                   "anfang", "ende",   "arbeit",   "kosten", "début",    "fin",   "comienzo"}) ||
         key.ends_with("id") ||
         text::contains_any(
             key, {"start", "finish", "date", "cost", "complete", "progress", "slack", "float",
                   "duration", "baseline", "actual", "remaining", "constraint", "calendar",
                   "unnamed", "comment", "remark", "predec", "success"});
}

}  // namespace tauplus::reading::tasks
