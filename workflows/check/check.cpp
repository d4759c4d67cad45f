#include "workflows/check/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/escape.hpp"
#include "model/error.hpp"
#include "solver/lower_bound.hpp"
#include "workflows/check/misreading.hpp"
#include "workflows/check/order_decoder.hpp"
#include "workflows/input.hpp"

namespace tauplus {
namespace {

void fill_in_modes(const MultiModeInstance& instance, ModeRule rule, StatedSchedule& stated) {
  const auto lacks_mode = [](const StatedActivity& entry) { return !entry.mode; };
  if (!instance.has_choices() ||
      std::none_of(stated.activities.begin(), stated.activities.end(), lacks_mode))
    return;
  const ModeChoice choice = choose_modes(instance, rule);
  for (std::size_t j = 0; j < choice.size(); ++j) {
    if (lacks_mode(stated.activities[j])) stated.activities[j].mode = choice[j] + 1;
  }
  stated.read_as += fmt::format("; unstated modes by the rule {}", mode_rule_name(rule));
}

/// Statements that do not bear on validity, but that the user would want to know are off.
void warn_of_statements(Verdict& verdict) {
  const StatedSchedule& stated = verdict.stated;
  const auto warn = [&](const std::string& remark) {
    verdict.warnings.push_back(verdict.schedule + ": " + remark);
  };
  if (names_other_instance(verdict)) {
    warn(fmt::format("the schedule says that it is for {}, not {}", excerpt(stated.instance),
                     excerpt(verdict.instance)));
  }
  if (verdict.outcome != Verdict::Outcome::valid) return;
  if (stated.lower_bound && *stated.lower_bound > verdict.report.makespan) {
    warn(fmt::format("the stated lower bound {} is above the makespan {}", *stated.lower_bound,
                     verdict.report.makespan));
  }
  if (stated.status == Status::infeasible)
    warn("the stated status is infeasible, but the starts are valid");
}

void add_lower_bound(const MultiModeInstance& instance, const CheckOptions& options,
                     Verdict& verdict) {
  // A bound for one choice of modes is none for the instance.
  if (options.lower_bound && !instance.has_choices()) {
    verdict.lower_bound = options.lower_bound(instance.base(), verdict.report.makespan);
  } else if (options.gap || options.lower_bound) {
    verdict.lower_bound = lower_bound(instance, verdict.report.makespan);
  }
}

/// The validator checks a schedule, and not that there is no better one, or none at all.
void name_unchecked_claims(Verdict& verdict) {
  if (verdict.outcome == Verdict::Outcome::invalid) return;
  const bool is_valid = verdict.outcome == Verdict::Outcome::valid;
  const Time proved = verdict.lower_bound.value_or(0);
  const std::optional<Time> bound = verdict.stated.lower_bound;
  if (is_valid && verdict.status == Status::optimal) {
    if (proved < verdict.report.makespan) verdict.unchecked.emplace_back("the schedule is optimal");
  } else if (!is_valid && verdict.status == Status::infeasible) {
    verdict.unchecked.emplace_back("the instance is infeasible");
  } else if (bound > proved) {
    verdict.unchecked.push_back(fmt::format("no schedule ends before {}", bound.value_or(0)));
  }
}

}  // namespace

std::size_t Verdicts::count(Verdict::Outcome outcome) const {
  return std::count_if(verdicts.begin(), verdicts.end(),
                       [&](const Verdict& verdict) { return verdict.outcome == outcome; });
}

Verdict::Outcome Verdicts::overall(bool require_all) const {
  using Outcome = Verdict::Outcome;
  if (count(Outcome::unreadable) + count(Outcome::unmatched) > 0) return Outcome::unreadable;
  const bool lacking = verdicts.empty() || (require_all && !unscheduled.empty());
  return lacking || count(Outcome::valid) < verdicts.size() ? Outcome::invalid : Outcome::valid;
}

Verdict check_stated(const MultiModeInstance& instance, StatedSchedule stated,
                     const std::string& file, const CheckOptions& options) {
  Verdict verdict{.outcome = Verdict::Outcome::no_schedule,
                  .instance = instance.base().name(),
                  .schedule = file,
                  .status = stated.status};
  if (stated.has_starts()) {
    if (options.mode_rule) fill_in_modes(instance, *options.mode_rule, stated);
    if (options.schedule.order) stated = decode_order(instance, std::move(stated));
    verdict.report = validate(instance, stated);
    verdict.outcome = verdict.report.valid() ? Verdict::Outcome::valid : Verdict::Outcome::invalid;
  }
  verdict.read_as = stated.read_as;
  verdict.stated = std::move(stated);
  warn_of_statements(verdict);
  if (verdict.outcome == Verdict::Outcome::valid) add_lower_bound(instance, options, verdict);
  name_unchecked_claims(verdict);
  return verdict;
}

Verdict check_schedule(const MultiModeInstance& instance, const Source& schedule,
                       const CheckOptions& options) {
  const auto read = [&](const ScheduleOptions& reading) {
    return ScheduleReading(schedule, instance.base(), reading);
  };
  return judge_schedule(instance, {schedule.name, read, schedule.guessed_encoding}, options);
}

Verdict check_files(const std::filesystem::path& instance, const std::filesystem::path& schedule,
                    const CheckOptions& options) {
  if (instance == "-" && schedule == "-")
    throw Error("the instance and the schedule cannot both be standard input");
  Warnings warnings;
  const MultiModeInstance read = load_instance(instance, options.reading, warnings).instance;
  Verdict verdict = check_schedule(read, load_source(schedule), options);
  verdict.warnings.insert(verdict.warnings.begin(), warnings.begin(), warnings.end());
  verdict.instance_file = instance;
  return verdict;
}

}  // namespace tauplus
