tauplus_library(campaign . report)
target_link_libraries(tauplus_campaign
  PUBLIC tauplus::model tauplus::formats
  PRIVATE tauplus::drawing tauplus::solver tauplus::validator)
