#include "workflows/family/contents.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/write_instance.hpp"
#include "formats/instance_view.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/escape.hpp"
#include "generator/settings/design.hpp"
#include "model/error.hpp"
#include "validator/validator.hpp"
#include "workflows/family/manifest.hpp"
#include "workflows/fingerprint.hpp"

namespace tauplus::generator {
namespace {

const std::string& format_name(const Family& family) {
  return family.config().design().settings.find("format")->yaml;
}

/// Writes the instance in another format, and gives it the ids that the file then has.
std::string write_converted(const Family& family, const std::string& path,
                            MultiModeInstance& instance) {
  Warnings ignored;
  std::string text;
  try {
    WriteOptions options;
    options.renumber = true;
    options.bare = true;
    text = write_instance(instance, parse_instance_format(format_name(family)), options, ignored);
    const MultiModeInstance read = read_any_instance({path, text}, ignored);
    if (read.base().size() != instance.base().size()) {
      throw Error("the base needs a source first and a sink last");
    }
    writing::InstanceParts parts = writing::InstanceView(read).parts();
    parts.data.name = instance.base().name();
    instance = std::move(parts).assemble();
  } catch (const Error& error) {
    family.config().design().settings.fail(
        "format", fmt::format("{} (instance {})", error.what(), instance.base().name()));
  }
  return text;
}

/// Activities of which no two can overlap, and whose durations add up to the optimum.
std::string write_chain(const Instance& instance, const FamilyMember& member) {
  std::vector<std::string> ids;
  ids.reserve(member.chain.size());
  for (const std::size_t j : member.chain) ids.push_back(json_id(instance.activity(j).id));
  return fmt::format(
      "{{\n  \"format\": \"tauplus-proof\",\n  \"version\": 1,\n  \"instance\": {},\n"
      "  \"lower_bound\": {},\n  \"chain\": [{}]\n}}\n",
      json_string(instance.name()), member.solution.lower_bound.value_or(0), fmt::join(ids, ", "));
}

}  // namespace

std::vector<FamilyFile> base_copies(const Family& family) {
  std::vector<FamilyFile> files;
  for (const MultiModeInstance& base : family.general_bases()) {
    files.push_back(
        {"bases/" + base.base().name() + ".json", write_instance(base, InstanceFormat::json)});
  }
  return files;
}

std::string instance_path(const Family& family, std::size_t index) {
  return fmt::format("instances/{}.{}", family.name(index), format_name(family));
}

std::array<std::string, 3> member_paths(const Family& family, std::size_t index) {
  const std::string name = family.name(index);
  return {instance_path(family, index), "witnesses/" + name + ".json", "proofs/" + name + ".json"};
}

MemberFiles member_files(const Family& family, std::size_t index, const StopRequested& stop) {
  FamilyMember member = family.member(index, stop);
  Solution& solution = member.solution;
  auto [instance_file, witness_file, proof_file] = member_paths(family, index);
  const MultiModeInstance made = member.multi_mode ? std::move(*member.multi_mode)
                                                   : MultiModeInstance(std::move(member.instance));
  std::optional<MultiModeInstance> converted;
  std::string text = format_name(family) == "json"
                         ? write_instance(made, InstanceFormat::json)
                         : write_converted(family, instance_file, converted.emplace(made));
  const MultiModeInstance& written = converted ? *converted : made;

  MemberFiles result{.row = manifest_row(member, made, text, fingerprint(written)),
                     .dropped = member.dropped,
                     .solved = member.conflicts.has_value(),
                     .warnings = std::move(member.warnings)};
  result.files.push_back({std::move(instance_file), std::move(text)});
  if (!member.proved_by_construction && !result.solved) {
    // A later release may find a better bound, and that must not change the witness's file.
    solution.lower_bound.reset();
    if (solution.starts) solution.status = Status::feasible;
  }
  if (solution.starts) {
    if (converted && !validate(written, *solution.starts, solution.modes).valid()) {
      throw Error(result.files[0].path, 0,
                  "a defect in tauplus: the witness does not fit the file");
    }
    result.files.push_back({std::move(witness_file), write_schedule(written, solution)});
  }
  if (!member.chain.empty()) {
    result.files.push_back({std::move(proof_file), write_chain(written.base(), member)});
  } else if (solution.explanation && member.proved_by_construction) {
    result.files.push_back({std::move(proof_file), write_schedule(made, solution)});
  }
  return result;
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
