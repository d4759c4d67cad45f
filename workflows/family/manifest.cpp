#include "workflows/family/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/csv_record.hpp"
#include "formats/instance/instance_io.hpp"
#include "formats/stats_table.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "workflows/family/contents.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/fingerprint.hpp"

namespace tauplus::generator {
namespace {

constexpr std::string_view first_columns = "name,base,seed";
constexpr std::string_view bound_columns = ",sha256,lower_bound,upper_bound";
constexpr std::string_view solver_columns = ",status,conflicts";
constexpr std::string_view appended_columns = ",split,fingerprint";
constexpr std::size_t fingerprint_digits = 32;
constexpr std::size_t sha256_digits = 64;

/// The position of the comma before the last `cells` cells, none of which is ever quoted.
std::size_t comma_from_end(std::string_view row, std::size_t cells) {
  std::size_t at = row.size();
  while (cells-- > 0 && at > 0) {
    at = row.rfind(',', at - 1);
    if (at == std::string_view::npos) return 0;
  }
  return at;
}

std::string_view in_first_layout(std::string_view line) {
  const bool appended = line.size() - comma_from_end(line, 1) == fingerprint_digits + 1 ||
                        line.ends_with(appended_columns);
  return appended ? line.substr(0, comma_from_end(line, 2)) : line;
}

bool has_weaker_lower_bound(std::string_view stored, std::string_view made) {
  const auto old = parse_manifest_row(stored);
  const auto now = parse_manifest_row(made);
  if (!old || !now || old->upper_bound != now->upper_bound) return false;
  const std::optional<Time> old_bound = integer_id(old->lower_bound);
  const std::optional<Time> new_bound = integer_id(now->lower_bound);
  const std::string_view status = stored.substr(comma_from_end(stored, 2));
  // A row has no lower bound if the instance is proved infeasible.
  return old_bound && (!new_bound || old_bound < new_bound) &&
         status == (old->upper_bound.empty() ? ",unknown," : ",feasible,") &&
         without_bounds(stored, true) == without_bounds(made, true);
}

}  // namespace

std::string manifest_header(const Family& family) {
  std::string header(first_columns);
  for (const std::string& key : family.factors()) {
    header += "," + csv_cell(key == "seed" || key == "base" ? "factors." + key : key);
  }
  return fmt::format("{}{},{}{}{}", header, bound_columns, fmt::join(indicator_keys(), ","),
                     solver_columns, appended_columns);
}

std::string manifest_row(const FamilyMember& member, const MultiModeInstance& instance,
                         std::string_view instance_bytes, std::string_view fingerprint) {
  const Solution& solution = member.solution;
  const auto cell = [](const auto& number) { return number ? std::to_string(*number) : ""; };
  std::optional<Time> upper_bound;
  if (solution.starts) {
    upper_bound = solution.modes.empty()
                      ? makespan(instance.base(), *solution.starts)
                      : makespan(instance.with_modes(solution.modes), *solution.starts);
  }
  std::string row =
      fmt::format("{},{},{}", csv_cell(instance.base().name()), csv_cell(member.base), member.seed);
  for (const std::string& level : member.levels) row += "," + csv_cell(level);
  row += fmt::format(",{},{},{}", sha256_hex(instance_bytes), cell(solution.lower_bound),
                     cell(upper_bound));
  for (const Indicator& measured : indicators(instance)) {
    row += ',';
    if (measured.value) row += indicator_text(*measured.value);
  }
  return row + fmt::format(",{},{},{},{}", to_string(solution.status), cell(member.conflicts),
                           member.split, fingerprint);
}

std::optional<ManifestRow> parse_manifest_row(std::string_view line) {
  line = in_first_layout(line);
  const std::vector<std::string> cells = take_csv_record(line);
  const std::size_t from_hash_on = 3 + indicator_keys().size() + 2;
  if (cells.size() < 3 + from_hash_on) return std::nullopt;
  const std::size_t hash = cells.size() - from_hash_on;
  if (cells[hash].size() != sha256_digits) return std::nullopt;
  return ManifestRow{cells[0], cells[1], cells[hash], cells[hash + 1], cells[hash + 2]};
}

bool is_manifest(std::string_view table) {
  const std::string_view header = in_first_layout(text::take_line(table));
  return header.starts_with(first_columns) && header.ends_with(solver_columns) &&
         header.find(bound_columns) != std::string_view::npos;
}

bool has_first_layout(std::string_view table) {
  return text::take_line(table).ends_with(solver_columns);
}

std::string current_row(const std::string& row, const Family& family, std::size_t index,
                        const std::filesystem::path& folder) {
  if (in_first_layout(row).size() < row.size()) return row;
  // No config of that time had splits. A dropped instance has no file, and is made again.
  FamilyFile file{instance_path(family, index)};
  const std::optional<std::string> bytes = read_bytes(folder / file.path);
  file.content = bytes ? *bytes : member_files(family, index, {}).files[0].content;
  Warnings ignored;
  return row + ",," + fingerprint(read_any_instance({file.path, file.content}, ignored));
}

std::string without_bounds(std::string_view row, bool first_layout) {
  const std::string_view head = in_first_layout(row);
  const std::size_t measures = comma_from_end(head, indicator_keys().size() + 2);
  return fmt::format("{}{}{}", head.substr(0, comma_from_end(head, indicator_keys().size() + 4)),
                     head.substr(measures, comma_from_end(head, 2) - measures),
                     first_layout ? "" : row.substr(head.size()));
}

bool table_agrees(std::string_view stored, std::string_view made) {
  if (!has_first_layout(stored)) return stored == made;
  while (!stored.empty() && !made.empty()) {
    const std::string_view old_row = text::take_line(stored);
    const std::string_view new_row = in_first_layout(text::take_line(made));
    if (old_row != new_row && !has_weaker_lower_bound(old_row, new_row)) return false;
  }
  return stored.empty() && made.empty();
}

}  // namespace tauplus::generator
