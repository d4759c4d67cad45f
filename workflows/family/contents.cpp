#include "workflows/family/contents.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/stats_table.hpp"
#include "formats/text/escape.hpp"
#include "generator/settings/design.hpp"
#include "generator/stages/bounds.hpp"
#include "model/error.hpp"

namespace tauplus::generator {
namespace {

const std::string& format_name(const Family& family) {
  return family.config().design().settings.find("format")->yaml;
}

/// Writes the instance in another format, and gives it the ids that the file then has.
std::string write_converted(const Family& family, const std::string& path, Instance& instance) {
  Warnings ignored;
  std::string text;
  try {
    WriteOptions options;
    options.renumber = true;
    options.bare = true;
    text = write_instance(instance, parse_instance_format(format_name(family)), options, ignored);
    InstanceData read = read_any_instance({path, text}, ignored).base().data();
    if (read.activities.size() != instance.size()) {
      throw Error("the base needs a source first and a sink last");
    }
    read.name = instance.name();
    instance = Instance(std::move(read));
  } catch (const Error& error) {
    family.config().design().settings.fail(
        "format", fmt::format("{} (instance {})", error.what(), instance.name()));
  }
  return text;
}

std::string manifest_row(const FamilyMember& member, std::string_view instance_bytes) {
  const Solution& solution = member.solution;
  const auto cell = [](const auto& number) { return number ? std::to_string(*number) : ""; };
  std::optional<Time> upper_bound;
  if (solution.starts) upper_bound = makespan(member.instance, *solution.starts);
  std::string row =
      fmt::format("{},{},{}", csv_cell(member.instance.name()), csv_cell(member.base), member.seed);
  for (const std::string& level : member.levels) row += "," + csv_cell(level);
  row += fmt::format(",{},{},{}", sha256_hex(instance_bytes), cell(solution.lower_bound),
                     cell(upper_bound));
  for (const Indicator& measured : indicators(member.instance)) {
    row += ',';
    if (measured.value) row += indicator_text(*measured.value);
  }
  return row + fmt::format(",{},{}", to_string(solution.status), cell(member.conflicts));
}

/// The position of the comma before the last `cells` cells, none of which is ever quoted.
std::size_t comma_from_end(std::string_view row, std::size_t cells) {
  std::size_t at = row.size();
  while (cells-- > 0 && at > 0) {
    at = row.rfind(',', at - 1);
    if (at == std::string_view::npos) return 0;
  }
  return at;
}

}  // namespace

std::string stored_config(const Family& family) {
  return complete_yaml(family.config().design(), true);
}

std::vector<FamilyFile> base_copies(const Family& family) {
  std::vector<FamilyFile> files;
  for (const Instance* base : family.bases()) {
    files.push_back(
        {"bases/" + base->name() + ".json", write_instance(*base, InstanceFormat::json)});
  }
  return files;
}

std::string instance_path(const Family& family, std::size_t index) {
  return fmt::format("instances/{}.{}", family.name(index), format_name(family));
}

MemberFiles member_files(const Family& family, std::size_t index, const StopRequested& stop) {
  FamilyMember member = family.member(index, stop);
  Solution& solution = member.solution;
  FamilyFile file{instance_path(family, index)};
  std::optional<Instance> converted;
  file.content = format_name(family) == "json"
                     ? write_instance(member.instance, InstanceFormat::json)
                     : write_converted(family, file.path, converted.emplace(member.instance));
  const Instance& written = converted ? *converted : member.instance;

  MemberFiles made{{}, manifest_row(member, file.content), member.dropped};
  made.solved = member.conflicts.has_value();
  made.files.push_back(std::move(file));
  if (!member.proved_by_construction && !made.solved) {
    // A later release may find a better bound, and that must not change the witness's file.
    solution.lower_bound.reset();
    if (solution.starts) solution.status = Status::feasible;
  }
  if (solution.starts) {
    if (converted) require_valid(written, *solution.starts);
    made.files.push_back(
        {"witnesses/" + written.name() + ".json", write_schedule(written, solution)});
  } else if (solution.explanation && member.proved_by_construction) {
    made.files.push_back(
        {"proofs/" + written.name() + ".json", write_schedule(member.instance, solution)});
  }
  return made;
}

std::string manifest_header(const Family& family) {
  std::string header = "name,base,seed";
  for (const std::string& key : family.factors()) {
    header += "," + csv_cell(key == "seed" || key == "base" ? "factors." + key : key);
  }
  header += ",sha256,lower_bound,upper_bound";
  for (const std::string_view key : indicator_keys()) header += fmt::format(",{}", key);
  return header + ",status,conflicts";
}

std::string without_bounds(std::string_view row) {
  const std::size_t measures = comma_from_end(row, indicator_keys().size() + 2);
  return fmt::format("{}{}", row.substr(0, comma_from_end(row, indicator_keys().size() + 4)),
                     row.substr(measures, comma_from_end(row, 2) - measures));
}

bool has_witness(std::string_view row) {
  const std::string_view status = row.substr(comma_from_end(row, 2));
  return status.starts_with(",feasible,") || status.starts_with(",optimal,");
}

std::string sha256_hex(std::string_view bytes) {
  std::array<unsigned char, 32> digest{};
  if (EVP_Digest(bytes.data(), bytes.size(), digest.data(), nullptr, EVP_sha256(), nullptr) != 1) {
    throw Error("OpenSSL cannot compute SHA-256");
  }
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const unsigned char byte : digest) hex += {digits[byte / 16], digits[byte % 16]};
  return hex;
}

Family stored_family(const std::filesystem::path& folder, Warnings& warnings) {
  std::error_code failure;
  if (!std::filesystem::exists(folder / "config.yaml", failure)) {
    throw Error(folder.native(), 0, "found no config.yaml, expected a family's folder");
  }
  Warnings repeated;
  return {load_config(folder / "config.yaml", {}, warnings), repeated};
}

bool produce_members(const Family& family, const FamilyOptions& options,
                     const std::function<void(const MemberFiles&)>& take,
                     const std::function<void(const MemberFiles&)>& take_row) {
  const Shard shard = options.shard;
  const std::size_t total = shard_size(shard, family.size());
  const std::size_t batch_size = 256 * std::min<std::size_t>(thread_count(options.threads), 256);
  std::atomic<std::size_t> done = 0;
  const auto stopped = [&] { return options.stop && options.stop(); };
  for (std::size_t first = 0; first < total; first += batch_size) {
    std::vector<MemberFiles> batch(std::min(batch_size, total - first));
    parallel_for(batch.size(), options.threads, [&](std::size_t k) {
      if (stopped()) return;
      try {
        batch[k] = member_files(family, (first + k) * shard.count + shard.number - 1, options.stop);
      } catch (const Error&) {
        if (!stopped()) throw;
      }
      if (stopped()) return;
      take(batch[k]);
      batch[k].files.clear();
      ++done;
      if (options.on_progress) options.on_progress(done, total);
    });
    if (done < first + batch.size()) return false;
    for (const MemberFiles& member : batch) take_row(member);
  }
  return true;
}

std::size_t shard_size(Shard shard, std::size_t family_size) {
  return family_size < shard.number ? 0 : (family_size - shard.number) / shard.count + 1;
}

}  // namespace tauplus::generator
