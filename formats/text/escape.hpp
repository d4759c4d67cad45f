#pragma once

#include <string>
#include <string_view>

namespace tauplus {

// Each of these gives valid UTF-8, with U+FFFD for any byte that is not.

/// A quoted string that is both JSON and YAML.
std::string json_string(std::string_view text);
void append_json_string(std::string& out, std::string_view text);

/// A cell, quoted if need be. Text that a spreadsheet would run as a formula gets a leading
/// apostrophe; a plain number such as -3 does not.
std::string csv_cell(std::string_view text);

/// Character data or an attribute's value in XML or HTML, without what XML forbids.
std::string xml_text(std::string_view text);

/// One line without control characters, for a comment or a terminal.
std::string plain_line(std::string_view text);

/// A piece of a user's file for a message: in single quotes, on one line, and cut short if long.
std::string excerpt(std::string_view text);

}  // namespace tauplus
