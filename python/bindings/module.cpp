#include "model/error.hpp"
#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

/// A message may quote a file's name, which need not be UTF-8.
nb::object message_text(std::string_view message) {
  return nb::steal(PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()),
                                        "backslashreplace"));
}

void bind_error(nb::module_& module) {
  PyObject* const type = PyErr_NewExceptionWithDoc(
      "tauplus.Error", "Bad input, bad usage or a failed write, with the command's message.",
      PyExc_ValueError, nullptr);
  module.attr("Error") = nb::handle(type);
  nb::register_exception_translator(
      [](const std::exception_ptr& thrown, void* error_type) {
        try {
          std::rethrow_exception(thrown);
        } catch (const Error& error) {
          PyErr_SetObject(static_cast<PyObject*>(error_type), message_text(error.what()).ptr());
        }
      },
      type);
}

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
  bind_error(module);
  bind_call(module);
  bind_model(module);
  bind_formats(module);
  bind_checking(module);
  bind_solving(module);
  bind_drawing(module);
  bind_generating(module);
}
