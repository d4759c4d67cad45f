find_package(hwy CONFIG QUIET)
tauplus_require(hwy_FOUND Highway libhwy-dev)
find_library(CADICAL_LIBRARY cadical)
find_path(CADICAL_INCLUDE_DIR cadical.hpp)
tauplus_require(CADICAL_LIBRARY CaDiCaL libcadical-dev)

tauplus_library(solver . bounds branching exact learning mode_tree modes paper placement relaxation repair search)
target_include_directories(tauplus_solver SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(tauplus_solver PUBLIC tauplus::model PRIVATE hwy::hwy ${CADICAL_LIBRARY})
# Highway includes this file once for each instruction set.
set_source_files_properties(placement/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
