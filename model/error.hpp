#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace tauplus {

/// The text with a space for each control character, which a terminal would act on, but for line
/// ends and tabs.
std::string without_controls(std::string_view text);

/// Bad input, bad usage or a failed write. The message is fit to show to the user as it is.
class Error : public std::runtime_error {
 public:
  /// A message may quote a file, so it is passed through without_controls.
  explicit Error(const std::string& message);
  explicit Error(const char* message) : Error(std::string(message)) {}

  /// "FILE:LINE: CAUSE". Lines count from 1; line 0 means the file as a whole.
  Error(std::string_view file, std::size_t line, std::string_view cause);
};

/// A rule of the model is broken. Readers use `part` and `index` to find the line at fault.
class ModelError : public Error {
 public:
  enum class Part { instance, resource, activity, lag };

  ModelError(Part at, std::size_t position, const std::string& cause)
      : Error(cause), part(at), index(position) {}

  Part part;
  std::size_t index;
};

}  // namespace tauplus
