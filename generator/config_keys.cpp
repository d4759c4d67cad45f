#include "generator/config_keys.hpp"

namespace tauplus {
namespace {

using KeyType = ConfigKey::Type;

constexpr std::string_view from_files = "base.files";
constexpr std::string_view from_scratch = "base.network.activities";
constexpr std::string_view by_complexity = "base.network.complexity";

// A default decides the instances of every config that leaves its key out: never change one.
// clang-format off
constexpr ConfigKey key_table[] = {
  {"name", KeyType::text, "family", 0, 0, "", "Starts the name of each instance"},
  {"seed", KeyType::integer, "1", 0, 9e18, "", "Decides every draw"},

  {"base.files", KeyType::texts, "", 0, 0, "",
   "Globs, files or folders of instances, relative to the config"},
  {"base.sample", KeyType::integer, "", 1, 1e9, from_files,
   "Use this many of the files, drawn by the seed"},
  {"base.allow_fewer", KeyType::boolean, "false", 0, 0, "base.sample",
   "With fewer files than the sample, use them all"},
  {"base.modes", KeyType::choice, "", 0, 0, from_files,
   "Fix the modes of a multi-mode base by this rule", "first|shortest|longest|feasible"},

  {"base.network.activities", KeyType::integer, "", 2, 1e5, "",
   "Real activities; a source and a sink are added"},
  {"base.network.order_strength", KeyType::number, "", 0, 1, from_scratch,
   "The indicator os, met to the nearest pair"},
  {"base.network.complexity", KeyType::number, "", 0, 50, from_scratch,
   "The indicator nc, met to the nearest arc"},
  {"base.network.serial_parallel", KeyType::number, "", 0, 1, from_scratch,
   "The indicator i2, met to the nearest level"},
  {"base.network.targets.os", KeyType::number_range, "", 0, 1, from_scratch,
   "The order strength"},
  {"base.network.targets.nc", KeyType::number_range, "", 0, 50, from_scratch,
   "The network complexity"},
  {"base.network.targets.cnc", KeyType::number_range, "", 0, 50, from_scratch,
   "Arcs per real activity"},
  {"base.network.targets.i2", KeyType::number_range, "", 0, 1, from_scratch,
   "Serial or parallel"},
  {"base.network.targets.i3", KeyType::number_range, "", 0, 1, from_scratch,
   "The spread over the levels"},
  {"base.network.targets.i4", KeyType::number_range, "", 0, 1, from_scratch,
   "Short arcs"},
  {"base.network.targets.i5", KeyType::number_range, "", 0, 1, from_scratch,
   "Long arcs"},
  {"base.network.targets.i6", KeyType::number_range, "", 0, 1, from_scratch,
   "The topological float"},
  {"base.network.tolerance", KeyType::number, "0.02", 0, 1, "base.network.targets",
   "How far an indicator may lie from a target that is one value"},
  {"base.network.starts", KeyType::integer_range, "auto", 1, 1e5, by_complexity,
   "Activities with no real predecessor"},
  {"base.network.finishes", KeyType::integer_range, "auto", 1, 1e5, by_complexity,
   "Activities with no real successor"},
  {"base.network.max_predecessors", KeyType::integer, "auto", 1, 1e5, by_complexity,
   "The most that a real activity has"},
  {"base.network.max_successors", KeyType::integer, "auto", 1, 1e5, by_complexity,
   "The most that a real activity has"},
  {"base.network.distinct", KeyType::boolean, "true", 0, 0, from_scratch,
   "No two networks of the family have the same shape"},
  {"base.durations", KeyType::integer_range, "{min: 1, max: 10}", 1, 1e4, from_scratch,
   "Drawn uniformly"},
  {"base.resources.count", KeyType::integer, "4", 0, 100, from_scratch, "Named R1, R2 and so on"},
  {"base.resources.factor", KeyType::number, "0.5", 0, 1, from_scratch,
   "The indicator rf, met to the nearest request"},
  {"base.resources.request", KeyType::integer_range, "{min: 1, max: 10}", 1, 1e4, from_scratch,
   "The size of a request"},
  {"base.resources.strength", KeyType::number, "0.5", 0, 1, from_scratch,
   "The indicator rs, by PSPLIB's rule"},
  {"base.resources.constrainedness", KeyType::number, "", 0.001, 1, from_scratch,
   "The indicator rc, in place of strength"},

  {"replicates", KeyType::integer, "1", 1, 1e9, "", "Instances per base and combination of factors"},
  {"horizon", KeyType::integer, "auto", 1, 1e9, "", "The deadline; by default one that leaves room"},

  {"capacity.shape", KeyType::choice, "none", 0, 0, "", "How capacities vary",
   "none|steps|drops|calendar|ramp"},
  {"capacity.length", KeyType::integer_range, "{min: 5, max: 20}", 1, 1e9, "capacity.shape=steps",
   "Periods in a step"},
  {"capacity.scale", KeyType::number_range, "{min: 0.6, max: 1.2}", 0, 1000, "capacity.shape=steps",
   "A step's multiple of the base"},
  {"capacity.probability", KeyType::number, "0.1", 0, 1, "capacity.shape=drops",
   "That a period drops"},
  {"capacity.factor", KeyType::number, "0.5", 0, 1000, "capacity.shape=drops",
   "Multiplies a period that drops"},
  {"capacity.pattern", KeyType::numbers, "[1, 1, 1, 1, 1, 0.5, 0.5]", 0, 1000,
   "capacity.shape=calendar", "A multiple of the base for each slot; it repeats"},
  {"capacity.slot", KeyType::integer, "1", 1, 1e6, "capacity.shape=calendar", "Periods in a slot"},
  {"capacity.holidays", KeyType::integers, "[]", 0, 1e9, "capacity.shape=calendar",
   "Slots, counted from 0, that break the pattern"},
  {"capacity.holiday_scale", KeyType::number, "0", 0, 1000, "capacity.shape=calendar",
   "A holiday's multiple of the base"},
  {"capacity.from", KeyType::number, "0.6", 0, 1000, "capacity.shape=ramp",
   "The multiple of the base in period 0"},
  {"capacity.to", KeyType::number, "1.2", 0, 1000, "capacity.shape=ramp",
   "The multiple of the base after the ramp"},
  {"capacity.periods", KeyType::integer, "auto", 1, 1e9, "capacity.shape=ramp",
   "The ramp's length; by default the critical path"},

  {"requests.shape", KeyType::choice, "none", 0, 0, "", "How requests vary",
   "none|steps|drops|front|back|bell"},
  {"requests.length", KeyType::integer_range, "{min: 1, max: 3}", 1, 1e9, "requests.shape=steps",
   "Periods in a step"},
  {"requests.scale", KeyType::number_range, "{min: 0.5, max: 1}", 0, 1000,
   "requests.shape=steps|front|back|bell", "The lowest and highest multiple of the base"},
  {"requests.probability", KeyType::number, "0.1", 0, 1, "requests.shape=drops",
   "That a period drops"},
  {"requests.factor", KeyType::number, "0.5", 0, 1000, "requests.shape=drops",
   "Multiplies a period that drops"},
  {"requests.keep_work", KeyType::boolean, "false", 0, 0,
   "requests.shape=steps|drops|front|back|bell", "Rescale each request to its former total"},

  {"lags.after.share", KeyType::number, "", 0, 1, "",
   "Of the arcs between real activities, those that get a minimum lag"},
  {"lags.after.length", KeyType::integer_range, "{min: 1, max: 5}", 0, 1e6, "lags.after.share",
   "The minimum lag"},
  {"lags.within.share", KeyType::number, "", 0, 1, "",
   "Of the arcs between real activities, those that get a maximum lag"},
  {"lags.within.slack", KeyType::integer_range, "{min: 0, max: 5}", 0, 1e6, "lags.within.share",
   "How far within exceeds after; 0 is no-wait"},
  {"lags.within.indirect", KeyType::number, "0", 0, 1, "lags.within.share",
   "Further maximum lags between indirectly related activities, as a share of the arcs"},
  {"lags.within.otherwise", KeyType::choice, "widen", 0, 0, "lags.within.share",
   "When too few arcs of the witness are as tight as the slack", "widen|shift|skip"},
  {"lags.types.ss", KeyType::number, "", 0, 1, "",
   "Of the arcs between real activities, those that become start-to-start lags"},
  {"lags.types.ff", KeyType::number, "", 0, 1, "", "Those that become finish-to-finish lags"},
  {"lags.types.sf", KeyType::number, "", 0, 1, "", "Those that become start-to-finish lags"},

  {"windows.release.share", KeyType::number, "", 0, 1, "",
   "Of the real activities, those that get a release date"},
  {"windows.release.delay", KeyType::integer_range, "{min: 1, max: 10}", 0, 1e6,
   "windows.release.share", "How far it lies after the earliest start"},
  {"windows.deadline.share", KeyType::number, "", 0, 1, "",
   "Of the real activities, those that get a deadline"},
  {"windows.deadline.slack", KeyType::integer_range, "{min: 0, max: 20}", 0, 1e6,
   "windows.deadline.share", "How far it lies after the finish in the witness"},

  {"guarantee", KeyType::choice, "feasible", 0, 0, "", "What is known of each instance",
   "feasible|optimum|hidden_optimum|infeasible|none"},
  {"hidden_optimum.load", KeyType::number, "0.95", 0.5, 1, "guarantee=hidden_optimum",
   "The share of each capacity that the witness is made to use"},
  {"infeasible.core", KeyType::integer, "3", 3, 12, "guarantee=infeasible",
   "Activities in the hidden conflict"},

  {"solve.schedules", KeyType::integer, "", 1, 1e15, "",
   "Solve each instance, with this many schedules for the search"},
  {"solve.conflicts", KeyType::integer, "", 1, 1e15, "",
   "Solve each instance, with this many conflicts for the SAT solver"},
  {"solve.drop_proved_within", KeyType::integer, "", 0, 1e15, "",
   "Solve each instance, and drop it if a proof takes no more conflicts than this"},

  {"splits.train", KeyType::number, "", 0, 1, "", "The share of the bases for training"},
  {"splits.validation", KeyType::number, "", 0, 1, "", "The share of the bases for validation"},
  {"splits.test", KeyType::number, "", 0, 1, "", "The share of the bases for testing"},

  {"format", KeyType::choice, "json", 0, 0, "", "Of the files in instances/",
   "json|yaml|sm|smt|rcp|sch|dzn"},
};
// clang-format on

}  // namespace

std::span<const ConfigKey> config_keys() {
  return key_table;
}

}  // namespace tauplus
