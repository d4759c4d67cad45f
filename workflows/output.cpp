#include "workflows/output.hpp"

#include <fmt/format.h>

#include "formats/text/files.hpp"
#include "formats/text/gzip.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

bool is_gzip_name(const std::filesystem::path& file) {
  return text::lower(file.extension().native()) == ".gz";
}

}  // namespace

void require_not_input(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& inputs) {
  std::error_code absent;
  const std::filesystem::path target = output == "-" ? "/dev/stdout" : output;
  if (!std::filesystem::is_regular_file(target, absent)) return;
  for (const std::filesystem::path& input : inputs) {
    if (!std::filesystem::equivalent(target, input == "-" ? "/dev/stdin" : input, absent)) continue;
    throw Error(
        output == "-" ? "standard output" : output.native(), 0,
        fmt::format("this is also an input ({}), which would be lost; write to another file",
                    input == "-" ? "standard input" : input.native()));
  }
}

void require_writable(const std::filesystem::path& output,
                      const std::vector<std::filesystem::path>& inputs) {
  require_not_input(output, inputs);
  std::error_code absent;
  const std::filesystem::path folder = output.parent_path();
  if (!folder.empty() && !std::filesystem::is_directory(folder, absent)) {
    throw Error(output.native(), 0, "cannot write: its folder does not exist");
  }
}

std::string format_extension(const std::filesystem::path& file) {
  return text::lower((is_gzip_name(file) ? file.stem() : file).extension().native());
}

void require_schedule_name(const std::filesystem::path& file) {
  const std::string extension = format_extension(file);
  if (!text::is_among(
          extension, {".pdf", ".png", ".svg", ".dot", ".html", ".htm", ".sm", ".mm", ".smt", ".rcp",
                      ".rcmp", ".sch", ".dzn", ".mzn", ".lp", ".mps", ".xls"})) {
    return;
  }
  throw Error(
      file.native(), 0,
      fmt::format("a schedule cannot be written as {}; expected .json, .yaml, .csv or .xlsx",
                  extension));
}

bool is_table_name(const std::filesystem::path& file) {
  return text::is_among(format_extension(file), {".csv", ".xlsx"});
}

void write_output(const std::filesystem::path& file, std::string_view content) {
  if (is_gzip_name(file)) return write_file(file, gzip(content));
  write_file(file, content);
}

}  // namespace tauplus
