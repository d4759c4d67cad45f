# The targets are compiled with all tests, and run on their seeds, so that they cannot go stale.
tauplus_tests(fuzz FOLDERS . LIBRARIES tauplus::formats tauplus::validator)

option(TAUPLUS_FUZZ "Build the libFuzzer targets; tests/fuzz/run.sh sets the flags they need" OFF)
if(NOT TAUPLUS_FUZZ)
  return()
endif()

add_library(fuzz_targets STATIC targets.cpp)
tauplus_configure(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC tauplus::formats tauplus::validator)

# An executable fuzz_NAME for each function of targets.hpp.
foreach(name text json yaml psplib number_rows dzn table workbook task_table any_instance schedule pattern)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT [[
#include "tests/fuzz/targets.hpp"
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  tauplus::fuzz::@name@({data, size});
  return 0;
}
]] @ONLY)
  add_executable(fuzz_${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_targets)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
