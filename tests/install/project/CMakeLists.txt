# A user's project, which knows tauplus only through find_package.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

find_package(tauplus 0.1 REQUIRED COMPONENTS check drawing generator solver)

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE
  tauplus::check tauplus::drawing tauplus::generator tauplus::solver)

# Every object of a library must link against that library's target alone.
file(CONFIGURE OUTPUT empty.cpp CONTENT "int main() {}\n")
add_library(empty OBJECT ${PROJECT_BINARY_DIR}/empty.cpp)
foreach(library model validator formats check drawing solver generator campaign)
  add_executable(only_${library} $<TARGET_OBJECTS:empty>)
  target_link_libraries(only_${library} PRIVATE
    -Wl,--whole-archive $<TARGET_FILE:tauplus::${library}> -Wl,--no-whole-archive
    tauplus::${library})
endforeach()
