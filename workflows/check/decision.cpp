#include "workflows/check/decision.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/schedule/conventions.hpp"
#include "model/error.hpp"
#include "workflows/check/misreading.hpp"
#include "workflows/check/unused_input.hpp"
#include "workflows/reading_options.hpp"

namespace tauplus {
namespace {

/// The slips of convention that could apply: finishes for starts, and counting from 1 or from 0.
void add_other_conventions(const Instance& instance, const StatedSchedule& stated,
                           const ScheduleOptions& given, const ScheduleEvidence& evidence,
                           std::vector<OtherReading>& others) {
  bool begins_at_0 = false;
  bool has_starts = false;
  bool has_finishes = false;
  bool has_mode_0 = false;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    const StatedActivity& entry = stated.activities[j];
    begins_at_0 = begins_at_0 || (instance.activity(j).duration > 0 && entry.start.value_or(1) < 1);
    has_starts = has_starts || entry.start;
    has_finishes = has_finishes || entry.finish;
    has_mode_0 = has_mode_0 || entry.mode == 0;
  }
  // A name that is not one of ours for starts may mean any of these.
  const bool open = !evidence.label.empty();
  const auto add = [&](const ScheduleOptions& options, PossibleReading how, bool equally_likely) {
    others.push_back({.how = std::move(how),
                      .stated = with_conventions(stated, instance, options),
                      .equally_likely = equally_likely});
  };
  if (has_mode_0 && !given.modes_from_0)
    add({.modes_from_0 = true}, {"the modes count from 0", {{"modes_from_0", ""}}},
        !evidence.is_own_format);
  if (given.order || given.finishes || given.inclusive_finish || given.first_period != 0) return;
  const Option finishes{"finishes", ""};
  const Option from_1{"first_period", "1"};
  const Option inclusive{"inclusive_finish", ""};
  if (has_finishes && has_starts && !begins_at_0) {
    add({.first_period = 1, .inclusive_finish = true},
        {"periods count from 1 and a finish is the last one of work", {from_1, inclusive}}, open);
  }
  if (has_finishes) {
    add({.inclusive_finish = true}, {"a finish is the last period of work", {inclusive}}, open);
  }
  if (begins_at_0) return;
  if (!has_finishes) add({.finishes = true}, {"the times are finishes", {finishes}}, open);
  add({.first_period = 1}, {"periods count from 1", {from_1}}, open);
}

std::string as_hint(const PossibleReading& reading, std::string_view outcome) {
  std::string hint = fmt::format("{} if {}", outcome, reading.description);
  for (std::size_t k = 0; k < reading.options.size(); ++k)
    hint += (k == 0 ? "; use " : " with ") + spell(reading.options[k]);
  return hint;
}

/// One schedule's way to its verdict.
struct Case {
  const MultiModeInstance& instance;
  const ScheduleInput& input;
  const CheckOptions& options;

  ScheduleReading read(const CheckOptions& with) const {
    return input.read(with_modes_of(instance, with.schedule));
  }

