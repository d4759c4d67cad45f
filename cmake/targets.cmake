# How every target of the project is declared and compiled.

# Stops with the name of the Debian package to install when `found` is false. The web page's
# build finds nothing, and has its libraries from web/libraries.cmake.
function(tauplus_require found what debian_package)
  if(NOT ${found} AND NOT EMSCRIPTEN)
    message(FATAL_ERROR "tauplus needs ${what}. On Debian or Ubuntu: apt-get install ${debian_package}")
  endif()
endfunction()

function(tauplus_configure target)
  # Fused multiply-add would let generated families differ between compilers and processors.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers -ffp-contract=off -fno-semantic-interposition)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # g++ 12 reports these inside std::string and std::optional (GCC bugs 105329 and 80635).
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized)
  endif()
  if(TAUPLUS_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(TAUPLUS_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TAUPLUS_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the .cpp files of the given folders to `target`, one unity group per folder.
function(tauplus_sources target)
  foreach(folder ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER "${target}_${folder}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# Declares the library tauplus::<name> from the given folders.
function(tauplus_library name)
  add_library(tauplus_${name} STATIC)
  add_library(tauplus::${name} ALIAS tauplus_${name})
  set_target_properties(tauplus_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(tauplus_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(tauplus_${name} PUBLIC cxx_std_20)
  tauplus_sources(tauplus_${name} ${ARGN})
  tauplus_configure(tauplus_${name})
endfunction()
