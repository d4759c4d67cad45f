#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/bounds_table.hpp"
#include "formats/text/files.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"
#include "model/instance.hpp"

namespace tauplus {
namespace {

using InstancePaths = std::vector<std::filesystem::path>;
using RowsByKey = std::map<std::string, std::vector<const BoundsTable::Row*>>;

/// PSPLIB's single-mode and multi-mode sets have instances of the same names.
bool is_other_psplib_type(std::string_view extension, const std::filesystem::path& file) {
  const std::string own = text::lower(file.extension().native());
  return (extension == ".sm" && own == ".mm") || (extension == ".mm" && own == ".sm");
}

/// What comes before PARAMETER_INSTANCE in the files' names: j3011_1 may be 11_1 of j30 or 1_1 of
/// j301. If the table does not say, it is the beginning that fits the most files.
std::string psplib_prefix(const BoundsTable& table, const InstancePaths& files) {
  std::set<std::string_view> keys;
  for (const BoundsTable::Row& row : table.rows) keys.insert(row.instance);
  std::map<std::string, std::size_t> fits;
  for (const std::filesystem::path& file : files) {
    const std::string stem = text::lower(file_stem(file));
    for (std::size_t k = 0; k < stem.size(); ++k) {
      if (text::is_digit(stem[k]) && keys.contains(std::string_view(stem).substr(k))) {
        ++fits[stem.substr(0, k)];
      }
    }
  }
  // In Patterson's format, PSPLIB calls the instances of j120 X1_1 and so on.
  if (table.set == "j120" && !fits.contains("j120") && fits.contains("x")) return "x";
  if (!table.set.empty() || fits.empty()) return table.set;
  const auto best = std::ranges::max_element(fits, {}, [](const auto& fit) { return fit.second; });
  for (const auto& [prefix, count] : fits) {
    if (count < best->second || prefix == best->first) continue;
    throw Error(
        table.file, 0,
        fmt::format("the set may be '{0}' or '{1}'; name the file after it, as in {0}opt.sm",
                    best->first, prefix));
  }
  return best->first;
}

/// Rows that are numbered from 1 stand for the files in their natural order.
RowsByKey rows_by_position(const BoundsTable& table, const InstancePaths& files) {
  RowsByKey rows;
  std::int64_t last = 0;
  for (const BoundsTable::Row& row : table.rows) {
    const auto number = integer_id(row.instance);
    if (!number) continue;
    last = std::max(last, *number);
    if (*number >= 1 && *number <= std::ssize(files)) {
      rows[files[*number - 1].filename()].push_back(&row);
    }
  }
  if (last == 0 || last == std::ssize(files)) return rows;
  throw Error(table.file, 0,
              fmt::format("its rows are numbered up to {}, but the folder has {} instances; name "
                          "the instances in the table",
                          last, files.size()));
}

std::filesystem::path file_in_cell(const std::string& cell) {
  return cell.substr(cell.find_last_of("/\\") + 1);
}

/// The file's own name counts first, then its stem, and then any spelling of the stem.
class RowIndex {
 public:
  RowIndex(const BoundsTable& table, const InstancePaths& files) : table_(table) {
    const std::string prefix = table.by_parameter ? psplib_prefix(table, files) : "";
    for (const BoundsTable::Row& row : table.rows) {
      exact_[prefix + row.instance].push_back(&row);
      const std::filesystem::path name = text::lower(prefix + file_in_cell(row.instance).native());
      loose_[name].push_back(&row);
      // The dot in "strength0.2-1" starts no extension.
      const std::string extension = name.extension();
      if (extension.size() > 1 && text::is_letter(extension[1])) {
        loose_[file_stem(name)].push_back(&row);
      }
    }
    if (std::ranges::all_of(files, [&](const auto& file) { return rows_of(file).empty(); })) {
      exact_ = rows_by_position(table, files);
    }
  }

  std::vector<const BoundsTable::Row*> rows_of(const std::filesystem::path& file) const {
    if (is_other_psplib_type(table_.extension, file)) return {};
    for (const std::string& key : {file.filename().string(), file_stem(file)}) {
      if (const auto found = exact_.find(key); found != exact_.end()) return found->second;
    }
    const auto found = loose_.find(text::lower(file_stem(file)));
    if (found == loose_.end()) return {};
    std::vector<const BoundsTable::Row*> rows = found->second;
    std::erase_if(rows, [&](const BoundsTable::Row* row) {
      return is_other_psplib_type(text::lower(file_in_cell(row->instance).extension().native()),
                                  file);
    });
    return rows;
  }

 private:
  const BoundsTable& table_;
  RowsByKey exact_, loose_;
};

}  // namespace

std::vector<std::optional<PublishedBounds>> published_bounds(const BoundsTable& table,
                                                             const InstancePaths& instances) {
  const RowIndex index(table, instances);
  std::vector<std::optional<PublishedBounds>> found(instances.size());
  for (std::size_t k = 0; k < instances.size(); ++k) {
    for (const BoundsTable::Row* row : index.rows_of(instances[k])) {
      if (!row->fault.empty()) throw Error(table.file, row->line, row->fault);
      PublishedBounds& best = found[k] ? *found[k] : found[k].emplace();
      best.lower = std::max(best.lower, row->bounds.lower);
      if (row->bounds.upper && (!best.upper || row->bounds.upper < best.upper)) {
        best.upper = row->bounds.upper;
      }
      best.infeasible = (best.infeasible || row->bounds.infeasible) && !best.upper;
    }
  }
  return found;
}

}  // namespace tauplus
