# The web page, as the folder site/ of the build folder. web/build.sh configures this.

# Keeps only those of the target's sources in the checkout that pass `list(FILTER MODE REGEX)`.
function(tauplus_web_filter target mode regex)
  get_target_property(files ${target} SOURCES)
  list(FILTER files ${mode} REGEX ${regex})
  set_target_properties(${target} PROPERTIES SOURCES "${files}")
endfunction()

# What the page has no use for, and what substitutes.cpp replaces.
tauplus_web_filter(tauplus_workflows INCLUDE "/workflows/(\\./|check/|family/)?[^/]+$")
tauplus_web_filter(tauplus_workflows EXCLUDE "/(sha256|stored_files)\\.cpp$")
tauplus_web_filter(tauplus_formats EXCLUDE "/zip\\.cpp$")
tauplus_web_filter(tauplus_drawing EXCLUDE "/(graphviz|svg_export|bundle)\\.cpp$")

add_executable(tauplus_web)
tauplus_sources(tauplus_web .)
tauplus_configure(tauplus_web)
target_link_libraries(tauplus_web
  PRIVATE tauplus::workflows nlohmann_json::nlohmann_json OpenSSL::Crypto)

# Parsing the standard headers once saves a third of the build.
target_precompile_headers(tauplus_model PRIVATE portability.hpp <chrono> <filesystem> <functional> <map>
  <memory> <numeric> <optional> <set> <span> <unordered_map> <vector> <fmt/format.h>)
foreach(name ${TAUPLUS_LIBRARIES} web)
  # Counts that were checked against a limit are used as sizes, which here have 32 bits.
  target_compile_options(tauplus_${name}
    PRIVATE -Wno-shorten-64-to-32 -Wno-unused-command-line-argument)
  if(NOT name STREQUAL model)
    target_precompile_headers(tauplus_${name} REUSE_FROM tauplus_model)
  endif()
endforeach()

set(site ${PROJECT_BINARY_DIR}/site)
set_target_properties(tauplus_web PROPERTIES OUTPUT_NAME tauplus RUNTIME_OUTPUT_DIRECTORY ${site}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
# With ASSERTIONS, Emscripten links the C library that it ships, and need not compile another.
target_link_options(tauplus_web PRIVATE -fwasm-exceptions --no-entry -sSUPPORT_LONGJMP=0 -sASSERTIONS=1
  -sEXPORT_ES6 -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sFORCE_FILESYSTEM
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB
  -sEXPORTED_FUNCTIONS=_tauplus_run,_free -sEXPORTED_RUNTIME_METHODS=FS,UTF8ToString,stringToNewUTF8
  --js-library=${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
