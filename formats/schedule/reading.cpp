#include "formats/schedule/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "formats/schedule/field_names.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

/// An activity of duration 0 that none must precede (for `first`) or follow. Files put it at that
/// end; elsewhere it counts only when it is the only one and has lags on its other side.
std::optional<std::size_t> find_dummy(const Instance& instance, bool first) {
  std::vector<bool> blocked(instance.size());
  std::vector<bool> linked(instance.size());
  for (const Lag& lag : instance.lags()) {
    if (lag.from == lag.to || lag.after + instance.offset(lag) < 0) continue;
    blocked[first ? lag.to : lag.from] = true;
    linked[first ? lag.from : lag.to] = true;
  }
  const auto fits = [&](std::size_t j) {
    return instance.activity(j).duration == 0 && !blocked[j];
  };
  const std::size_t usual = first ? 0 : instance.size() - 1;
  if (fits(usual)) return usual;
  std::optional<std::size_t> found;
  for (std::size_t j = 0; j < instance.size(); ++j) {
    if (blocked[j]) continue;
    if (found || !fits(j) || !linked[j]) return std::nullopt;
    found = j;
  }
  return found;
}

}  // namespace

Column column_of(const Cells& cells, std::size_t line) {
  Column column;
  column.reserve(cells.size());
  for (const std::string_view text : cells) column.push_back({text, line});
  return column;
}

bool is_ascending(const Column& numbers) {
  return std::is_sorted(numbers.begin(), numbers.end(), [](const Cell& a, const Cell& b) {
    return number_in(a.text) < number_in(b.text);
  });
}

Reading::Reading(std::string_view file_name, const Instance& for_instance,
                 const ScheduleOptions& given)
    : file(file_name), instance(for_instance), options(given) {
  if (instance.size() == 1) return;
  source = find_dummy(instance, true);
  sink = find_dummy(instance, false);
  if (source == sink) sink.reset();
}

void Reading::fail(std::size_t line, std::string_view cause) const {
  throw Error(file, line, cause);
}

void Reading::fail_layout(std::size_t line, std::string_view cause) const {
  if (!options.pattern.empty()) fail(line, cause);
  refuse(line, cause,
         {{"the schedule is in lines such as 'job {id} at {start}', in words of their own",
           {{"pattern", "TEXT"}}}});
}

void Reading::refuse(std::size_t line, std::string_view doubt,
                     std::vector<PossibleReading> readings) const {
  throw AmbiguousInput(file, line, doubt, std::move(readings));
}

std::int64_t Reading::whole_number(const Cell& cell, std::string_view what) const {
  // A time may head its row, as "4:" does.
  const std::size_t digits = cell.text.size() - (cell.text.ends_with(':') ? 1 : 0);
  if (const auto whole = whole_number_in(cell.text.substr(0, digits))) return *whole;
  const std::optional<double> number = number_in(cell.text);
  const bool huge = number && std::abs(*number) > static_cast<double>(max_start);
  const bool comma = !number && cell.text.find(',') != std::string_view::npos;
  fail(cell.line, fmt::format("found {}, expected {}: a whole number{}", excerpt(cell.text), what,
                              huge    ? " of at most 10^15 in magnitude"
                              : comma ? " without a thousands separator"
                                      : ""));
}

std::optional<std::size_t> Reading::activity_called(std::string_view text) const {
  if (const auto exact = instance.find(text)) return exact;
  if (text.empty() || integer_id(text)) return std::nullopt;
  const std::string plain = table::unescaped(text);
  if (const auto exact = plain == text ? std::nullopt : instance.find(plain)) return exact;
  if (by_name_.empty()) {
    by_name_[""] = std::nullopt;
    for (std::size_t j = 0; j < instance.size(); ++j) {
      for (const std::string* word : {&instance.activity(j).id, &instance.activity(j).name}) {
        if (word->empty() || integer_id(*word)) continue;
        const auto [entry, added] = by_name_.emplace(text::lower(composed(trim_cell(*word))), j);
        if (!added && entry->second != j) entry->second.reset();
      }
    }
  }
  const auto found = by_name_.find(text::lower(composed(trim_cell(plain))));
  return found == by_name_.end() ? std::nullopt : found->second;
}

std::size_t Reading::real_activities() const {
  return instance.size() - (source ? 1 : 0) - (sink ? 1 : 0);
}

std::size_t Reading::mode_count(std::size_t activity) const {
  return activity < options.mode_counts.size() ? options.mode_counts[activity] : 1;
}

std::size_t Reading::all_modes() const {
  const std::vector<std::size_t>& counts = options.mode_counts;
  return counts.empty() ? instance.size() : std::reduce(counts.begin(), counts.end());
}

}  // namespace tauplus::schedules
