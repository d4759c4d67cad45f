#include "formats/text/files.hpp"

#include <algorithm>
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

std::string file_stem(const std::filesystem::path& path) {
  return without_gz(path).stem();
}

}  // namespace tauplus
