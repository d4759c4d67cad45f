#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tauplus::table {

/// A name's words in lower case and without accents, split at anything that is no letter and at
/// the capitals of camelCase.
std::vector<std::string> words_of(std::string_view name);
/// Those words with nothing between them, so "Lower_Bound" is "lowerbound".
std::string joined_words(std::string_view name);

/// The heading without marks before it and remarks in brackets: "(*)Start (days)" gives "Start".
std::string_view without_remarks(std::string_view heading);
/// What is left of that as one word, in which digits and `#` count: "Task #" gives "task#".
std::string heading_key(std::string_view heading);

/// Whether `word` is in `list`, whose words are separated by single spaces.
bool is_among(std::string_view word, std::string_view list);
/// Whether any of the name's words is.
bool has_word_among(std::string_view name, std::string_view list);

/// Whether a row that bears this label sums up those above it.
bool is_total_label(std::string_view cell);
/// Whether it may, as "Total working days" does.
bool has_total_word(std::string_view cell);

}  // namespace tauplus::table
