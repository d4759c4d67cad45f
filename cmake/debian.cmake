# `cpack` makes two Debian packages: tauplus (the command) and libtauplus-dev.

set(TAUPLUS_MAINTAINER "The tauplus authors" CACHE STRING "The Debian packages' Maintainer field")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT ${TAUPLUS_MAINTAINER})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_COMMAND_PACKAGE_NAME tauplus)
set(CPACK_DEBIAN_COMMAND_PACKAGE_SECTION science)
set(CPACK_DEBIAN_COMMAND_DESCRIPTION "The tauplus command, with samples, schemas and the manual.")
set(CPACK_DEBIAN_COMMAND_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, where dpkg-shlibdeps cannot see it: Graphviz's layout plugins, librsvg
# for PNG and PDF, and a font with the widths of Arial.
set(CPACK_DEBIAN_COMMAND_PACKAGE_DEPENDS
  "graphviz, librsvg2-2 (>= 2.46), fonts-liberation2 | fonts-liberation")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libtauplus-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "Static C++ libraries, headers and a CMake package.")
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  "tauplus (= ${PROJECT_VERSION})" libcadical-dev libfmt-dev libgraphviz-dev libhwy-dev libssl-dev
  libpugixml-dev libuchardet-dev libutf8proc-dev libyaml-cpp-dev libzip-dev pkg-config zlib1g-dev)

include(CPack)
