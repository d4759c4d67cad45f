#include <fmt/format.h>

#include <algorithm>

#include "formats/instance/instance_folder.hpp"
#include "workflows/check/check.hpp"
#include "workflows/input.hpp"

namespace tauplus {

bool holds_instance(const std::filesystem::path& path, const CheckOptions& options) {
  constexpr std::size_t most_tried = 3;
  std::vector<std::filesystem::path> files{path};
  if (std::filesystem::is_directory(path)) files = list_instances(path, options.reading).instances;
  files.resize(std::min(files.size(), most_tried));
  return std::any_of(files.begin(), files.end(), [&](const std::filesystem::path& file) {
    try {
      Warnings ignored;
      load_instance(file, options.reading, ignored);
      return true;
    } catch (const Error&) {
      return false;
    }
  });
}

namespace {

bool are_swapped(const std::filesystem::path& first, const std::filesystem::path& second,
                 const CheckOptions& options) {
  // A pipe cannot be read a second time.
  const auto can_reread = [](const std::filesystem::path& path) {
    return std::filesystem::is_regular_file(path) || std::filesystem::is_directory(path);
  };
  return can_reread(first) && can_reread(second) && !holds_instance(first, options) &&
         holds_instance(second, options);
}

Verdicts check_in_order(const std::filesystem::path& instances,
                        const std::filesystem::path& schedules, const CheckOptions& options) {
  if (std::filesystem::is_directory(instances) || std::filesystem::is_directory(schedules))
    return check_all(instances, schedules.empty() ? instances : schedules, options);
  if (schedules.empty()) throw Error("a schedule is needed after the instance");
  Verdicts one{.single = true};
  one.verdicts.push_back(check_files(instances, schedules, options));
  return one;
}

/// Nothing unless the two were swapped, and can be checked the other way round.
std::optional<Verdicts> check_swapped(const std::filesystem::path& first,
                                      const std::filesystem::path& second,
                                      const CheckOptions& options) {
  if (!are_swapped(first, second, options)) return std::nullopt;
  Verdicts all;
  try {
    all = check_in_order(second, first, options);
  } catch (const AmbiguousInput& doubt) {
    throw Error(fmt::format("the instance comes first, and then: {}", doubt.what()));
  } catch (const Error&) {
    return std::nullopt;
  }
  all.notes.insert(all.notes.begin(),
                   fmt::format("the instance comes first, so {} is checked against {}",
                               first.native(), second.native()));
  return all;
}

}  // namespace

Verdicts check_paths(const std::filesystem::path& instances, const std::filesystem::path& schedules,
                     const CheckOptions& options) {
  Verdicts all;
  try {
    all = check_in_order(instances, schedules, options);
  } catch (const Error&) {
    if (auto swapped = check_swapped(instances, schedules, options)) return std::move(*swapped);
    throw;
  }
  if (all.count(Verdict::Outcome::valid) + all.count(Verdict::Outcome::invalid) > 0) return all;
  return check_swapped(instances, schedules, options).value_or(all);
}

}  // namespace tauplus
