find_package(OpenSSL QUIET COMPONENTS Crypto)
tauplus_require(OpenSSL_FOUND OpenSSL libssl-dev)

tauplus_library(workflows . campaign campaign/report check family)
target_link_libraries(tauplus_workflows
  PUBLIC tauplus::model tauplus::validator tauplus::formats tauplus::drawing tauplus::solver
    tauplus::generation
  PRIVATE OpenSSL::Crypto)

# Released names of this library and of its headers.
foreach(name check generator campaign)
  add_library(tauplus::${name} ALIAS tauplus_workflows)
endforeach()
target_include_directories(tauplus_workflows
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cmake/forwarding>)
