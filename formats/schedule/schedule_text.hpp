#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table/cells.hpp"
#include "formats/table/headings.hpp"
#include "formats/table/lines.hpp"
#include "formats/table/numbers.hpp"
#include "formats/text/document.hpp"
#include "model/instance.hpp"

/// The parts of the schedule readers. Nothing in this namespace is for use outside them.
namespace tauplus::schedules {

using table::Cells;
using table::has_digit;
using table::has_letter;
using table::has_word_among;
using table::is_among;
using table::is_no_value;
using table::joined_words;
using table::number_in;
using table::separator_of;
using table::split_at;
using table::split_loosely;
using table::trim_cell;
using table::whole_number_in;
using table::words_of;

/// A line and its words, which are split once, when they are first asked for.
class TextLine : public table::Line {
 public:
  explicit TextLine(const table::Line& line) : table::Line(line) {}
  const Cells& words() const {
    if (!words_) words_ = split_loosely(text);
    return *words_;
  }

 private:
  mutable std::optional<Cells> words_;
};

using TextLines = std::vector<TextLine>;

/// The lines with content, up to the line before the number `end`.
TextLines content_lines(std::string_view text, std::size_t end = -1);

/// Whether the line begins with a time of day, perhaps after a date, as those of a log do.
bool has_time_stamp(std::string_view line);

/// Whether a word marks an activity as not scheduled, as `NaN` and `None` do.
bool is_unscheduled_mark(std::string_view word);

/// A schedule file as the layouts see it: as lines, and as a tree if it is a document. Each is made
/// once, and only if a layout asks for it. Cells point into this object, so it does not move.
class ScheduleText {
 public:
  ScheduleText(Source source, const Instance& instance);
  /// A part of another text, which is no document.
  ScheduleText(TextLines lines, const Instance& instance);
  ScheduleText(const ScheduleText&) = delete;
  ScheduleText& operator=(const ScheduleText&) = delete;
  ~ScheduleText() = default;

  /// Empty for a part.
  const Source& source() const { return source_; }
  /// Throws Error if there are too many for a schedule of the instance.
  const TextLines& lines() const;
  /// Null unless it is JSON, JSON Lines or YAML. Throws Error if it is one of them, and damaged.
  const Node* tree() const;
  /// "JSON" or "YAML".
  std::string_view language() const { return language_; }

 private:
  Source source_;
  const Instance& instance_;
  mutable std::optional<TextLines> lines_;
  mutable std::optional<Node> tree_;
  mutable std::string_view language_;
  mutable bool is_parsed_ = false;
};

}  // namespace tauplus::schedules
