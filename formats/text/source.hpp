#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "model/released_members.hpp"

namespace tauplus {

/// No file is larger than this, before or after decompression.
inline constexpr std::size_t max_source_bytes = std::size_t{512} << 20U;

/// A decoded file: valid UTF-8 with LF line ends, no byte-order mark and no NUL.
struct Source {
  /// What messages call the file.
  std::string name;
  std::string text;
  /// The code page that was assumed, such as WINDOWS-1251. Empty for Unicode, which is certain.
  std::string guessed_encoding = {};

  struct Sheet {
    std::string name;
    /// As CSV with a line for each row. A line break inside a cell is a CR.
    std::string text;
    bool hidden = false;
  };
  /// Of a workbook, which has these in place of `text`. Once a reader has chosen one, that is
  /// the text, and these are the others.
  std::vector<Sheet> sheets = {};
};
template <>
inline constexpr auto released_members<Source> = std::tuple(&Source::name, &Source::text);

/// Which sheet of a workbook to read. Without a name, it is the only one that holds a table.
struct SheetChoice {
  std::vector<std::string> names;
  /// The names serve an instance and a schedule, so a workbook need not have any of them.
  bool is_for_two_files = false;
};

/// Remarks on input that was read all the same, each as "FILE:LINE: REMARK".
using Warnings = std::vector<std::string>;

/// Reads and decodes a file; `-` is standard input.
Source load_source(const std::filesystem::path& path);

/// The one place that decodes text: gzip; UTF-8, UTF-16 and UTF-32 with or without a byte-order
/// mark; a guessed code page for what is none of these; CRLF and CR; .xlsx. Throws Error on other
/// binary data.
Source decode_source(std::string name, std::string bytes);

}  // namespace tauplus
