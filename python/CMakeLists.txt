# The wheel: the extension, the command, samples and schemas. pip builds it as part of the project.
# On its own (pip's setting cmake.source-dir=python) it takes the libraries from an installed tauplus.
cmake_minimum_required(VERSION 3.22)
project(tauplus_python LANGUAGES CXX)

cmake_path(GET PROJECT_SOURCE_DIR PARENT_PATH root)
if(PROJECT_IS_TOP_LEVEL)
  find_package(tauplus REQUIRED)
  include(${root}/cmake/targets.cmake)
  set(CMAKE_CXX_STANDARD 20)
  set(TAUPLUS_UNITY ON)
  find_program(command tauplus HINTS ${tauplus_ROOT}/bin NO_CACHE REQUIRED)
else()
  set(command $<TARGET_FILE:tauplus>)
endif()

find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
tauplus_require(Python_FOUND "Python's headers" python3-dev)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS)
tauplus_sources(_core bindings)
tauplus_configure(_core)
# For clang-tidy, which should not see nanobind's own sources.
set_target_properties(_core PROPERTIES EXPORT_COMPILE_COMMANDS ON)
target_include_directories(_core PRIVATE ${root})
target_link_libraries(_core PRIVATE tauplus::workflows)
target_compile_definitions(_core PRIVATE TAUPLUS_VERSION="${tauplus_VERSION}")
# Other extensions, OR-Tools among them, carry their own copies of what we link statically.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)

install(TARGETS _core DESTINATION tauplus)
install(PROGRAMS ${command} DESTINATION tauplus/bin)
install(DIRECTORY ${root}/samples ${root}/docs/schemas
  DESTINATION ${SKBUILD_DATA_DIR}/share/tauplus PATTERN __pycache__ EXCLUDE)

include(${root}/cmake/notices.cmake)
tauplus_install_notices(${SKBUILD_METADATA_DIR}/licenses)
file(GLOB nanobind_notices ${NB_DIR}/../nanobind-*.dist-info/licenses/*)
install(FILES ${nanobind_notices} DESTINATION ${SKBUILD_METADATA_DIR}/licenses/nanobind)
