find_package(GTest QUIET)
tauplus_require(GTest_FOUND GoogleTest "libgtest-dev libgmock-dev")
include(GoogleTest)

# The sanitizers watch the product. On the tests' own code, with its brute-force searches, they
# would take much time and find little.
set(unsanitized $<$<BOOL:${TAUPLUS_SANITIZE}>:-fno-sanitize=all>)

add_library(test_support STATIC)
tauplus_sources(test_support support)
tauplus_configure(test_support)
target_compile_options(test_support PRIVATE ${unsanitized})
target_link_libraries(test_support PUBLIC tauplus::model GTest::gmock GTest::gtest)
target_compile_definitions(test_support PRIVATE
  TAUPLUS_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TAUPLUS_COMMAND="${PROJECT_BINARY_DIR}/tauplus")

# Declares the program <name>_tests from FOLDERS, linked to LIBRARIES.
function(tauplus_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES")
  add_executable(${name}_tests)
  tauplus_sources(${name}_tests ${arg_FOLDERS})
  tauplus_configure(${name}_tests)
  # GoogleTest's macros take far longer to optimise than to run.
  target_compile_options(${name}_tests PRIVATE -O0 ${unsanitized})
  target_link_libraries(${name}_tests PRIVATE test_support GTest::gtest_main ${arg_LIBRARIES})
  add_dependencies(${name}_tests tauplus)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
