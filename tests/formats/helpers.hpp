#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "formats/instance/instance_io.hpp"
#include "tests/support/environment.hpp"

namespace tauplus::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// The text of tests/formats/examples/shed.EXTENSION, or of the multi-mode sample for "mm".
inline std::string example(const std::string& extension) {
  return file_content(source_path(extension == "mm" ? "samples/two-modes.mm"
                                                    : "tests/formats/examples/shed." + extension));
}

/// Reads the bytes as a file named "shed".
inline MultiModeInstance read_any(const std::string& bytes, Warnings* warnings = nullptr) {
  Warnings unheard;
  return read_any_instance(decode_source("shed", bytes), warnings != nullptr ? *warnings : unheard);
}

inline Instance read_bytes(const std::string& bytes, Warnings* warnings = nullptr) {
  return read_any(bytes, warnings).base();
}

inline std::string refusal(const std::string& bytes) {
  return error_of([&] { read_any(bytes); });
}

/// With every `from` replaced; there must be one.
inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  EXPECT_NE(text.find(from), std::string::npos) << from;
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace tauplus::testing
