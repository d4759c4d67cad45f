#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/instance/instance_io.hpp"
#include "formats/instance/native.hpp"
#include "formats/text/escape.hpp"
#include "formats/text/strings.hpp"
#include "model/error.hpp"

namespace tauplus {

std::string write_instance(const Instance& instance, InstanceFormat format) {
  if (format == InstanceFormat::json) return writing::write_json(instance);
  if (format == InstanceFormat::yaml) return writing::write_yaml(instance);
  throw Error("only JSON and YAML can be written");
}

}  // namespace tauplus
