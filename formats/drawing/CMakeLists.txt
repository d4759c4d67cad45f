pkg_check_modules(GRAPHVIZ QUIET IMPORTED_TARGET GLOBAL libgvc libcgraph)
tauplus_require(GRAPHVIZ_FOUND Graphviz libgraphviz-dev)
pkg_check_modules(RSVG QUIET librsvg-2.0>=2.46 cairo-pdf)
tauplus_require(RSVG_FOUND librsvg librsvg2-dev)

tauplus_library(drawing . layered interactive)
# Only the headers: svg_export.cpp opens librsvg and cairo when it first needs them.
target_include_directories(tauplus_drawing SYSTEM PRIVATE ${RSVG_INCLUDE_DIRS})
target_link_libraries(tauplus_drawing
  PUBLIC tauplus::model
  PRIVATE tauplus::formats tauplus::validator nlohmann_json::nlohmann_json
    PkgConfig::GRAPHVIZ ${CMAKE_DL_LIBS})

# The interactive page's own files become string constants.
set(page_files "")
foreach(part "style;page.css" "body;page.html" "script;common.js;network.js;gantt.js;panel.js")
  list(POP_FRONT part name)
  string(APPEND page_files "constexpr std::string_view page_${name} = R\"page(\n")
  foreach(file ${part})
    file(READ interactive/${file} text)
    string(APPEND page_files "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS interactive/${file})
  endforeach()
  string(APPEND page_files ")page\";\n")
endforeach()
file(CONFIGURE OUTPUT page_files.inc CONTENT "@page_files@" @ONLY)
target_include_directories(tauplus_drawing PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
