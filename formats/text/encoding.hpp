#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace tauplus {

/// The bytes of the well-formed UTF-8 character that `text` begins with, or 0 if there is none.
std::size_t utf8_length(std::string_view text);

/// The bytes of the file `name` as UTF-8 without a byte-order mark. If they are not Unicode,
/// `guessed` gets the code page: Windows-1252, unless that would make nonsense of the words.
std::string to_utf8(std::string_view name, std::string bytes, std::string* guessed = nullptr);

/// Unicode's composed form (NFC), for comparing names: macOS writes an accent as a character of its
/// own. Ids are kept as they are written, so compose both sides.
std::string composed(std::string_view text);

/// For comparing words: without accents and invisible characters. Text that is not ASCII also comes
/// back in lower case.
std::string without_accents(std::string_view text);

}  // namespace tauplus
