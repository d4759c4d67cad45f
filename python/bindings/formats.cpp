#include "formats/instance/instance_io.hpp"
#include "formats/schedule/schedule_io.hpp"
#include "formats/text/files.hpp"
#include "formats/text/gzip.hpp"
#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

Source source_of_file(Call& /*call*/, const std::filesystem::path& path) {
  return load_source(path);
}

Source source_of_bytes(const std::string& name, const nb::bytes& content) {
  return decode_source(name, std::string(content.c_str(), content.size()));
}

MultiModeInstance read_model(Call& call, const Source& source) {
  return read_any_instance(source, call.warnings);
}

std::string model_text(Call& call, const MultiModeInstance& model, std::string_view format,
                       bool drop_horizon, bool renumber, bool add_dummies) {
  const WriteOptions options{
      .drop_horizon = drop_horizon, .renumber = renumber, .add_dummies = add_dummies};
  return write_instance(only_modes(call, model), parse_instance_format(format), options,
                        call.warnings);
}

std::string starts_csv(const MultiModeInstance& model, const Starts& starts) {
  return write_schedule_csv(model.base(), starts);
}

void write_bytes(const std::filesystem::path& path, const nb::bytes& bytes) {
  const std::string_view content(bytes.c_str(), bytes.size());
  const nb::gil_scoped_release released;
  write_file(path, path.extension() == ".gz" ? gzip(content) : std::string(content));
}

}  // namespace

void bind_formats(nb::module_& module) {
  nb::class_<Source>(module, "Source").def_ro("text", &Source::text);
  module.def("load_source", source_of_file, WithoutGil());
  module.def("decode_source", source_of_bytes);
  module.def("read_model", read_model, WithoutGil());
  module.def("model_text", model_text, WithoutGil());
  module.def("starts_csv", starts_csv);
  module.def("write_file", write_bytes);
  module.def("instance_files",
             [](const std::filesystem::path& folder) { return instance_files(folder); });
}

}  // namespace tauplus::python
