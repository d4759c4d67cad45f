#include "workflows/campaign/published.hpp"

#include <fmt/format.h>

#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "model/error.hpp"

namespace tauplus::campaign {
namespace {

void add_bounds_of(const std::filesystem::path& file, Family& family, Warnings& warnings) {
  const BoundsTable table = read_bounds_table(load_source(file), family.read.sheet);
  std::vector<std::filesystem::path> files;
  files.reserve(family.members.size());
  for (const Member& member : family.members) files.push_back(member.file);
  const auto found = published_bounds(table, files);

  std::size_t absent = 0, settled = 0;
  for (std::size_t k = 0; k < files.size(); ++k) {
    const std::optional<PublishedBounds>& bounds = family.members[k].published = found[k];
    absent += bounds ? 0 : 1;
    settled += bounds && (bounds->upper || bounds->infeasible) ? 1 : 0;
  }
  if (absent > 0) {
    const bool other_set = absent == files.size() && !table.set.empty();
    warnings.push_back(fmt::format(
        "{}: no row for {} of the {} instances{}", table.file, absent, files.size(),
        other_set ? fmt::format("; it is a table for {}{}", table.set, table.extension) : ""));
  }
  if (settled == 0 && absent < files.size()) {
    warnings.push_back(table.file +
                       ": has no upper bounds for these instances, so gaps are measured from the "
                       "best schedules found");
  }
}

}  // namespace

void add_published_bounds(Family& family, const CampaignOptions& options, Warnings& warnings) {
  if (options.bounds) return add_bounds_of(*options.bounds, family, warnings);
  const std::filesystem::path remembered = options.output / remembered_bounds_file;
  if (std::filesystem::exists(remembered)) return add_bounds_of(remembered, family, warnings);
  const std::filesystem::path own = family.root / "best_known.csv";
  std::error_code absent;
  if (!std::filesystem::exists(own) ||
      std::filesystem::equivalent(family.root, options.output, absent)) {
    return;
  }
  try {
    add_bounds_of(own, family, warnings);
  } catch (const Error& error) {
    warnings.push_back(fmt::format("{}; this table is not used", error.what()));
  }
}

void remember_bounds(const Family& family, const CampaignOptions& options) {
  const std::filesystem::path file = options.output / remembered_bounds_file;
  std::error_code absent;
  if (!options.bounds || std::filesystem::equivalent(*options.bounds, file, absent)) return;
  const auto cell = [](std::optional<Time> bound) { return bound ? std::to_string(*bound) : ""; };
  std::string text = fmt::format("{}instance,lower_bound,upper_bound\n", remembered_bounds_title);
  for (const Member& member : family.members) {
    if (!member.published) continue;
    text += fmt::format(
        "{},{},{}\n", csv_cell(member.file.filename().native()), cell(member.published->lower),
        member.published->infeasible ? "infeasible" : cell(member.published->upper));
  }
  write_file(file, text);
}

}  // namespace tauplus::campaign
