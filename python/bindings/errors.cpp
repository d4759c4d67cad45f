#include <algorithm>

#include "formats/text/escape.hpp"
#include "model/option.hpp"
#include "python/bindings/bindings.hpp"

namespace tauplus::python {
namespace {

bool is_among(const std::string& name, std::string_view names) {
  return names.find(" " + name + " ") != std::string_view::npos;
}

bool is_switch(const Option& option) {
  return is_among(option.name,
                  " add_dummies as_read drop_horizon explain finishes force hide_dummies "
                  "hide_redundant inclusive_finish modes_from_0 order renumber retry_failed ");
}

bool is_count(const Option& option) {
  return is_among(option.name, " first_period memory_limit proof_before radius time_limit ");
}

/// As a keyword argument, or as the call that stands for the command's flag.
std::string as_keyword(const Option& option) {
  const auto& [name, value] = option;
  if (name == "horizon") return "replace(horizon=" + (value.empty() ? "N" : value) + ")";
  if (name == "set") return "settings" + (value.empty() ? "" : " " + value);
  if (is_switch(option)) return name + "=True";
  if (value.empty()) return name + "=";
  if (const std::size_t equals = value.rfind('=');
      name == "capacity" && equals != std::string::npos) {
    return "capacity={" + json_string(value.substr(0, equals)) + ": " + value.substr(equals + 1) +
           "}";
  }
  return name + "=" + (is_count(option) ? value : json_string(value));
}

/// A list of (description, keywords).
nb::list reading_rows(const AmbiguousInput& error) {
  nb::list rows;
  for (const PossibleReading& reading : error.readings) {
    nb::dict keywords;
    for (const Option& option : reading.options) {
      nb::object value = message_text(option.value);
      if (is_switch(option)) value = nb::bool_(true);
      if (is_count(option) && integer_id(option.value)) value = nb::int_(value);
      keywords[option.name.c_str()] = value;
    }
    rows.append(nb::make_tuple(message_text(reading.description), keywords));
  }
  return rows;
}

void raise_in_python(const std::exception_ptr& thrown, void* module) {
  const auto type = [&](const char* name) {
    return nb::getattr(static_cast<PyObject*>(module), name);
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const AmbiguousInput& error) {
    const nb::object raised = type("AmbiguousInput")(message_text(error.what()));
    raised.attr("readings") = reading_rows(error);
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  } catch (const Error& error) {
    PyErr_SetObject(type("Error").ptr(), message_text(error.what()).ptr());
  }
}

}  // namespace

nb::object message_text(std::string_view message) {
  return nb::steal(PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()),
                                        "backslashreplace"));
}

void bind_errors(nb::module_& module) {
  set_option_speller(as_keyword);
  PyObject* const error = PyErr_NewExceptionWithDoc(
      "tauplus.Error", "Bad input, bad usage or a failed write.", PyExc_ValueError, nullptr);
  module.attr("Error") = nb::handle(error);
  module.attr("AmbiguousInput") = nb::handle(PyErr_NewExceptionWithDoc(
      "tauplus.AmbiguousInput",
      "A file with several readings. `readings` has a description and the keywords for each.",
      error, nullptr));
  nb::register_exception_translator(raise_in_python, module.ptr());
}

}  // namespace tauplus::python
