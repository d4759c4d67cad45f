#include <fmt/format.h>

#include "formats/schedule/claims.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/schedule/schedule_tree.hpp"
#include "formats/text/strings.hpp"

namespace tauplus::schedules {

Candidates read_document(const Reading& reading, const ScheduleText& file) {
  const Node* root = file.tree();
  if (root == nullptr) return {};
  const bool is_ours = has_own_format(reading, *root);
  Candidates found = schedules_in_tree(reading, *root);
  Claims claims;
  if (root->is_map()) add_claims_in(reading, *root, claims);
  if (claims.deny_a_schedule() && (found.empty() || found[0].series[0].values.empty())) {
    found = only(without_starts(claims.status.value_or(Status::unknown), file.language()));
    found[0].claims = claims;
    return found;
  }
  if (found.empty()) {
    // Much plain text is YAML too.
    if (file.language() == "YAML" && !text::trim(file.source().text).starts_with('{')) return {};
    reading.refuse(
        root->line,
        "found no starts, expected a map or list \"starts\", or records with an id and a start",
        {{"another key holds them", {{"start_field", "NAME"}}},
         {"it has an order of the activities", {{"order", ""}}}});
  }
  found[0].form = fmt::format("{}, {}", file.language(), found[0].form);
  found[0].uses_all_from = root->line;
  if (root->is_map() && root->find("format") != nullptr)
    found[0].id_rule = is_ours ? IdRule::own : IdRule::own_first;
  return found;
}

}  // namespace tauplus::schedules