  /// The verdict that the user would get by following a remedy. None if that is another refusal of
  /// the file's shape or of unused input.
  std::optional<Verdict> after(const PossibleReading& remedy) const {
    CheckOptions changed{.schedule = options.schedule, .mode_rule = options.mode_rule};
    try {
      for (const Option& option : remedy.options) set_reading_option(changed, option);
      const ScheduleReading reading = read(changed);
      Warnings unheard;
      if (!options.as_read &&
          unused_starts(instance.base(), reading.evidence(), reading.stated(), "", unheard))
        return std::nullopt;
      return check_stated(instance, reading.stated(), input.name, changed);
    } catch (const Error&) {
      return std::nullopt;
    }
  }
};

/// What the other readings come to.
struct Trials {
  std::vector<PossibleReading> valid;
  /// Those that are invalid too, but explain most of the violations.
  std::vector<PossibleReading> nearer;
  std::vector<std::string> hints;
  /// Some reading that is as likely as the one taken is valid.
  bool open = false;
  /// Under one that is as likely, nothing is wrong but that the file ends early.
  std::optional<Verdict> cut_short;
};

Trials try_readings(const Case& judged, const ScheduleReading& reading, const Verdict& verdict) {
  const MultiModeInstance& instance = judged.instance;
  const CheckOptions& given = judged.options;
  std::vector<OtherReading> others = reading.other_readings();
  add_other_conventions(instance.base(), reading.stated(), given.schedule, reading.evidence(),
                        others);
  Trials trials;
  const std::size_t faults = verdict.report.violations.size();
  for (OtherReading& other : others) {
    CheckOptions options{.schedule = {.order = other.is_order || given.schedule.order},
                         .mode_rule = given.mode_rule};
    if (!other.stated.makespan) other.stated.makespan = verdict.stated.makespan;
    other.stated.status = verdict.stated.status;
    Verdict tried = check_stated(instance, std::move(other.stated), verdict.schedule, options);
    const std::size_t left = tried.report.violations.size();
    if (left == 0) {
      trials.open = trials.open || other.equally_likely;
      // An option is named only if the file, read anew with it, gives what the hint says.
      if (const auto anew = other.how.options.empty() ? std::nullopt : judged.after(other.how);
          !anew || !anew->report.valid() || anew->report.makespan != tried.report.makespan) {
        other.how.options.clear();
      }
      trials.valid.push_back(other.how);
      trials.hints.push_back(
          as_hint(other.how, fmt::format("it is valid, with makespan {},", tried.report.makespan)));
    } else if (left == count_violations(tried.report, Violation::Kind::missing) &&
               other.equally_likely && left < faults &&
               count_violations(verdict.report, Violation::Kind::missing) == 0) {
      trials.cut_short = std::move(tried);
    } else if (2 * left < faults) {
      trials.nearer.push_back(other.how);
    }
  }
  return trials;
}

/// Whether it has options, and none with a placeholder for the user to fill in.
bool is_concrete(const PossibleReading& remedy) {
  return !remedy.options.empty() && std::ranges::none_of(remedy.options, [](const Option& option) {
    const ReadingOption* known = find_reading_option(option.name);
    return known == nullptr || (!option.value.empty() && option.value == known->values);
  });
}

/// Remarks on violations that a user may not expect.
void add_general_hints(const MultiModeInstance& instance, const CheckOptions& options,
                       Verdict& verdict) {
  using Kind = Violation::Kind;
  const auto& entries = verdict.stated.activities;
  if (instance.has_choices() && std::none_of(entries.begin(), entries.end(), [](const auto& entry) {
        return entry.mode.has_value();
      })) {
    verdict.hints.push_back(fmt::format("the file states no modes; if a rule chose them, use {}",
                                        spell({"modes", "RULE"})));
  }
  if (options.schedule.order && count_violations(verdict.report, Kind::within) +
                                        count_violations(verdict.report, Kind::claim) >
                                    0) {
    verdict.hints.emplace_back(
        "the order was decoded by the serial scheme, which moves no activity once it is placed; "
        "another scheme may give other starts");
  }
}

}  // namespace

Verdict judge_schedule(const MultiModeInstance& instance, const ScheduleInput& input,
                       const CheckOptions& options) {
  const Case judged{instance, input, options};
  const ScheduleReading reading = judged.read(options);
  const ScheduleEvidence& evidence = reading.evidence();
  Verdict verdict = check_stated(instance, reading.stated(), input.name, options);

  // Faults may come from misreading the file.
  Trials trials;
  std::optional<Doubt> doubt;
  if (verdict.outcome == Verdict::Outcome::invalid) {
    trials = try_readings(judged, reading, verdict);
    verdict.hints = trials.hints;
    add_general_hints(instance, options, verdict);
    doubt = sign_of_misreading({instance, input, verdict, evidence});
    if (!doubt && trials.open) doubt = Doubt{"the file has more than one reading"};
  }
  // Unused input may overturn any verdict.
  const std::optional<Doubt> unused =
      unused_starts(instance.base(), evidence, reading.stated(), input.name, verdict.warnings);
  if (!doubt) doubt = unused;

  if (options.as_read) {
    if (unused)
      verdict.warnings.emplace_back(Error(input.name, unused->line, unused->reason).what());
    return verdict;
  }
  if (doubt) {
    std::vector<PossibleReading> remedies = trials.valid.empty() ? trials.nearer : trials.valid;
    remedies.insert(remedies.end(), doubt->readings.begin(), doubt->readings.end());
    std::erase_if(remedies, [&](const PossibleReading& remedy) {
      return is_concrete(remedy) && !judged.after(remedy);
    });
    remedies.push_back(
        {fmt::format("it is meant as it was read ({})", verdict.read_as), {{"as_read", ""}}});
    throw AmbiguousInput(input.name, doubt->line, doubt->reason, std::move(remedies));
  }
  // It is invalid either way, and this way the violations are those that the user can find.
  if (trials.cut_short && trials.valid.empty()) {
    trials.cut_short->hints = {fmt::format(
        "the file seems to end early; if it only leaves out the source and the sink, use {}",
        spell({"as_read", ""}))};
    return std::move(*trials.cut_short);
  }
  return verdict;
}

}  // namespace tauplus
