find_package(OpenSSL QUIET COMPONENTS Crypto)
tauplus_require(OpenSSL_FOUND OpenSSL libssl-dev)

tauplus_library(generator . settings networks stages folder)
target_link_libraries(tauplus_generator
  PUBLIC tauplus::model tauplus::formats
  PRIVATE tauplus::validator tauplus::solver OpenSSL::Crypto)
