#include "formats/text/files.hpp"

#include <algorithm>
#include <initializer_list>
#include <system_error>

#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

/// Removes the leading digits from `rest`, and returns them without leading zeros.
std::string_view take_digit_run(std::string_view& rest) {
  std::string_view run = rest.substr(0, rest.find_first_not_of("0123456789"));
  rest.remove_prefix(run.size());
  run.remove_prefix(std::min(run.size(), run.find_first_not_of('0')));
  return run;
}

std::filesystem::path without_gz(const std::filesystem::path& path) {
  return text::lower(path.extension().native()) == ".gz" ? path.stem() : path.filename();
}

/// PSPLIB ships j30opt.sm, j60lb.sm and j120hrs.sm beside its instances.
bool is_psplib_table(std::string_view stem) {
  const std::size_t digit = stem.find_last_of("0123456789");
  if (digit > 3) return false;
  const std::string_view ending = stem.substr(digit + 1);
  return stem.starts_with('j') && (ending == "opt" || ending == "lb" || ending == "hrs");
}

bool may_be_instance(const std::filesystem::path& path) {
  const auto among = [](std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  const std::filesystem::path name = text::lower(without_gz(path).native());
  const std::string stem = name.stem();
  const std::string extension = name.extension();
  if (name.native().starts_with('.') || name.native().ends_with('~')) return false;
  if (stem.starts_with("readme") || is_psplib_table(stem)) return false;
  if (among(stem, {"license", "licence", "copying", "citation", "makefile", "sha256sums"}) ||
      among(name.native(),
            {"config.yaml", "stat.txt", "bounds.txt", "notes.txt", "thumbs.db", "desktop.ini"})) {
    return false;
  }
  return !among(extension, {".csv", ".tsv", ".xls", ".xlsx", ".md",  ".html", ".pdf", ".png",
                            ".svg", ".jpg", ".dot", ".zip",  ".tar", ".tgz",  ".bas", ".log",
                            ".bak", ".tmp", ".sol", ".lp",   ".mps", ".mzn",  ".py",  ".sh"});
}

}  // namespace

bool natural_less(std::string_view left, std::string_view right) {
  std::string_view a = left;
  std::string_view b = right;
  while (!a.empty() && !b.empty()) {
    if (text::is_digit(a[0]) && text::is_digit(b[0])) {
      const std::string_view x = take_digit_run(a);
      const std::string_view y = take_digit_run(b);
      if (x != y) return x.size() != y.size() ? x.size() < y.size() : x < y;
      continue;
    }
    const auto x = static_cast<unsigned char>(text::lower(a[0]));
    const auto y = static_cast<unsigned char>(text::lower(b[0]));
    if (x != y) return x < y;
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  return a.empty() && b.empty() ? left < right : a.empty();
}

std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder,
                                              bool (*wanted)(const std::filesystem::path&)) {
  std::error_code failure;
  const std::filesystem::directory_iterator entries(folder, failure);
  if (failure) throw Error(folder.native(), 0, "cannot list the folder: " + failure.message());
  std::vector<std::filesystem::path> files;
  for (const auto& entry : entries) {
    const bool is_file = entry.is_regular_file(failure) || !entry.exists(failure);
    if (is_file && wanted(entry.path())) files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end(),
            [](const auto& a, const auto& b) { return natural_less(a.native(), b.native()); });
  return files;
}

std::vector<std::filesystem::path> instance_files(const std::filesystem::path& folder) {
  std::error_code failure;
  const bool family = std::filesystem::is_directory(folder / "instances", failure);
  return list_files(family ? folder / "instances" : folder, may_be_instance);
}

std::string file_stem(const std::filesystem::path& path) {
  return without_gz(path).stem();
}

}  // namespace tauplus
