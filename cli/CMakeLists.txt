find_package(CLI11 QUIET)
tauplus_require(CLI11_FOUND CLI11 libcli11-dev)

add_executable(tauplus)
tauplus_sources(tauplus .)
tauplus_configure(tauplus)
# The commands only parse flags and print, and CLI11 is slow to compile at higher levels.
target_compile_options(tauplus PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(tauplus PRIVATE TAUPLUS_VERSION="${PROJECT_VERSION}")
set_target_properties(tauplus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
list(TRANSFORM TAUPLUS_LIBRARIES PREPEND tauplus:: OUTPUT_VARIABLE libraries)
target_link_libraries(tauplus PRIVATE CLI11::CLI11 ${libraries})
