#include "formats/text/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utility>

#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using namespace std::string_view_literals;

/// The offset of the first byte that is not UTF-8, or the size.
std::size_t valid_utf8_prefix(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    std::array<std::uint64_t, 4> words{};
    if (bytes.size() - at >= sizeof words) {
      std::memcpy(words.data(), bytes.data() + at, sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0) {
        at += sizeof words;
        continue;
      }
    }
    const std::size_t length = utf8_length(bytes.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

/// UTF-16 or UTF-32, told by the byte-order mark or else by where Latin text puts its zeros.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view sample = bytes.substr(0, 256);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t k = 0; k < sample.size(); ++k) zeros[k % 4] += sample[k] == '\0' ? 1 : 0;
  unsigned pattern = 0;
  for (const std::size_t count : zeros) pattern = 2 * pattern + (count * 8 > sample.size() ? 1 : 0);
  if (pattern == 0b0111) return "UTF-32LE";
  if (pattern == 0b1110) return "UTF-32BE";
  if (pattern == 0b0101) return "UTF-16LE";
  if (pattern == 0b1010) return "UTF-16BE";
  return nullptr;
}

std::string transcode(std::string_view name, std::string& bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error(name, 0, fmt::format("this system cannot decode {}; save it as UTF-8", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  while (in_left > 0) {
    std::array<char, 4096> buffer{};
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stopped = iconv(opened, &in, &in_left, &out, &out_left) == std::size_t(-1);
    const bool broken = stopped && errno != E2BIG;
    result.append(buffer.data(), out);
    if (broken) {
      throw Error(name, text::line_at(result, result.size()),
                  fmt::format("found bytes that are not {} text; the file is binary, damaged or "
                              "cut short",
                              encoding));
    }
  }
  return result;
}

/// The characters of the bytes from 128 on. Windows-1252 leaves five of them undefined.
std::array<std::string, 128> windows_1252_characters(std::string_view name) {
  std::array<std::string, 128> characters;
  for (std::size_t k = 0; k < characters.size(); ++k) {
    std::string byte(1, static_cast<char>(128 + k));
    const bool defined = "\x81\x8D\x8F\x90\x9D"sv.find(byte) == std::string_view::npos;
    characters[k] = defined ? transcode(name, byte, "WINDOWS-1252") : "\xEF\xBF\xBD";
  }
  return characters;
}

/// Whether this is UTF-8 with a few bytes pasted in from elsewhere.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t balance = 0;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    balance += length == 0 ? -1 : length > 1 ? 1 : 0;
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return balance >= 0;
}

std::string from_windows_1252(std::string_view name, std::string_view bytes) {
  static const std::array<std::string, 128> characters = windows_1252_characters(name);
  const bool keep_utf8 = is_mostly_utf8(bytes);
  std::string result;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    const bool kept = length == 1 || (length > 1 && keep_utf8);
    result +=
        kept ? bytes.substr(0, length) : characters[static_cast<unsigned char>(bytes[0]) - 128];
    bytes.remove_prefix(kept ? length : 1);
  }
  return result;
}

bool is_high(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80;
}

/// Whether Windows-1252 would give what no Western language writes: mostly long runs of accented
/// letters, as Cyrillic, Greek and East Asian text do, or signs inside words, as Polish does.
bool is_nonsense_in_windows_1252(std::string_view bytes) {
  constexpr std::string_view signs = "\x8D\x8F\x9D\xA3\xA5\xAF\xB1\xB3\xB6\xB9\xBC\xBE\xBF";
  std::size_t high = 0, in_runs = 0, inside_words = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    const std::size_t first = k;
    bool letters = false;
    for (; k < bytes.size() && is_high(bytes[k]); ++k) {
      letters |= k > first && bytes[k] != bytes[k - 1] && bytes[k] != '\xA0';
      const bool inside = k > 0 && k + 1 < bytes.size() && text::is_letter(bytes[k + 1]) &&
                          (text::is_letter(bytes[k - 1]) || is_high(bytes[k - 1]));
      if (inside && signs.find(bytes[k]) != std::string_view::npos) ++inside_words;
    }
    high += k - first;
    if (k - first >= 4 && letters) in_runs += k - first;
  }
  return 2 * in_runs > high || 10 * inside_words > high;
}

/// uchardet's guess from the words that are not ASCII, which numbers and keywords would drown.
std::string likely_code_page(std::string_view bytes) {
  constexpr std::size_t enough = 4096;
  constexpr std::string_view breaks = " \t\r\n,;:\"";
  std::string sample;
  for (std::size_t at = 0; at < bytes.size() && sample.size() < enough;) {
    const std::size_t end = std::min(bytes.size(), bytes.find_first_of(breaks, at));
    const std::string_view word = bytes.substr(at, end - at);
    if (std::any_of(word.begin(), word.end(), is_high)) (sample += word.substr(0, enough)) += ' ';
    at = end + 1;
  }
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  // It gives no answer on a few words, however telling they are.
  for (std::size_t fed = 0; fed < enough; fed += sample.size()) {
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
  }
  uchardet_data_end(detector.get());
  const std::string guess = uchardet_get_charset(detector.get());
  // Windows' supersets, since Shift JIS proper has a yen sign for the backslash, and the Mac's
  // Cyrillic shares its small letters with Windows' and is far rarer.
  if (guess == "SHIFT_JIS") return "CP932";
  if (guess == "MAC-CYRILLIC") return "WINDOWS-1251";
  return guess.starts_with("UTF") || guess == "ISO-8859-1" ? "" : guess;
}

std::string from_code_page(std::string_view name, std::string& bytes, std::string& code_page) {
  if (!is_mostly_utf8(bytes) && is_nonsense_in_windows_1252(bytes)) {
    code_page = likely_code_page(bytes);
    try {
      if (!code_page.empty()) return transcode(name, bytes, code_page.c_str());
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the guess was wrong.
    }
  }
  code_page = "WINDOWS-1252";
  return from_windows_1252(name, bytes);
}

}  // namespace

namespace {

std::string normalised(std::string_view text, unsigned options) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &result, static_cast<utf8proc_option_t>(UTF8PROC_STABLE | options));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

std::string composed(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_high)) return std::string(text);
  return normalised(text, UTF8PROC_COMPOSE);
}

std::string without_accents(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_high)) return std::string(text);
  return normalised(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                              UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(text[k]); };
  if (text.empty()) return 0;
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  // The second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
  const unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (byte(1) < least || byte(1) > most) return 0;
  for (std::size_t k = 2; k < length; ++k) {
    if ((byte(k) & 0xC0U) != 0x80) return 0;
  }
  return length;
}

std::string to_utf8(std::string_view name, std::string bytes, std::string* guessed) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (const char* wide = wide_encoding(bytes)) bytes = transcode(name, bytes, wide);
  std::size_t marks = 0;
  while (std::string_view(bytes).substr(marks).starts_with(mark)) marks += mark.size();
  bytes.erase(0, marks);
  const std::size_t valid = valid_utf8_prefix(bytes);
  if (valid == bytes.size()) return bytes;
  if (marks > 0) {
    throw Error(name, text::line_at(bytes, valid),
                "found bytes that are not UTF-8, expected UTF-8 as the byte-order mark says");
  }
  std::string unheard;
  return from_code_page(name, bytes, guessed != nullptr ? *guessed : unheard);
}

}  // namespace tauplus
