#include <fmt/format.h>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/node_tables.hpp"
#include "formats/schedule/schedule_tree.hpp"

namespace tauplus::schedules {

Candidates read_own_format(const Reading& reading, const ScheduleText& file) {
  const ScheduleOptions& options = reading.options;
  const bool renames = !(options.start_field + options.mode_field + options.select).empty();
  if (renames || options.order || file.source().text.find("tauplus-") == std::string::npos)
    return {};
  const Node* root = file.tree();
  if (root == nullptr || !has_own_format(reading, *root)) return {};
  Candidate found{
      .claims = Claims{}, .id_rule = IdRule::own, .name = "starts", .uses_all_from = root->line};
  for (const Node& member : root->children) {
    if (member.is_scalar() || member.key == "meta" || member.key == "explanation") continue;
    const ScheduleField field = member.key == "starts" ? ScheduleField::start : ScheduleField::mode;
    // Whatever else it holds has to be accounted for, as in any document.
    if (!is_among(member.key, "starts modes") || found.has(field) ||
        !holds_only(member, &Node::is_scalar)) {
      return {};
    }
    if (member.children.empty()) continue;
    const bool leads = field == ScheduleField::start;
    found.series
        .insert(leads ? found.series.begin() : found.series.end(), series_of(field, member))
        ->apart = !leads;
  }
  if (!found.has(ScheduleField::start)) return {};
  add_claims_in(reading, *root, *found.claims);
  found.form =
      fmt::format("{}, the {} 'starts'{}", file.language(), found.series[0].ids ? "map" : "list",
                  found.has(ScheduleField::mode) ? ", mode in 'modes'" : "");
  return only(std::move(found));
}

}  // namespace tauplus::schedules
