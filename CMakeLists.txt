cmake_minimum_required(VERSION 3.22)
project(tauplus VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Generate, verify, solve and draw RCPSP/tau+ project scheduling instances")

option(TAUPLUS_TESTS "Build the tests and benchmarks" OFF)
option(TAUPLUS_WERROR "Treat compiler warnings as errors" OFF)
option(TAUPLUS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TAUPLUS_UNITY "Compile each folder as one unit: faster from scratch, slower per edit" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/targets.cmake)

set(TAUPLUS_LIBRARIES model validator formats drawing solver generation workflows)
foreach(folder model validator formats solver generator workflows cli)
  add_subdirectory(${folder})
endforeach()

if(SKBUILD)
  add_subdirectory(python)
else()
  include(cmake/install.cmake)
  include(cmake/debian.cmake)
endif()

if(TAUPLUS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
