#include "workflows/convert.hpp"

#include <utility>

#include "formats/instance/write_instance.hpp"
#include "formats/instance_view.hpp"
#include "model/error.hpp"
#include "model/option.hpp"
#include "workflows/input.hpp"
#include "workflows/output.hpp"

namespace tauplus {
namespace {

InstanceFormat format_of_output(const std::filesystem::path& output) {
  if (output == "-" || output == "/dev/stdout") return InstanceFormat::json;
  try {
    return parse_instance_format(format_extension(output));
  } catch (const Error& error) {
    throw Error(output.native(), 0,
                error.what() + (" as the extension or with " + spell({"format"})));
  }
}

MultiModeInstance with_horizon(const MultiModeInstance& instance, Time horizon) {
  writing::InstanceParts parts = writing::InstanceView(instance).parts();
  parts.data.horizon = horizon;
  return std::move(parts).assemble();
}

}  // namespace

std::string convert_instance(MultiModeInstance instance, const std::string& file,
                             const ConvertOptions& options, Warnings& warnings) {
  if (options.mode_rule) {
    instance =
        MultiModeInstance(single_mode(std::move(instance), file, warnings, options.mode_rule));
  }
  if (options.horizon) instance = with_horizon(instance, *options.horizon);
  try {
    return write_instance(instance, options.format.value_or(InstanceFormat::json), options.writing,
                          warnings);
  } catch (const Error& error) {
    throw Error(file, 0, error.what());
  }
}

void convert_file(const std::filesystem::path& input, const std::filesystem::path& output,
                  ConvertOptions options, Warnings& warnings) {
  if (!options.format) options.format = format_of_output(output);
  require_not_input(output, {input});
  LoadedInstance loaded = load_instance(input, options.reading, warnings);
  write_output(output,
               convert_instance(std::move(loaded.instance), loaded.file, options, warnings));
}

}  // namespace tauplus
