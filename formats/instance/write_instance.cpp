#include "formats/instance/write_instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/export/linear_model.hpp"
#include "formats/export/minizinc_model.hpp"
#include "formats/instance/classic_writers.hpp"
#include "formats/instance/fit.hpp"
#include "formats/instance/native_writer.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {
namespace {

std::string write_as(const writing::InstanceView& instance, InstanceFormat format,
                     const WriteOptions& options, Warnings& warnings) {
  using namespace writing;
  using Dummies = Abilities::Dummies;
  if (options.drop_horizon && instance.base().horizon()) {
    InstanceParts parts = instance.parts();
    parts.data.horizon.reset();
    return write_as(std::move(parts).assemble(), format, options, warnings);
  }
  const auto fitted = [&](const Abilities& abilities) {
    return fit_to_format(instance, abilities, options, warnings);
  };
  switch (format) {
    case InstanceFormat::json:
      return write_json(instance);
    case InstanceFormat::yaml:
      return write_yaml(instance);
    case InstanceFormat::sm:
      return write_psplib(fitted({.extension = ".sm", .horizon = true}));
    case InstanceFormat::mm:
      return write_psplib(fitted({.extension = ".mm", .horizon = true, .modes = true}));
    case InstanceFormat::smt:
      return write_smt(fitted({.extension = ".smt", .horizon = true, .profiles = true}));
    case InstanceFormat::rcp:
      return write_rcp(fitted({.extension = ".rcp", .dummies = Dummies::usual}));
    case InstanceFormat::sch:
      return write_sch(
          fitted({.extension = ".sch", .time_lags = true, .modes = true, .first_number = 0}));
    case InstanceFormat::dzn:
      // Of MiniZinc's three models, none has both modes and time lags.
      return write_dzn(fitted({.extension = instance.is_plain() ? ".dzn" : "a multi-mode .dzn",
                               .time_lags = instance.is_plain(),
                               .modes = true,
                               .dummies = Dummies::optional}));
    case InstanceFormat::lp:
      return write_lp(time_indexed_model(instance));
    case InstanceFormat::mps:
      return write_mps(time_indexed_model(instance));
    case InstanceFormat::mzn:
      return write_mzn(instance);
  }
  throw Error("unknown instance format");
}

}  // namespace

InstanceFormat parse_instance_format(std::string_view name) {
  static constexpr std::array<std::string_view, 11> names{
      "json", "yaml", "sm", "smt", "rcp", "sch", "dzn", "lp", "mps", "mzn", "mm"};
  const std::string word = text::lower(name.substr(name.starts_with('.') ? 1 : 0));
  const auto* const found = std::find(names.begin(), names.end(), word == "yml" ? "yaml" : word);
  if (found == names.end()) {
    throw Error(
        fmt::format("found the format {}, expected json, yaml, sm, mm, smt, rcp, sch, dzn, lp, "
                    "mps or mzn",
                    excerpt(name)));
  }
  return static_cast<InstanceFormat>(found - names.begin());
}

std::string write_instance(const Instance& instance, InstanceFormat format) {
  Warnings unheard;
  return write_as(instance, format, {}, unheard);
}

std::string write_instance(const MultiModeInstance& instance, InstanceFormat format) {
  Warnings unheard;
  return write_as(instance, format, {}, unheard);
}

std::string write_instance(const Instance& instance, InstanceFormat format,
                           const WriteOptions& options, Warnings& warnings) {
  return write_as(instance, format, options, warnings);
}

std::string write_instance(const MultiModeInstance& instance, InstanceFormat format,
                           const WriteOptions& options, Warnings& warnings) {
  return write_as(instance, format, options, warnings);
}

}  // namespace tauplus
