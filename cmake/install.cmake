# What `cmake --install` gives: the component `command`, and `library` for C++ programs.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS tauplus COMPONENT command)
install(DIRECTORY samples docs/schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/tauplus
  COMPONENT command PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT command)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT command)
include(cmake/notices.cmake)
tauplus_install_notices(${CMAKE_INSTALL_DOCDIR}/licenses COMPONENT command)

foreach(library ${TAUPLUS_LIBRARIES})
  # These are headers that only our sources include, so users need not have them.
  get_target_property(links tauplus_${library} INTERFACE_LINK_LIBRARIES)
  list(FILTER links EXCLUDE REGEX "Boost::headers|nlohmann_json")
  set_target_properties(tauplus_${library} PROPERTIES INTERFACE_LINK_LIBRARIES "${links}")
  install(TARGETS tauplus_${library} EXPORT tauplus COMPONENT library
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endforeach()

configure_file(cmake/install_headers.cmake.in install_headers.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install_headers.cmake COMPONENT library)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tauplus)
install(EXPORT tauplus NAMESPACE tauplus:: FILE tauplus-targets.cmake
  DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(tauplus-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/tauplus-config.cmake ${PROJECT_BINARY_DIR}/tauplus-config-version.cmake
  DESTINATION ${package_folder} COMPONENT library)
