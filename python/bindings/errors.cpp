#include <algorithm>

#include "formats/text/escape.hpp"
#include "model/option.hpp"
#include "python/bindings/bindings.hpp"
#include "workflows/reading_options.hpp"

namespace tauplus::python {
namespace {

bool is_among(const std::string& name, std::string_view names) {
  return names.find(" " + name + " ") != std::string_view::npos;
}

bool has_kind(const Option& option, ReadingOption::Kind kind) {
  const ReadingOption* known = find_reading_option(option.name);
  return known != nullptr && known->kind == kind;
}

bool is_switch(const Option& option) {
  return has_kind(option, ReadingOption::Kind::flag) ||
         is_among(option.name,
                  " add_dummies drop_horizon explain force hide_dummies hide_redundant renumber "
                  "retry_failed ");
}

bool is_count(const Option& option) {
  return has_kind(option, ReadingOption::Kind::number) ||
         is_among(option.name, " memory_limit proof_before radius time_limit ");
}

/// The key and the value, for the options that Python takes as a dict.
std::optional<std::pair<std::string, std::string>> dict_entry(const Option& option) {
  const auto& [name, value] = option;
  const std::size_t equals = name == "capacity" ? value.rfind('=') : value.find('=');
  if (!is_among(name, " capacity column ") || equals == std::string::npos) return std::nullopt;
  return std::pair(value.substr(0, equals), value.substr(equals + 1));
}

/// As a keyword argument, or as the call that stands for the command's flag.
std::string as_keyword(const Option& option) {
  const auto& [name, value] = option;
  if (name == "horizon") return "replace(horizon=" + (value.empty() ? "N" : value) + ")";
  if (name == "set") return "settings" + (value.empty() ? "" : " " + value);
  if (is_switch(option)) return name + "=True";
  if (value.empty()) return name + "=";
  if (const auto entry = dict_entry(option)) {
    return name + "={" + json_string(entry->first) + ": " +
           (name == "capacity" ? entry->second : json_string(entry->second)) + "}";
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
      if (const auto entry = dict_entry(option)) {
        value = keywords.attr("get")(option.name, nb::dict());
        value[message_text(entry->first)] = message_text(entry->second);
      }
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

nb::object message_text(std::string_view text) {
  const std::string message = without_controls(text);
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
