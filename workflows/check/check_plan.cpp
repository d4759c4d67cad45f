#include "workflows/check/check_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/instance/instance_folder.hpp"
#include "formats/table/sheet_choice.hpp"
#include "formats/text/document.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "workflows/input.hpp"

namespace tauplus {
namespace {

namespace fs = std::filesystem;

/// The name under "instance", if the file is a JSON schedule that has one.
std::string stated_instance(const Source& source) {
  if (source.text.find("\"instance\"") == std::string::npos ||
      !text::trim(source.text).starts_with('{'))
    return {};
  const Node root = parse_json(source, {.keep_duplicate_keys = true});
  const Node* name = root.find("instance");
  return name == nullptr ? "" : name->text;
}

fs::path normal_path(const fs::path& path) {
  return fs::absolute(path).lexically_normal();
}

std::vector<fs::path> instances_in(const fs::path& where, const fs::path& schedules,
                                   const ReadOptions& reading, Warnings& notes) {
  if (!fs::is_directory(where)) return {where};
  InstanceFolder folder = list_instances(where, reading);
  if (folder.instances.empty()) throw Error(where.native(), 0, "found no instances in the folder");
  // Schedules that lie beside their instances are no strays.
  const fs::path own = normal_path(schedules / "");
  std::erase_if(folder.strays, [&](const fs::path& stray) {
    return normal_path(stray / "") == own || normal_path(stray.parent_path() / "") == own;
  });
  if (!folder.strays.empty()) notes.push_back(folder.note());
  return std::move(folder.instances);
}

bool is_number(std::string_view id) {
  return table::number_in(id).has_value();
}

}  // namespace

std::string CheckJob::place() const {
  return row ? fmt::format("{}:{}", source->name, row->line) : file.native();
}

CheckPlan::CheckPlan(const fs::path& instances_at, const fs::path& schedules,
                     const CheckOptions& options)
    : where(instances_at),
      instances(instances_in(instances_at, schedules, options.reading, notes)),
      options_(options),
      index_(instances) {
  if (fs::is_directory(schedules)) {
    add_folder(schedules);
  } else if (CheckJob job{.file = schedules}; !add_by_content(job)) {
    if (!job.instance) throw Error(job.error);
    jobs.push_back(std::move(job));
  }
  if (jobs.empty() && bound_only == 0) throw Error(schedules.native(), 0, "found no schedules");
}

void CheckPlan::add_folder(const fs::path& folder) {
  std::set<fs::path> taken;
  for (const fs::path& file : instances) taken.insert(normal_path(file));
  std::vector<std::string> others;
  for (const fs::path& file : schedule_files(folder)) {
    if (!taken.contains(normal_path(file)) && !add_file(file)) others.push_back(file.filename());
  }
  if (others.empty()) return;
  notes.push_back(
      fmt::format("{}: left out what is neither a schedule nor named after an instance: {}",
                  folder.native(), first_names(others)));
}

bool CheckPlan::add_file(const fs::path& file) {
  CheckJob job{.file = file};
  try {
    job.instance = fs::is_directory(where) ? index_.find(file.filename().native()) : 0;
  } catch (const Error& error) {
    job.error = fmt::format("{}: {}", job.place(), error.what());
  }
  try {
    if (!job.instance && job.error.empty() && add_by_content(job)) return true;
  } catch (const Error& error) {
    // A spreadsheet or an archive that is named after no instance is none of our business.
    if (job.source == nullptr && fs::is_regular_file(file) && !index_.is_named_alike(file) &&
        !index_.find_within(file))
      return false;
    job.error = error.what();
  }
  if (job.outcome == Verdict::Outcome::unmatched && !index_.is_named_alike(file) &&
      !looks_like_schedule(*job.source))
    return false;
  jobs.push_back(std::move(job));
  return true;
}

bool CheckPlan::add_by_content(CheckJob& job) {
  Source& source = sources_.emplace_back(load_source(job.file));
  if (auto sheet = table::chosen_sheet(source, options_.schedule.sheet, true))
    source = std::move(*sheet);
  job.source = &source;
  job.instance = index_.find(job.file.filename().native());
  const bool may_be_table = options_.schedule.pattern.empty();
  std::optional<ResultsTable> table = may_be_table ? read_results_table(source) : std::nullopt;
  if (may_be_table && !table && !job.instance) {
    table = read_listed_results(
        source, [&](std::string_view id) { return !is_number(id) && index_.find(id); });
  }
  if (table) {
    add_table(source, std::move(*table));
    return true;
  }
  if (!job.instance) job.instance = index_.find(stated_instance(source));
  if (!job.instance) {
    job.instance = index_.find_within(job.file);
    job.loosely = true;
  }
  if (!job.instance) {
    job.outcome = Verdict::Outcome::unmatched;
    job.error = fmt::format(
        "{}: found neither a results table nor a schedule for an instance in {}: none is called {}",
        source.name, where.native(), excerpt(file_stem(job.file)));
  }
  return false;
}

/// One number that cannot be an instance's puts all the others in doubt.
std::size_t CheckPlan::numbered_instance(const Source& source, const ResultRow& row) const {
  const auto number = Node{.kind = Node::Kind::number, .text = std::string(row.id)}.integer();
  if (number && *number >= 1 && static_cast<std::uint64_t>(*number) <= instances.size())
    return *number - 1;
  throw Error(
      source.name, row.line,
      fmt::format("found the ID {}, expected 1 to {}, the number of instances in {}; a table "
                  "can go by number only if the folder holds its whole set and no other",
                  excerpt(row.id), instances.size(), where.native()));
}

void CheckPlan::add_table(const Source& source, ResultsTable table) {
  std::vector<ResultRow>& rows = table.rows;
  const std::string& select = options_.schedule.select;
  if (!select.empty() && !rows.empty() && !rows[0].set.empty()) {
    std::erase_if(rows, [&](const ResultRow& row) { return row.set != select; });
    std::erase_if(table.bound_only, [&](std::string_view set) { return set != select; });
    if (rows.empty() && table.bound_only.empty())
      throw Error(source.name, 0, "found no rows of the set " + excerpt(select));
  }
  // The files may themselves be called 0.sm, 1.sm and so on.
  const bool all_named = std::all_of(rows.begin(), rows.end(), [&](const ResultRow& row) {
    return !is_number(row.id) || index_.find(row.id);
  });
  std::vector<CheckJob> added;
  for (ResultRow& row : rows) {
    CheckJob& job = added.emplace_back(CheckJob{.source = &source, .row = std::move(row)});
    const std::string_view id = job.row->id;
    job.by_number = !all_named && is_number(id);
    if (job.by_number) {
      job.instance = numbered_instance(source, *job.row);
      continue;
    }
    // Its folder may be that of another set.
    job.loosely = id.find_first_of("/\\") != std::string_view::npos;
    try {
      job.instance = index_.find(id);
      if (job.instance) continue;
      job.outcome = Verdict::Outcome::unmatched;
      job.error =
          fmt::format("{}: found no instance {} in {}", job.place(), excerpt(id), where.native());
    } catch (const Error& error) {
      job.error = fmt::format("{}: {}", job.place(), error.what());
    }
  }
  if (!all_named) {
    notes.push_back(fmt::format("{}: matched by number to the {} instances of {}, from {} to {}",
                                source.name, instances.size(), where.native(),
                                file_stem(instances.front()), file_stem(instances.back())));
  }
  bound_only += table.bound_only.size();
  jobs.insert(jobs.end(), std::make_move_iterator(added.begin()),
              std::make_move_iterator(added.end()));
}

bool CheckPlan::looks_like_schedule(const Source& source) const {
  try {
    Warnings ignored;
    const Instance first =
        load_instance(instances.front(), options_.reading, ignored).instance.base();
    const StatedSchedule stated = read_schedule(source, first, options_.schedule);
    const auto timed = std::count_if(stated.activities.begin(), stated.activities.end(),
                                     [](const auto& entry) { return entry.start || entry.finish; });
    return 2 * static_cast<std::size_t>(timed) > first.size();
  } catch (const Error&) {
    return false;
  }
}

}  // namespace tauplus
