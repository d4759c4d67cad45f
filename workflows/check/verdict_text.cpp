#include "workflows/check/verdict_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <array>
#include "formats/text/escape.hpp"
#include "workflows/check/pairing.hpp"

namespace tauplus {
namespace {

using Outcome = Verdict::Outcome;

bool was_checked(const Verdict& verdict) {
  return verdict.outcome == Outcome::valid || verdict.outcome == Outcome::invalid;
}

bool has_error(const Verdict& verdict) {
  return verdict.outcome == Outcome::unreadable || verdict.outcome == Outcome::unmatched;
}

std::string_view outcome_word(Outcome outcome) {
  constexpr std::array<std::string_view, 5> words{"valid", "invalid", "no_schedule", "unreadable",
                                                  "unmatched"};
  return words.at(static_cast<std::size_t>(outcome));
}

template <typename Item, typename Write>
std::string joined_items(const std::vector<Item>& items, Write write) {
  std::string list;
  for (const Item& item : items) list += (list.empty() ? "" : ", ") + write(item);
  return list;
}

std::string reading_json(const PossibleReading& reading) {
  const auto option = [](const Option& one) {
    return json_string(one.name) + ": " + (one.value.empty() ? "true" : json_string(one.value));
  };
  return fmt::format(R"({{"description": {}, "options": {{{}}}}})",
                     json_string(reading.description), joined_items(reading.options, option));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string violation_fields(const Violation& v) {
  using Kind = Violation::Kind;
  if (v.kind == Kind::after || v.kind == Kind::within) {
    return fmt::format(R"("from": {}, "to": {}, "by": {})", json_id(v.from), json_id(v.to), v.by);
  }
  if (v.kind == Kind::capacity) {
    return fmt::format(
        R"("resource": {}, "begin": {}, "end": {}, "excess": {}, "activities": [{}])",
        json_string(v.resource), v.begin, v.end, v.excess, joined_items(v.activities, json_id));
  }
  if (v.kind == Kind::budget)
    return fmt::format(R"("resource": {}, "excess": {})", json_string(v.resource), v.excess);
  if (v.kind == Kind::claim)
    return fmt::format(R"("claimed": {}, "actual": {})", v.claimed, v.actual);
  if (v.kind == Kind::release || v.kind == Kind::deadline)
    return fmt::format(R"("activity": {}, "by": {})", json_id(v.activity), v.by);
  return "\"activity\": " + json_id(v.activity);
}

/// How far the makespan is above the bound, as a share of the bound.
std::optional<double> gap_of(const Verdict& verdict) {
  const Time above = verdict.report.makespan - *verdict.lower_bound;
  if (above == 0) return 0;
  if (*verdict.lower_bound == 0) return std::nullopt;
  return static_cast<double>(above) / static_cast<double>(*verdict.lower_bound);
}

}  // namespace

std::string verdict_headline(const Verdict& verdict) {
  if (has_error(verdict)) return "not checked";
  if (verdict.outcome == Outcome::no_schedule) {
    return fmt::format("no schedule, the file says {}",
                       to_string(verdict.status.value_or(Status::unknown)));
  }
  if (verdict.outcome == Outcome::invalid)
    return "invalid, " + counted(verdict.report.violations.size(), "violation");
  std::string line = fmt::format("valid, makespan {}", verdict.report.makespan);
  if (!verdict.lower_bound) return line;
  line += fmt::format(", lower bound {}", *verdict.lower_bound);
  if (const auto gap = gap_of(verdict)) line += fmt::format(", gap {:.2f} %", 100 * *gap);
  return verdict.lower_bound == verdict.report.makespan ? line + " (optimal)" : line;
}

std::string verdict_json(const Verdict& verdict) {
  const bool checked = was_checked(verdict);
  std::string json = fmt::format(
      R"({{"instance": {}, "schedule": {}, "valid": {}, "makespan": {}, "read_as": {})",
      json_string(verdict.instance), json_string(verdict.schedule),
      verdict.outcome == Outcome::valid, checked ? std::to_string(verdict.report.makespan) : "null",
      json_string(verdict.read_as));
  json += fmt::format(R"(, "outcome": "{}")", outcome_word(verdict.outcome));
  if (verdict.status) json += fmt::format(R"(, "status": "{}")", to_string(*verdict.status));
  if (verdict.lower_bound) {
    const auto gap = gap_of(verdict);
    json += fmt::format(R"(, "lower_bound": {}, "gap": {})", *verdict.lower_bound,
                        gap ? fmt::format("{:.6g}", *gap) : "null");
  }
  if (has_error(verdict)) json += ", \"error\": " + json_string(verdict.error);
  if (!verdict.readings.empty())
    json += ", \"readings\": [" + joined_items(verdict.readings, reading_json) + ']';
  if (!verdict.hints.empty())
    json += ", \"hints\": [" + joined_items(verdict.hints, json_string) + ']';
  if (!verdict.unchecked.empty())
    json += ", \"unchecked\": [" + joined_items(verdict.unchecked, json_string) + ']';
  json += ", \"violations\": [";
  for (const Violation& violation : verdict.report.violations) {
    json += fmt::format(R"({}{{"kind": "{}", {}}})", json.back() == '[' ? "" : ", ",
                        to_string(violation.kind), violation_fields(violation));
  }
  return json + "]}\n";
}

std::string verdict_text(const Verdict& verdict, std::size_t most) {
  std::string lines = plain_line(verdict.instance) + ": " + verdict_headline(verdict) + '\n';
  if (has_error(verdict)) return lines;
  lines +=
      fmt::format("  {} read as {}\n", plain_line(verdict.schedule), plain_line(verdict.read_as));
  const std::vector<Violation>& violations = verdict.report.violations;
  const std::size_t shown = most == 0 ? violations.size() : std::min(most, violations.size());
  for (std::size_t k = 0; k < shown; ++k)
    lines += "  - " + plain_line(describe(violations[k])) + '\n';
  if (shown < violations.size())
    lines += fmt::format("  - and {} more\n", violations.size() - shown);
  for (const std::string& hint : verdict.hints) lines += "  hint: " + plain_line(hint) + '\n';
  for (const std::string& claim : verdict.unchecked)
    lines += "  not checked: the file's claim that " + claim + '\n';
  return lines;
}

std::string verdicts_csv(const Verdicts& all) {
  std::string table =
      "instance,schedule,outcome,makespan,lower_bound,gap,violations,first_violation,hint,error\n";
  for (const Verdict& verdict : all.verdicts) {
    const std::vector<Violation>& violations = verdict.report.violations;
    const auto if_checked = [&](auto number) {
      return was_checked(verdict) ? std::to_string(number) : "";
    };
    const std::optional<double> gap = verdict.lower_bound ? gap_of(verdict) : std::nullopt;
    table += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", csv_cell(verdict.instance),
                         csv_cell(verdict.schedule), outcome_word(verdict.outcome),
                         if_checked(verdict.report.makespan),
                         verdict.lower_bound ? std::to_string(*verdict.lower_bound) : "",
                         gap ? fmt::format("{:.6g}", *gap) : "", if_checked(violations.size()),
                         csv_cell(violations.empty() ? "" : describe(violations[0])),
                         csv_cell(verdict.hints.empty() ? "" : verdict.hints[0]),
                         csv_cell(plain_line(verdict.error)));
  }
  return table;
}

std::string summary_text(const Verdicts& all) {
  std::string line =
      fmt::format("{}: {} valid, {} invalid", counted(all.verdicts.size(), "schedule"),
                  all.count(Outcome::valid), all.count(Outcome::invalid));
  if (const std::size_t n = all.count(Outcome::no_schedule); n > 0)
    line += fmt::format(", {} without starts", n);
  if (const std::size_t n = all.count(Outcome::unreadable); n > 0)
    line += fmt::format(", {} unreadable", n);
  if (const std::size_t n = all.count(Outcome::unmatched); n > 0)
    line += fmt::format(", {} without an instance", n);
  if (all.bound_only > 0) line += "; " + counted(all.bound_only, "bound-only row") + " skipped";
  if (!all.unscheduled.empty())
    line += "; " + counted(all.unscheduled.size(), "instance") + " without a schedule";
  return line + '\n';
}

std::string unscheduled_text(const Verdicts& all) {
  return all.unscheduled.empty() ? "" : "no schedule for " + first_names(all.unscheduled);
}

}  // namespace tauplus
