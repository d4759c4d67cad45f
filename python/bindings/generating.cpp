#include "formats/schedule/schedule_io.hpp"
#include "generator/config_keys.hpp"
#include "python/bindings/bindings.hpp"
#include "workflows/family/family_folder.hpp"

namespace tauplus::python {
namespace {

Family plan_family(Call& call, const Source& config, const std::filesystem::path& folder,
                   const std::vector<std::string>& settings,
                   const std::vector<std::string>& bases) {
  const ConfigOverrides overrides{.settings = settings, .bases = bases};
  return {FamilyConfig(config, folder, overrides, call.warnings), call.warnings};
}

auto member_row(Call& call, const Family& family, std::size_t index) {
  FamilyMember member = family.member(index, call.stop());
  call.warn(member.warnings);
  MultiModeInstance model = member.general();
  std::string schedule = write_schedule(model, member.solution);
  return std::tuple(std::move(model), std::move(schedule), member.base, member.seed, member.levels,
                    member.dropped, member.split, member.chain);
}

std::size_t write_folder(Call& call, const Family& family, const std::filesystem::path& folder,
                         std::size_t threads, std::string_view shard, bool force) {
  const FamilyOptions options{
      .threads = threads, .shard = parse_shard(shard), .force = force, .stop = call.stop()};
  const FamilyWritten written = write_family(family, folder, options);
  call.warn(written.warnings);
  return written.instances;
}

/// The number of instances, and the shards that are missing.
auto merge_folders(Call& call, const std::vector<std::filesystem::path>& sources,
                   const std::filesystem::path& folder, bool force) {
  const FamilyWritten written =
      merge_family(sources, folder, {.force = force, .stop = call.stop()}, call.warnings);
  call.warn(written.warnings);
  return std::pair(written.instances, shard_rows(written.missing));
}

/// Each file that differs, and how.
auto check_folder(Call& call, const std::filesystem::path& folder, std::size_t threads) {
  std::vector<std::pair<std::string, std::string_view>> rows;
  const FamilyChecked checked =
      check_family(folder, {.threads = threads, .stop = call.stop()}, call.warnings);
  rows.reserve(checked.differences.size());
  for (const FamilyDifference& difference : checked.differences)
    rows.emplace_back(difference.file, to_string(difference.kind));
  return rows;
}

std::string_view key_type_name(ConfigKey::Type type) {
  using Type = ConfigKey::Type;
  // clang-format off
  switch (type) {
    case Type::integer: return "integer";
    case Type::number: return "number";
    case Type::integer_range: return "integer_range";
    case Type::number_range: return "number_range";
    case Type::integers: return "integers";
    case Type::numbers: return "numbers";
    case Type::boolean: return "boolean";
    case Type::choice: return "choice";
    case Type::text: return "text";
    case Type::texts: return "texts";
  }
  // clang-format on
  return "";
}

/// What the config's JSON Schema is made from.
nb::list config_key_rows() {
  nb::list rows;
  for (const ConfigKey& key : config_keys()) {
    rows.append(nb::make_tuple(key.key, key_type_name(key.type), key.default_value, key.least,
                               key.most, key.help, key.choices));
  }
  return rows;
}

}  // namespace

void bind_generating(nb::module_& module) {
  nb::class_<Family>(module, "Family")
      .def("name", [](const Family& family) { return family.config().name(); })
      .def("config", [](const Family& family) { return family.config().to_yaml(); })
      .def("size", &Family::size)
      .def("factors", &Family::factors);
  module.def("plan_family", plan_family, WithoutGil());
  module.def("member", member_row, WithoutGil());
  module.def("write_family", write_folder, WithoutGil());
  module.def("merge_family", merge_folders, WithoutGil());
  module.def("check_family", check_folder, WithoutGil());
  module.def("config_keys", config_key_rows);
}

}  // namespace tauplus::python
