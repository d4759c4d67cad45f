tauplus_library(validator .)
target_link_libraries(tauplus_validator PUBLIC tauplus::model)
