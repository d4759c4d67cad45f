#include "model/error.hpp"

#include <fmt/format.h>

namespace tauplus {

Error::Error(std::string_view file, std::size_t line, std::string_view cause)
    : std::runtime_error(line == 0 ? fmt::format("{}: {}", file, cause)
                                   : fmt::format("{}:{}: {}", file, line, cause)) {}

}  // namespace tauplus
