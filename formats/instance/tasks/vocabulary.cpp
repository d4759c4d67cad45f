#include "formats/instance/tasks/vocabulary.hpp"

#include <map>

#include "formats/table/headings.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::reading::tasks {
namespace {

using table::is_among;

std::map<Role, std::string> heading_keys() {
  std::map<Role, std::string> keys{
      {Role::id,
       "id taskid activityid jobid # task# no nr n° taskno tasknr tasknumber number activityno "
       "activitynumber jobnr jobno taskcode activitycode code key issuekey uniqueid uid vorgangsid "
       "vorgangsnr kennung nummer numero identifiant identificador iddeactividad codigo lp ид "
       "идентификатор 标识号 编号 序号"},
      {Role::name,
       "task activity job taskname activityname jobname name vorgang vorgangsname aufgabe tâche "
       "nomdelatâche nom activité étape tarea nombredetarea nombre actividad nome nomeattività "
       "attività nomedatarefa tarefa atividade taaknaam taak naam nazwazadania nazwa názevúkolu "
       "název aktivitetsnamn namn görevadı названиезадачи название задача 任务名称 タスク名 名称 "
       "tasks activities title label item step description taskdescription activitydescription"},
      {Role::duration,
       "duration dur durations taskduration activityduration originalduration plannedduration "
       "scheduledduration estimatedduration processingtime dauer durée duración durata duração "
       "duur czastrwania dobatrvání varaktighet varighet varighed kesto süre длительность "
       "продолжительность 工期 期間"},
      {Role::predecessors,
       "predecessordetails predecessors predecessor pred preds immediatepredecessors "
       "immediatepredecessor predecessorids dependson dependencies dependency depends deps after "
       "prerequisites prerequisite precededby precedence requires blockedby vorgänger "
       "prédécesseurs antécédents antériorités predecesoras predecessori predecessoras "
       "voorafgaandetaken voorgangers poprzedniki předchůdci föregåendeaktiviteter öncüller "
       "предшественники 前置任务 先行タスク"},
      {Role::successors,
       "successordetails successors successor succ succs immediatesuccessors followedby nachfolger "
       "successeurs sucesoras successori sucessoras opvolgers następniki последователи 后续任务"},
      {Role::resources,
       "resourcenames resourcename resources resource ressourcennamen ressourcen ressource "
       "nomsressources nomsderessources ressources nombresdelosrecursos nombresdelrecurso recursos "
       "nomirisorse risorse nomesdosrecursos nomesderecursos resourcenamen nazwyzasobów zasoby "
       "názvyzdrojů resursnamn kaynakadları названияресурсов ресурсы 资源名称 リソース名"},
      {Role::release, "release releasedate releasetime notbefore startnoearlierthan"},
      {Role::deadline,
       "deadline finishnolaterthan stichtag échéance datelimite fechalímite scadenza datalimite "
       "terminostateczny крайнийсрок 期限"},
      {Role::link_type,
       "linktype relationship relationshiptype relation relationtype dependencytype "
       "predecessortype precedencetype"},
      {Role::lag, "lag lags timelag lagtime minlag minimumlag zeitabstand"},
      {Role::level,
       "outlinelevel gliederungsebene niveauhiérarchique niveldeesquema livellostruttura "
       "níveldaestruturadetópicos overzichtsniveau poziomkonspektu уровеньструктуры 大纲级别"},
      {Role::outline_number,
       "outlinenumber wbs wbsnumber wbs# pspcode gliederungsnummer numérohiérarchique edt сдр"},
      {Role::summary, "summary sammelvorgang"},
      {Role::milestone, "milestone meilenstein"},
      {Role::active, "active aktiv"}};
  for (auto& entry : keys) entry.second = without_accents(entry.second);
  return keys;
}

}  // namespace

std::string task_heading_key(std::string_view heading) {
  std::string key = table::heading_key(heading);
  std::vector<std::string> words = table::words_of(table::without_remarks(heading));
  const auto drop_last_if = [&](bool condition) {
    if (!condition || words.size() < 2 || !key.ends_with(words.back())) return;
    key.resize(key.size() - words.back().size());
    words.pop_back();
  };
  if (words.empty()) return key;
  drop_last_if(time_unit(words.back()) != Unit::none);
  drop_last_if(is_among(words.back(), "in en em"));
  return key;
}

std::string_view keys_of(Role role) {
  static const std::map<Role, std::string> keys = heading_keys();
  const auto found = keys.find(role);
  return found == keys.end() ? std::string_view() : found->second;
}

bool may_name_duration(std::string_view key) {
  return time_unit(key) != Unit::none || key.starts_with("duration") || key.ends_with("duration") ||
         is_among(
             key,
             "time length estimate estimatedtime expectedtime normaltime activitytime periods");
}

bool names_start(std::string_view key) {
  return key.starts_with("start") ||
         is_among(key,
                  "begin begindate begintime beginn anfang debut comienzo inicio inizio начало");
}

bool names_finish(std::string_view key) {
  return is_among(key,
                  "finish finishdate finishtime end enddate endtime ende fin fine fim termino "
                  "окончание");
}

bool names_capacities(std::string_view key) {
  return is_among(key,
                  "capacity capacities available availability maxunits max limit limits kapazitat "
                  "capacite capacidad capacidade capacita");
}

bool is_report_field(std::string_view heading) {
  const std::string key = task_heading_key(heading);
  return names_start(key) || names_finish(key) ||
         is_among(key,
                  "work effort priority es ef ls lf index row level critical uniqueid uid arbeit "
                  "travail trabajo lavoro trabalho kosten cout costo coste custo prioritat "
                  "priorite prioridad fortschritt avancement avancee progreso") ||
         text::contains_any(
             key, {"start", "finish", "cost", "complet", "progress", "slack", "float", "duration",
                   "baseline", "actual", "remaining", "variance", "created", "modified"}) ||
         text::contains_any(
             key, {"puffer", "marge", "margin", "holgura", "folga", "speling", "zapas", "резерв",
                   "dauer", "duree", "duracion", "durata", "duracao"}) ||
         table::has_word_among(
             heading,
             "anfang ende debut fin comienzo inicio inizio arbeit travail trabajo "
             "lavoro trabalho faz fez saz sez");
}

bool is_planning_field(std::string_view heading) {
  const std::string key = task_heading_key(heading);
  return key.empty() || is_report_field(heading) || key.ends_with("id") ||
         is_among(key, "mode taskmode type status due notes note phase") ||
         text::contains_any(key, {"date", "constraint", "calendar", "unnamed", "comment", "remark",
                                  "predec", "success"});
}

}  // namespace tauplus::reading::tasks
