#include "workflows/campaign/answer.hpp"

#include <utility>

#include "formats/text/strings.hpp"
#include "model/option.hpp"
#include "workflows/check/check.hpp"

namespace tauplus::campaign {
namespace {

/// What a schedule of the padded instance says of the activities between its source and sink.
/// Claims of optimality and bounds hold for both, since the two dummies constrain nothing.
StatedSchedule without_padding(const Verdict& verdict) {
  StatedSchedule stated = verdict.stated;
  if (!stated.has_starts()) return stated;
  const std::size_t sink = stated.activities.size() - 1;
  stated.activities = {stated.activities.begin() + 1, stated.activities.end() - 1};
  std::erase_if(stated.duplicates, [&](std::size_t j) { return j == 0 || j == sink; });
  for (std::size_t& j : stated.duplicates) --j;
  stated.omitted_source = stated.omitted_sink = std::nullopt;
  // A sink that starts later than it must makes the solver's makespan longer, but no lie.
  if (stated.makespan == verdict.report.makespan) stated.makespan.reset();
  return stated;
}

/// Without the options that would settle it, since a campaign has none of them.
std::string doubt_and_readings(const AmbiguousInput& error) {
  std::string_view message = error.what();
  std::string text(text::take_line(message));
  for (const PossibleReading& reading : error.readings) {
    text += (&reading == error.readings.data() ? " (perhaps " : "; or ") + reading.description;
  }
  return error.readings.empty() ? text : text + ")";
}

}  // namespace

void judge_answer(Run& run, const MultiModeInstance& instance,
                  const std::optional<MultiModeInstance>& padded, std::string bytes) {
  try {
    const Verdict verdict =
        check_schedule(padded ? *padded : instance, decode_source("output", std::move(bytes)));
    judge(run, instance, padded ? without_padding(verdict) : verdict.stated);
    if (run.outcome == Outcome::invalid && !verdict.hints.empty()) {
      run.detail += "; " + verdict.hints.front();
    }
  } catch (const AmbiguousInput& error) {
    run.fail(Outcome::unreadable, doubt_and_readings(error));
  } catch (const Error& error) {
    run.fail(Outcome::unreadable, error.what());
  }
}

}  // namespace tauplus::campaign
