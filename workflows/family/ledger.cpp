#include "workflows/family/ledger.hpp"

#include <fmt/format.h>

#include <fstream>

#include "model/error.hpp"
#include "workflows/family/disk.hpp"
#include "workflows/family/manifest.hpp"

namespace tauplus::generator {
namespace {

constexpr std::string_view kept_mark = "kept,";
constexpr std::string_view dropped_mark = "dropped,";

void remove_drafts(const std::filesystem::path& folder) {
  std::error_code failure;
  for (const auto& entry : std::filesystem::directory_iterator(folder, failure)) {
    if (is_draft(entry.path().filename().native())) remove_tree(entry.path());
  }
}

bool begins_like_ledger(const std::filesystem::path& file) {
  std::string start(dropped_mark.size(), '\0');
  std::ifstream in(file);
  start.resize(in.read(start.data(), std::ssize(start)).gcount());
  return start.empty() || start.starts_with(kept_mark) || start == dropped_mark;
}

}  // namespace

std::filesystem::path ledger_path(const std::filesystem::path& folder, Shard shard) {
  return folder / "shards" / fmt::format("{}-of-{}.csv", shard.number, shard.count);
}

std::optional<Shard> shard_of_ledger(std::string_view name) {
  const std::size_t middle = name.find("-of-");
  if (middle == std::string_view::npos || !name.ends_with(".csv")) return std::nullopt;
  name.remove_suffix(4);
  const auto number = integer_id(name.substr(0, middle));
  const auto count = integer_id(name.substr(middle + 4));
  if (!number || !count || *number < 1 || *number > *count) return std::nullopt;
  return Shard{static_cast<std::size_t>(*number), static_cast<std::size_t>(*count)};
}

std::string ledger_line(const MemberFiles& member) {
  return std::string(member.dropped ? dropped_mark : kept_mark) + member.row;
}

std::vector<Shard> ledgers_in(const std::filesystem::path& folder) {
  std::vector<Shard> shards;
  for (const std::string& name : names_in(folder / "shards")) {
    const std::optional<Shard> shard = shard_of_ledger(name);
    if (shard && begins_like_ledger(folder / "shards" / name)) shards.push_back(*shard);
  }
  return shards;
}

std::vector<Shard> Ledgers::missing() const {
  std::vector<Shard> absent;
  for (std::size_t number = 1; number <= count; ++number) {
    if (!files.contains(number)) absent.push_back({number, count});
  }
  return absent;
}

Ledgers find_ledgers(const std::vector<std::filesystem::path>& folders,
                     std::optional<std::size_t> count) {
  std::map<std::size_t, Ledgers> splits;
  for (const std::filesystem::path& folder : folders) {
    for (const Shard shard : ledgers_in(folder)) {
      if (shard.count != count.value_or(shard.count)) continue;
      splits[shard.count].count = shard.count;
      splits[shard.count].files.emplace(shard.number, ledger_path(folder, shard));
    }
  }
  Ledgers best;
  for (const auto& [size, split] : splits) {
    if (best.count == 0 || size - split.files.size() < best.count - best.files.size()) best = split;
  }
  return best;
}

std::optional<MemberFiles> LedgerReader::next() {
  if (lines_.empty()) {
    std::ifstream in(path_);
    in.seekg(offset_);
    // A last line with no line end was cut short.
    for (std::string line; lines_.size() < 64 && std::getline(in, line) && !in.eof();) {
      offset_ += std::ssize(line) + 1;
      lines_.push_back(std::move(line));
    }
  }
  if (lines_.empty()) return std::nullopt;
  const std::string& line = lines_.front();
  MemberFiles member{{}, line.substr(line.find(',') + 1), line.starts_with(dropped_mark)};
  lines_.pop_front();
  return member;
}

bool is_finished(const std::filesystem::path& folder) {
  return is_present(folder / manifest_file) && ledgers_in(folder).empty();
}

void clear_ledgers(const std::filesystem::path& folder) {
  const std::vector<Shard> shards = ledgers_in(folder);
  if (!shards.empty() && shards.size() == names_in(folder / "shards").size()) {
    // In one step, so that no later shard sees only some of the ledgers.
    std::error_code absent;
    std::filesystem::rename(folder / "shards", new_draft(folder), absent);
  } else {
    for (const Shard shard : shards) remove_file(ledger_path(folder, shard));
  }
  remove_drafts(folder);
  for (const char* name : content_folders) remove_drafts(folder / name);
}

FamilyWritten write_manifest(const std::filesystem::path& folder, const Family& family,
                             const Ledgers& ledgers) {
  FamilyWritten written;
  written.missing = ledgers.missing();
  std::map<std::size_t, LedgerReader> readers;
  for (const auto& [number, path] : ledgers.files) readers.emplace(number, path);
  {
    LineFile manifest(folder);
    LineFile dropped(folder);
    manifest.add(manifest_header(family));
    dropped.add(manifest_header(family));
    for (std::size_t index = 0; index < family.size(); ++index) {
      const auto reader = readers.find(index % ledgers.count + 1);
      if (reader == readers.end()) continue;
      const std::optional<MemberFiles> member = reader->second.next();
      if (!member) {
        throw Error(ledgers.files.at(reader->first).native(), 0, "ends early; run the shard again");
      }
      (member->dropped ? dropped : manifest).add(current_row(member->row, family, index, folder));
      ++(member->dropped ? written.dropped : written.instances);
    }
    if (written.dropped > 0) {
      dropped.commit(folder / dropped_file);
    } else {
      remove_file(folder / dropped_file);
    }
    manifest.commit(folder / manifest_file);
  }
  if (written.missing.empty()) clear_ledgers(folder);
  return written;
}

std::vector<Shard> close_shard(const std::filesystem::path& folder, const Family& family,
                               Shard shard,
                               const std::function<void(const std::filesystem::path&)>& put) {
  const Lock lock(folder / config_file);
  if (shard.count > 1 && is_finished(folder)) return {};
  make_folder(folder / "shards");
  put(ledger_path(folder, shard));
  const Ledgers ledgers = find_ledgers({folder}, shard.count);
  std::vector<Shard> missing = ledgers.missing();
  // With no lock, a part of the manifest could replace the whole that another shard just wrote.
  if (lock.is_held() || missing.empty()) write_manifest(folder, family, ledgers);
  return missing;
}

}  // namespace tauplus::generator
