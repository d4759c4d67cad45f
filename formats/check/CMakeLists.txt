tauplus_library(check .)
target_link_libraries(tauplus_check PUBLIC tauplus::formats tauplus::validator)
