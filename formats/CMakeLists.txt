find_package(Boost 1.74 QUIET CONFIG)
tauplus_require(Boost_FOUND Boost.Spirit libboost-dev)
find_package(nlohmann_json QUIET)
tauplus_require(nlohmann_json_FOUND nlohmann-json nlohmann-json3-dev)
find_package(yaml-cpp QUIET)
tauplus_require(yaml-cpp_FOUND yaml-cpp libyaml-cpp-dev)
find_package(ZLIB QUIET)
tauplus_require(ZLIB_FOUND zlib zlib1g-dev)
find_package(pugixml QUIET CONFIG)
tauplus_require(pugixml_FOUND pugixml libpugixml-dev)
find_package(PkgConfig QUIET)
tauplus_require(PKG_CONFIG_FOUND pkg-config pkg-config)
# Part of the C library on Linux, but conda-forge puts the header of its own before that.
find_package(Iconv REQUIRED)
pkg_check_modules(UCHARDET QUIET IMPORTED_TARGET GLOBAL uchardet)
tauplus_require(UCHARDET_FOUND uchardet libuchardet-dev)
pkg_check_modules(UTF8PROC QUIET IMPORTED_TARGET GLOBAL libutf8proc)
tauplus_require(UTF8PROC_FOUND utf8proc libutf8proc-dev)
pkg_check_modules(LIBZIP QUIET IMPORTED_TARGET GLOBAL libzip)
tauplus_require(LIBZIP_FOUND libzip libzip-dev)

tauplus_library(formats . text table instance instance/tasks export
  schedule schedule/layouts schedule/results)
# yaml-cpp 0.8 renamed its target.
target_link_libraries(tauplus_formats
  PUBLIC tauplus::model
  PRIVATE Boost::headers nlohmann_json::nlohmann_json ZLIB::ZLIB
    Iconv::Iconv PkgConfig::UCHARDET PkgConfig::UTF8PROC PkgConfig::LIBZIP pugixml::pugixml
    $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

add_subdirectory(drawing)
