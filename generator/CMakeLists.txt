# The name tauplus::generator is released for the library that also writes family folders.
tauplus_library(generation . settings networks stages guarantees targets mutation)
target_link_libraries(tauplus_generation
  PUBLIC tauplus::model tauplus::formats
  PRIVATE tauplus::validator tauplus::solver)
