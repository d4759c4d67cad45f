#include "formats/instance/instance_folder.hpp"
#include "python/bindings/bindings.hpp"
#include "workflows/convert.hpp"
#include "workflows/output.hpp"
#include "workflows/reading_options.hpp"
#include "workflows/solve.hpp"

namespace tauplus::python {
namespace {

Source source_of_file(Call& /*call*/, const std::filesystem::path& path) {
  return load_source(path);
}

Source source_of_bytes(const std::string& name, const nb::bytes& content) {
  return decode_source(name, std::string(content.c_str(), content.size()));
}

/// The instance, and the doubts with which it was read.
std::pair<MultiModeInstance, Warnings> read_model(Call& call, const Source& source,
                                                  const ReadOptions& options) {
  Warnings doubts;
  MultiModeInstance model = read_any_instance(source, call.warnings, options, doubts);
  return {std::move(model), std::move(doubts)};
}

std::string model_text(Call& call, const MultiModeInstance& model, std::string_view format,
                       bool drop_horizon, bool renumber, bool add_dummies) {
  const ConvertOptions options{
      .format = parse_instance_format(format),
      .writing = {.drop_horizon = drop_horizon, .renumber = renumber, .add_dummies = add_dummies}};
  return convert_instance(model, model.base().name(), options, call.warnings);
}

nb::bytes schedule_bytes(const std::filesystem::path& file, const MultiModeInstance& model,
                         std::string_view status, std::optional<Starts> starts,
                         std::optional<Time> lower_bound, ModeChoice modes) {
  const std::string bytes = schedule_file_text(
      file, model,
      {parse_status(status).value(), std::move(starts), lower_bound, {}, std::move(modes)});
  return nb::bytes(bytes.data(), bytes.size());
}

std::vector<std::filesystem::path> files_of_folder(Call& call, const std::filesystem::path& path,
                                                   const ReadOptions& options) {
  InstanceFolder folder = list_instances(path, options);
  if (!folder.strays.empty()) call.warnings.push_back(folder.note());
  return std::move(folder.instances);
}

void write_bytes(const std::filesystem::path& path, const nb::bytes& bytes) {
  const std::string_view content(bytes.c_str(), bytes.size());
  const nb::gil_scoped_release released;
  write_output(path, content);
}

}  // namespace

void bind_formats(nb::module_& module) {
  nb::class_<Source>(module, "Source").def_ro("text", &Source::text);
  nb::class_<ReadOptions>(module, "ReadOptions")
      .def(nb::init<>())
      .def("set", [](ReadOptions& options, const std::string& name, const std::string& value) {
        set_reading_option(options, {name, value});
      });
  module.def("load_source", source_of_file, WithoutGil());
  module.def("decode_source", source_of_bytes);
  module.def("read_model", read_model, WithoutGil());
  module.def("model_text", model_text, WithoutGil());
  module.def("schedule_bytes", schedule_bytes);
  module.def("require_schedule_name", require_schedule_name);
  module.def("is_table_name", is_table_name);
  module.def("format_extension", format_extension);
  module.def("require_not_input", require_not_input);
  module.def("write_file", write_bytes);
  module.def("instance_files", files_of_folder, WithoutGil());
}

}  // namespace tauplus::python
