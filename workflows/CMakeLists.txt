find_package(OpenSSL QUIET COMPONENTS Crypto)
tauplus_require(OpenSSL_FOUND OpenSSL libssl-dev)

tauplus_library(workflows . campaign campaign/report check evolve family library)
target_link_libraries(tauplus_workflows
  PUBLIC tauplus::model tauplus::validator tauplus::formats tauplus::drawing tauplus::solver
    tauplus::generation
  PRIVATE OpenSSL::Crypto)

file(GLOB_RECURSE library_data CONFIGURE_DEPENDS library/data/*)
set(stored_files ${CMAKE_CURRENT_BINARY_DIR}/stored_files.cpp)
add_custom_command(OUTPUT ${stored_files}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${stored_files} -P ${CMAKE_CURRENT_SOURCE_DIR}/library/embed.cmake
  DEPENDS library/embed.cmake ${library_data} VERBATIM)
target_sources(tauplus_workflows PRIVATE ${stored_files})

# Released names of this library and of its headers.
foreach(name check generator campaign)
  add_library(tauplus::${name} ALIAS tauplus_workflows)
endforeach()
target_include_directories(tauplus_workflows
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cmake/forwarding>)
