#include "formats/schedule/schedule_io.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "formats/schedule/numbering.hpp"
#include "formats/schedule/schedule_reading.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

template <typename Choice, std::size_t count>
Choice choice_named(std::string_view name, const std::array<std::string_view, count>& names,
                    std::string_view what) {
  const auto* found = std::find(names.begin(), names.end(), text::lower(text::trim(name)));
  if (found != names.end()) return static_cast<Choice>(found - names.begin());
  std::string all;
  for (const std::string_view known : names)
    all += fmt::format("{}{}", all.empty() ? "" : ", ", known);
  throw Error(fmt::format("found the {} {}, expected one of {}", what, excerpt(name), all));
}

}  // namespace

Numbering parse_numbering(std::string_view name) {
  return choice_named<Numbering>(name, schedules::numbering_words, "numbering");
}

OmittedDummy parse_omitted_dummy(std::string_view name) {
  constexpr std::array<std::string_view, 3> names{"detect", "source", "sink"};
  return choice_named<OmittedDummy>(name, names, "omitted activity");
}

std::vector<ScheduleField> parse_schedule_columns(std::string_view names) {
  constexpr std::array<std::string_view, 6> known{"-", "id", "start", "finish", "mode", "duration"};
  std::vector<ScheduleField> fields;
  for (const std::string_view name : schedules::split_at(names, ',')) {
    const auto field = choice_named<ScheduleField>(name, known, "column");
    if (field != ScheduleField::ignored && std::count(fields.begin(), fields.end(), field) > 0) {
      throw Error(fmt::format("the column {} is named twice", excerpt(name)));
    }
    fields.push_back(field);
  }
  return fields;
}

ScheduleOptions with_modes_of(const MultiModeInstance& instance, ScheduleOptions options) {
  options.expects_modes = instance.has_choices();
  options.mode_counts.resize(options.expects_modes ? instance.base().size() : 0);
  for (std::size_t j = 0; j < options.mode_counts.size(); ++j)
    options.mode_counts[j] = instance.mode_count(j);
  return options;
}

StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options) {
  return read_schedule(source, instance, options, nullptr);
}

StatedSchedule read_schedule(const Source& source, const Instance& instance,
                             const ScheduleOptions& options, ScheduleEvidence* evidence) {
  const ScheduleReading reading(source, instance, options);
  if (evidence != nullptr) {
    *evidence = reading.evidence();
    evidence->others = reading.other_readings();
  }
  return reading.stated();
}

}  // namespace tauplus
