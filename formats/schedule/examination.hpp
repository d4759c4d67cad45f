#pragma once

#include <vector>

#include "formats/schedule/reading.hpp"
#include "formats/text/document.hpp"

/// Gathers a reading's evidence. These do nothing unless the Reading asks for it.
namespace tauplus::schedules {

/// What the numbers mean, and the other ways to match them to the activities.
void examine_layout(const Reading& reading, const RawSchedule& raw, Numbering taken);

/// What `raw` leaves unused of the lines, or of the document, that it was read from.
void examine_rest(const Reading& reading, const RawSchedule& raw,
                  const std::vector<TextLine>& lines);
void examine_rest(const Reading& reading, const RawSchedule& raw, const Node& root);

/// For the above, which have made sure that evidence is wanted: each adds to its other readings.
void offer_other_layouts(const Reading& reading, const RawSchedule& raw, Numbering taken);
void offer_with_ids(const Reading& reading, RawSchedule raw, Column ids, PossibleReading how);

}  // namespace tauplus::schedules
