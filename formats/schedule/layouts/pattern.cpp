#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/schedule/field_names.hpp"
#include "formats/schedule/layouts/layouts.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus::schedules {
namespace {

constexpr std::array pattern_fields{ScheduleField::id, ScheduleField::start, ScheduleField::finish,
                                    ScheduleField::mode, ScheduleField::duration};

/// Text that must stand as it is, and then a field unless the pattern ends.
struct Piece {
  std::string_view text;
  std::optional<ScheduleField> field;
};

std::vector<Piece> pieces_of(std::string_view pattern) {
  const auto fail = [&](std::string_view expected) {
    throw Error(fmt::format("found the pattern {}, expected {}", excerpt(pattern), expected));
  };
  std::vector<Piece> pieces;
  const auto has = [&](ScheduleField field) {
    return std::ranges::any_of(pieces, [&](const Piece& piece) { return piece.field == field; });
  };
  std::size_t done = 0;
  for (std::size_t open = 0; (open = pattern.find('{', open)) != pattern.npos; ++open) {
    const std::size_t close = pattern.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", open + 1);
    if (close == pattern.npos || pattern[close] != '}') continue;
    const std::string_view name = pattern.substr(open + 1, close - open - 1);
    const auto* field = std::ranges::find(pattern_fields, name, field_word);
    const bool skips = name.empty() || name == "_";
    if (!skips && (field == pattern_fields.end() || has(*field)))
      fail("each of {id}, {start}, {finish}, {mode} and {duration} once at most, or {} to skip");
    if (open == done && !pieces.empty()) fail("some text between any two fields");
    pieces.push_back({pattern.substr(done, open - done), skips ? ScheduleField::ignored : *field});
    done = close + 1;
  }
  pieces.push_back({pattern.substr(done), std::nullopt});
  if (!has(ScheduleField::start) && !has(ScheduleField::finish)) fail("{start} or {finish} in it");
  return pieces;
}

bool is_word_character(char c) {
  return text::is_digit(c) || c == '_' || has_letter({&c, 1});
}

/// Removes `wanted` from the front of `rest`. Blanks in it stand for any number of them.
bool take_text(std::string_view& rest, std::string_view wanted) {
  for (char before = ' '; const char c : wanted) {
    const bool after_letter = text::is_letter(std::exchange(before, c));
    if (c == ' ' || c == '\t') {
      if (after_letter && !rest.empty() && text::is_letter(rest[0])) return false;
      rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
    } else if (rest.starts_with(c)) {
      rest.remove_prefix(1);
    } else {
      return false;
    }
  }
  return true;
}

class LineMatcher {
 public:
  explicit LineMatcher(const Reading& reading)
      : reading_(reading), pieces_(pieces_of(text::trim(reading.options.pattern))) {}

  const std::vector<Piece>& pieces() const { return pieces_; }

  /// The text of each field, if the pattern stands at the front of `rest`, which is then moved on.
  std::optional<Cells> match(std::string_view& rest) const {
    Cells fields;
    std::string_view left = rest;
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      if (!take_text(left, pieces_[k].text)) return std::nullopt;
      if (k + 1 == pieces_.size()) break;
      take_text(left, " ");
      const std::string_view next = pieces_[k + 1].text;
      const bool is_word =
          pieces_[k].field == ScheduleField::id || pieces_[k].field == ScheduleField::ignored;
      const std::size_t length =
          is_word ? word_length(left, next, pieces_[k].field == ScheduleField::id)
                  : number_length(left, next);
      if (length == 0) return std::nullopt;
      fields.push_back(left.substr(0, length));
      left.remove_prefix(length);
    }
    rest = left;
    return fields;
  }

 private:
  /// All that belongs to the number, so that 2.5, 12:30 and 1,200 are not taken for 2, 12 and 1.
  std::size_t number_length(std::string_view rest, std::string_view next) const {
    std::size_t end = rest.starts_with('-') || rest.starts_with('+') ? 1 : 0;
    if (end == rest.size() || !text::is_digit(rest[end])) return 0;
    for (; end < rest.size(); ++end) {
      const char c = rest[end];
      if (text::is_digit(c)) continue;
      const bool is_exponent = text::lower(c) == 'e' || text::lower(rest[end - 1]) == 'e';
      const bool joins = c == '.' || (c == ':' && !next.starts_with(c)) ||
                         (c == ',' && reading_.options.pattern.find(',') == std::string::npos) ||
                         is_exponent;
      const std::size_t digit = rest.find_first_not_of(is_exponent ? "+-" : "", end + 1);
      if (!joins || digit == rest.npos || !text::is_digit(rest[digit])) break;
    }
    return end;
  }

  /// One word, up to the text that follows it. Several words are an activity's name, or are
  /// skipped.
  std::size_t word_length(std::string_view rest, std::string_view next, bool is_id) const {
    constexpr std::size_t longest_name = 200;
    std::size_t word = 0;
    bool has_blank = false;
    for (std::size_t end = 1; end <= std::min(rest.size(), longest_name); ++end) {
      has_blank = has_blank || rest[end - 1] == ' ' || rest[end - 1] == '\t';
      std::string_view after = rest.substr(end);
      const bool at_blank = after.empty() || after[0] == ' ' || after[0] == '\t';
      const bool ends =
          next.empty() ? at_blank || std::string_view(",;)]}").find(after[0]) != rest.npos
                       : (next[0] != ' ' || at_blank || next.size() > 1) && take_text(after, next);
      if (!ends) continue;
      if (!is_id || reading_.activity_called(rest.substr(0, end))) return end;
      if (word == 0 && !has_blank) word = end;
    }
    return word;
  }

  const Reading& reading_;
  std::vector<Piece> pieces_;
};

}  // namespace

Candidates read_pattern(const Reading& reading, const ScheduleText& file) {
  const LineMatcher matcher(reading);
  const std::vector<Piece>& pieces = matcher.pieces();
  std::vector<Column> columns(pieces.size() - 1);
  for (const TextLine& line : file.lines()) {
    for (std::string_view rest = line.record.empty() ? line.text : line.record; !rest.empty();) {
      if (const std::optional<Cells> fields = matcher.match(rest)) {
        for (std::size_t k = 0; k < columns.size(); ++k)
          columns[k].push_back({(*fields)[k], line.number});
        // What goes on with the pattern's own separator is a further column, and no further match.
        std::string_view after = rest;
        if (pieces[0].text.empty() && pieces.size() > 2 && take_text(after, pieces[1].text)) break;
        continue;
      }
      // A match does not begin inside a word.
      const auto* next = std::ranges::find_if_not(rest, is_word_character);
      rest.remove_prefix(std::max<std::size_t>(next - rest.begin(), 1));
    }
  }
  Candidate found{.form = "the lines " + excerpt(reading.options.pattern),
                  .claims = Claims{},
                  .by_row = true,
                  .uses_all_from = 1};
  if (columns[0].empty())
    reading.fail(0, "found no line like the pattern " + excerpt(reading.options.pattern));
  std::optional<Column> ids;
  for (const ScheduleField field : pattern_fields) {
    const std::size_t k = std::ranges::find(pieces, field, &Piece::field) - pieces.begin();
    if (k == pieces.size()) continue;
    if (field == ScheduleField::id) {
      ids = std::move(columns[k]);
    } else {
      found.series.push_back({field, std::move(columns[k])});
    }
  }
  found.series[0].ids = std::move(ids);
  return only(std::move(found));
}

}  // namespace tauplus::schedules
