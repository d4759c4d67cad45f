#include "formats/table/lines.hpp"

#include <algorithm>

#include "formats/table/cells.hpp"
#include "formats/table/numbers.hpp"

namespace tauplus::table {
namespace {

Line tidy_line(std::string_view record, std::size_t number) {
  std::string_view text = record.substr(0, record.find_last_not_of(" \t;,|\x1a") + 1);
  // A spreadsheet that missed the separator saves the whole line as one quoted cell.
  if (text.starts_with('"') && text.find('"', 1) == text.size() - 1) {
    text = text.substr(1, text.size() - 2);
  }
  const std::string_view bare = trim_cell(text);
  const bool comment = (bare.starts_with('#') && !begins_with_cell_error(bare)) ||
                       bare.starts_with('%') || bare.starts_with("//");
  if (comment) text = bare;
  text.remove_prefix(std::min(text.find_first_not_of(comment ? "#%/ " : " "), text.size()));
  return {text, number, comment, record};
}

}  // namespace

std::optional<Line> LineReader::next() {
  for (std::size_t blanks = 0; !rest_.empty();) {
    const std::string_view record = rest_.substr(0, record_length(rest_));
    Line line = tidy_line(record, number_);
    number_ += 1 + std::count(record.begin(), record.end(), '\n');
    rest_.remove_prefix(std::min(record.size() + 1, rest_.size()));
    const std::string_view content = trim_cell(line.text);
    if (content.find_first_not_of(" \t-=+|:*_~,;\"") != std::string_view::npos) {
      line.blanks_above = blanks;
      return line;
    }
    if (content.find_first_not_of(" \t|,;\"") == std::string_view::npos) ++blanks;
  }
  return std::nullopt;
}

}  // namespace tauplus::table
