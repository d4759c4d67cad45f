#include "formats/instance/instance_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/instance/file_kind.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/source.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

using reading::FileKind;

/// What the names of a series share: j301_1 and j3048_10 are both j#_#.
std::string name_pattern(std::string_view name) {
  std::string pattern;
  for (const char c : name) {
    if (!text::is_digit(c)) pattern += c;
    if (text::is_digit(c) && !pattern.ends_with('#')) pattern += '#';
  }
  return pattern;
}

/// The stem of the file that a file manager would have copied to "STEM (1)" or "STEM - Copy".
std::string_view copied_stem(std::string_view stem) {
  for (const std::string_view mark : {" - ", " copy", " (", "("}) {
    if (stem.find(mark) != std::string_view::npos) return stem.substr(0, stem.find(mark));
  }
  return {};
}

/// The files that are instances by themselves, against which the unclear ones are judged.
class Series {
 public:
  void add(const std::filesystem::path& file) {
    const std::filesystem::path name = reading::plain_name(file);
    by_stem_.emplace(name.stem(), file);
    patterns_.insert(name_pattern(name.native()));
    stem_patterns_.insert(name_pattern(name.stem().native()));
    extensions_.insert(name.extension());
  }

  /// A schedule, a log or an export takes its instance's name.
  bool has_namesake(const std::filesystem::path& file) const {
    return by_stem_.contains(reading::plain_name(file).stem());
  }

  bool has_place_for(const std::filesystem::path& file, FileKind kind) const {
    const std::filesystem::path name = reading::plain_name(file);
    if (has_namesake(file)) return false;
    return patterns_.contains(name_pattern(name.native())) ||
           (kind == FileKind::blank &&
            stem_patterns_.contains(name_pattern(name.stem().native()))) ||
           (kind == FileKind::numbers && extensions_.contains(name.extension()));
  }

  /// As j301_1.sch may be the schedule of j301_1.sm.
  bool is_failed_namesake(const std::filesystem::path& file) const {
    const auto [first, last] = by_stem_.equal_range(reading::plain_name(file).stem());
    return std::distance(first, last) > 1 && !reading::is_whole_instance(file) &&
           std::any_of(first, last,
                       [](const auto& entry) { return reading::is_whole_instance(entry.second); });
  }

  bool has_original_of(const std::filesystem::path& file) const {
    const std::string stem = reading::plain_name(file).stem();
    const auto original = by_stem_.find(std::string(copied_stem(stem)));
    try {
      return original != by_stem_.end() &&
             load_source(original->second).text == load_source(file).text;
    } catch (const Error&) {
      return false;
    }
  }

 private:
  std::multimap<std::string, std::filesystem::path> by_stem_;
  std::set<std::string> patterns_, stem_patterns_, extensions_;
};

}  // namespace

std::string InstanceFolder::note() const {
  constexpr std::size_t most_names = 4;
  if (strays.empty()) return {};
  std::vector<std::string> names;
  std::set<std::string> patterns;
  for (const std::filesystem::path& file : strays) {
    // One name stands for its series, so that hundreds of zone markers do not hide a table.
    const bool is_new = patterns.insert(name_pattern(file.filename().native())).second;
    if (names.size() < most_names && (is_new || strays.size() <= most_names)) {
      names.push_back(plain_line(file.filename().native()));
    }
  }
  const std::size_t more = strays.size() - names.size();
  return fmt::format("{}: not instances, so left out: {}{}", path.native(), fmt::join(names, ", "),
                     more > 0 ? fmt::format(" and {} more", more) : "");
}

InstanceFolder list_instances(const std::filesystem::path& folder) {
  return list_instances(folder, {});
}

InstanceFolder list_instances(const std::filesystem::path& folder, const ReadOptions& options) {
  std::error_code failure;
  const bool family = std::filesystem::is_directory(folder / "instances", failure);
  InstanceFolder found{family ? folder / "instances" : folder, {}, {}};
  const auto files = list_files(found.path, [](const std::filesystem::path&) { return true; });
  std::vector<FileKind> kinds(files.size());
  std::transform(files.begin(), files.end(), kinds.begin(),
                 [&](const auto& file) { return reading::file_kind(file, options); });
  Series series;
  for (std::size_t k = 0; k < files.size(); ++k) {
    if (kinds[k] == FileKind::instance) series.add(files[k]);
  }
  const bool only_tables = std::find(kinds.begin(), kinds.end(), FileKind::instance) == kinds.end();
  for (std::size_t k = 0; k < files.size(); ++k) {
    if (kinds[k] != FileKind::task_table && kinds[k] != FileKind::dated_table) continue;
    const bool is_export =
        series.has_namesake(files[k]) || (kinds[k] == FileKind::dated_table && !only_tables);
    kinds[k] = is_export ? FileKind::stray : FileKind::instance;
    if (kinds[k] == FileKind::instance) series.add(files[k]);
  }
  for (std::size_t k = 0; k < files.size(); ++k) {
    const bool counts =
        kinds[k] == FileKind::instance
            ? !series.has_original_of(files[k]) && !series.is_failed_namesake(files[k])
            : kinds[k] != FileKind::stray && series.has_place_for(files[k], kinds[k]);
    (counts ? found.instances : found.strays).push_back(files[k]);
  }
  return found;
}

std::vector<std::filesystem::path> instance_files(const std::filesystem::path& folder) {
  return list_instances(folder).instances;
}

}  // namespace tauplus
