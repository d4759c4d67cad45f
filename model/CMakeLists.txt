find_package(fmt QUIET)
tauplus_require(fmt_FOUND fmt libfmt-dev)
find_package(Threads REQUIRED)

tauplus_library(model . support)
target_link_libraries(tauplus_model PUBLIC fmt::fmt Threads::Threads)
