# The libraries that the project's folders ask for, as WebAssembly and under the same target names.
# web/build.sh puts their sources in sources/ of the build folder.

enable_language(C)
set(sources ${PROJECT_BINARY_DIR}/sources)

# -O1 makes the page's code a little slower than -O2, and its build much faster.
set(CMAKE_C_FLAGS_RELEASE "-O1 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-fwasm-exceptions -msimd128)

# Emscripten's C library has these two, and the system's own libraries are of no use to the page.
set(CMAKE_HAVE_LIBC_PTHREAD ON)
set(Iconv_IS_BUILT_IN ON)
set(ENV{PKG_CONFIG_LIBDIR} ${sources})
set(ENV{PKG_CONFIG_PATH} "")

# Headers that are the same on every processor come from the system, through a folder of their own.
foreach(name boost nlohmann hwy)
  find_path(${name}_HEADERS ${name} PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/headers)
  file(CREATE_LINK ${${name}_HEADERS}/${name} ${PROJECT_BINARY_DIR}/headers/${name} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/headers)
foreach(name Boost::headers nlohmann_json::nlohmann_json hwy::hwy PkgConfig::GRAPHVIZ
    PkgConfig::LIBZIP)
  add_library(${name} INTERFACE IMPORTED GLOBAL)
endforeach()
target_compile_definitions(Boost::headers INTERFACE BOOST_NO_CXX98_FUNCTION_BASE)
target_compile_definitions(hwy::hwy INTERFACE HWY_COMPILE_ONLY_STATIC)

# Compiles, as one unit, the files of sources/NAME that match FILES, and calls the result ALIAS.
function(tauplus_web_library name alias)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "HEADERS" "FILES;EXCEPT;ALONE;DEFINES")
  foreach(list FILES EXCEPT ALONE)
    if(arg_${list})
      list(TRANSFORM arg_${list} PREPEND ${sources}/${name}/)
      file(GLOB arg_${list} ${arg_${list}})
    endif()
  endforeach()
  list(REMOVE_ITEM arg_FILES ${arg_EXCEPT} "")
  add_library(web_${name} STATIC ${arg_FILES})
  add_library(${alias} ALIAS web_${name})
  target_include_directories(web_${name} SYSTEM PUBLIC ${sources}/${name}/${arg_HEADERS})
  target_compile_definitions(web_${name} PRIVATE ${arg_DEFINES})
  target_compile_options(web_${name} PRIVATE -w)
  set_target_properties(web_${name} PROPERTIES
    CXX_STANDARD 14 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set_source_files_properties(${arg_ALONE} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

tauplus_web_library(cadical cadical::cadical HEADERS src FILES src/*.cpp
  EXCEPT src/cadical.cpp src/mobical.cpp src/ccadical.cpp src/ipasir.cpp src/signal.cpp
  ALONE src/internal.cpp src/probe.cpp DEFINES NBUILD QUIET)
set(CADICAL_LIBRARY cadical::cadical)
set(CADICAL_INCLUDE_DIR ${sources}/cadical/src)

tauplus_web_library(fmtlib fmt::fmt HEADERS include FILES src/format.cc)
# Recent compilers reject fmt 9's checks of format strings. The command's build makes them.
target_compile_definitions(web_fmtlib PUBLIC FMT_CONSTEVAL=)

tauplus_web_library(pugixml pugixml::pugixml HEADERS src FILES src/pugixml.cpp
  DEFINES PUGIXML_NO_XPATH)
tauplus_web_library(uchardet PkgConfig::UCHARDET HEADERS src FILES src/*.cpp src/LangModels/*.cpp
  ALONE src/LangModels/*.cpp)
tauplus_web_library(utf8proc PkgConfig::UTF8PROC HEADERS . FILES utf8proc.c)
tauplus_web_library(yaml-cpp yaml-cpp::yaml-cpp HEADERS include FILES src/*.cpp)
tauplus_web_library(zlib ZLIB::ZLIB HEADERS . FILES *.c
  EXCEPT infback.c compress.c uncompr.c ALONE *.c DEFINES HAVE_UNISTD_H)

# libmd stands in for OpenSSL, of which only SHA-256 is used.
tauplus_web_library(libmd OpenSSL::Crypto HEADERS include FILES src/sha2.c)
file(CONFIGURE OUTPUT libmd/config.h CONTENT "")
target_include_directories(web_libmd PRIVATE ${PROJECT_BINARY_DIR}/libmd)
