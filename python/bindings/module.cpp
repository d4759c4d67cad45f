#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

void bind_call(nb::module_& module) {
  nb::class_<Call>(module, "Call")
      .def(nb::init<>())
      .def("stop", [](Call& call) { call.stopped = true; })
      .def("warnings", [](const Call& call) {
        nb::list messages;
        for (const std::string& warning : call.warnings) messages.append(message_text(warning));
        return messages;
      });
}

}  // namespace
}  // namespace tauplus::python

NB_MODULE(_core, module) {
  using namespace tauplus::python;
  // Instances that a script still holds when it ends are no leak worth a report.
  nb::set_leak_warnings(false);
  module.attr("version") = TAUPLUS_VERSION;
  bind_errors(module);
  bind_call(module);
  bind_model(module);
  bind_formats(module);
  bind_checking(module);
  bind_solving(module);
  bind_drawing(module);
  bind_generating(module);
  bind_evolving(module);
  bind_campaigns(module);
  bind_library(module);
}
