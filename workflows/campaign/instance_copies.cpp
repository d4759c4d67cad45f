#include "workflows/campaign/instance_copies.hpp"

#include "formats/instance/write_instance.hpp"

namespace tauplus::campaign {
namespace {

bool may_gain_dummies(InstanceFormat format) {
  using enum InstanceFormat;
  return format != json && format != yaml && format != lp && format != mps && format != mzn;
}

}  // namespace

InstanceCopies::InstanceCopies(const MultiModeInstance& instance, const CommandTemplate& command,
                               Warnings& warnings) {
  bool all_padded = true;
  for (const auto& [placeholder, extension] : command.instance_files()) {
    const InstanceFormat format = parse_instance_format(extension);
    const std::string& text = texts[extension] = write_instance(instance, format, {}, warnings);
    all_padded = all_padded && may_gain_dummies(format);
    if (!all_padded) continue;
    Warnings ignored;
    padded = read_any_instance({"instance." + extension, text}, ignored);
    all_padded = padded->base().size() == instance.base().size() + 2;
  }
  if (!all_padded) padded.reset();
}

}  // namespace tauplus::campaign
