pkg_check_modules(GRAPHVIZ QUIET IMPORTED_TARGET GLOBAL libgvc libcgraph)
tauplus_require(GRAPHVIZ_FOUND Graphviz libgraphviz-dev)
pkg_check_modules(RSVG QUIET librsvg-2.0>=2.46 cairo-pdf)
tauplus_require(RSVG_FOUND librsvg librsvg2-dev)

tauplus_library(drawing .)
# Only the headers: svg_export.cpp opens librsvg and cairo when it first needs them.
target_include_directories(tauplus_drawing SYSTEM PRIVATE ${RSVG_INCLUDE_DIRS})
target_link_libraries(tauplus_drawing
  PUBLIC tauplus::model
  PRIVATE tauplus::formats tauplus::validator PkgConfig::GRAPHVIZ ${CMAKE_DL_LIBS})
