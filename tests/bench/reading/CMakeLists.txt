add_executable(bench_reading main.cpp)
tauplus_configure(bench_reading)
target_link_libraries(bench_reading PRIVATE tauplus::formats)
set_target_properties(bench_reading PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
