find_package(hwy CONFIG REQUIRED)
tauplus_tests(solver FOLDERS . LIBRARIES tauplus::solver tauplus::validator tauplus::formats hwy::hwy)
